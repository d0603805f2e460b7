// A small packing drawn with characters.
#pragma once

#include <string>

#include "snug/instance.hpp"

namespace snug::app {

/// Lines of at most `columns` characters, each ending in a newline; empty if the packing is too
/// large or too fine to draw, or has several sheets. Escape sequences appear only with `colour`.
std::string draw_packing(const Instance& instance, const Packing& packing, int columns,
                         bool colour);

}  // namespace snug::app
