// The placements as a table for spreadsheets.
#pragma once

#include <string>
#include <string_view>

#include "snug/instance.hpp"

namespace snug::app {

/// A row for each placement, sheet by sheet, as RFC 4180 has it. The text is UTF-8 with a byte
/// order mark, which Excel needs to see that. No label or material can act as a formula.
std::string packing_csv(const Instance& instance, const Packing& packing, std::string_view unit);

}  // namespace snug::app
