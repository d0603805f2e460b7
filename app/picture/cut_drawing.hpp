// The saw cuts of one sheet, as numbered lines.
#pragma once

#include <cstddef>
#include <vector>

#include "app/picture/page.hpp"
#include "app/picture/svg_writer.hpp"
#include "snug/instance.hpp"

namespace snug::app {

/// Draws each cut along the middle of its kerf, with its number from 1, in a group that centres
/// text. Numbers never overlap each other, and keep off `texts` where they can. Returns how many
/// cuts had no room for one.
std::size_t draw_cuts(SvgWriter& svg, const Page& page, const Packing& sheet, const Number& gap,
                      const std::vector<Frame>& texts, double font);

}  // namespace snug::app
