// The opening of the summary.
#pragma once

#include <string>

#include "snug/snug.hpp"

namespace snug::app {

/// Lines that say what was found or proved, and the bound if it is not optimal.
std::string verdict_lines(const Instance& instance, const Result& result, Goal goal);

}  // namespace snug::app
