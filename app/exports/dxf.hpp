// A packing as a drawing for CAD.
#pragma once

#include <string>
#include <string_view>

#include "snug/instance.hpp"

namespace snug::app {

/// A valid packing at full scale, its sheets from left to right, on the layers SHEETS, PARTS and
/// LABELS, and on CUTS and BLOCKED if it has such. Several sheets each get a title, which
/// `as_sheets` gives to a single one too.
std::string packing_dxf(const Instance& instance, const Packing& packing, std::string_view unit,
                        bool as_sheets = false);

}  // namespace snug::app
