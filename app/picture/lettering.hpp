// Fits a piece's label and size into the piece.
#pragma once

#include <string>
#include <vector>

#include "app/picture/svg_writer.hpp"
#include "snug/instance.hpp"

namespace snug::app {

struct Lettering {
  std::vector<std::string> label_lines;
  std::vector<std::string> size_lines;
  double font_size = 0;  ///< 0 if nothing fits legibly.
  bool upright = false;
  bool complete = false;  ///< It has the whole label and the size.
};

/// `label` is printable. Wraps, turns, and at last shortens the text to keep it legible.
Lettering fit_lettering(const Frame& frame, const std::string& label, const Placement& placement,
                        double largest_font);

/// The part of `frame` that the text takes.
Frame extent_of(const Lettering& lettering, const Frame& frame);

void draw_lettering(SvgWriter& svg, const Frame& frame, const Lettering& lettering);

}  // namespace snug::app
