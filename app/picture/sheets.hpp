// The sheets of a valid packing, one by one.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "snug/instance.hpp"

namespace snug::app {

/// Each sheet as a packing of one box, with its own placements and cuts in their order.
std::vector<Packing> split_into_sheets(const Packing& packing);

/// Of a sheet of the fewest sheets, whose pieces all have one.
std::string_view material_of(const Instance& instance, const Packing& sheet);

/// Such as "birch 18, 9 pieces, yield 87.3%", and printable. `usable` is the area of one sheet.
std::string sheet_caption(const Instance& instance, const Packing& sheet, long double usable);

}  // namespace snug::app
