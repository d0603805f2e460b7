// The summary for people.
#pragma once

#include <string>

#include "app/system/console.hpp"
#include "snug/snug.hpp"

namespace snug::app {

/// The verdict in a sentence; the pieces of a choice, a conflict or each sheet; for a small packing
/// a drawing and the positions; the effort.
std::string summarize(const Instance& instance, const Result& result, Goal goal,
                      const Terminal& terminal);

/// Such as "Engine sweep along x, 2 threads, 1,024 nodes, 3.1 ms.", and a newline.
std::string effort_line(const Stats& stats);

}  // namespace snug::app
