// Where the box goes on the page: its scale and, for a long strip, the bands it is folded into.
#pragma once

#include <optional>
#include <vector>

#include "app/picture/svg_writer.hpp"
#include "snug/instance.hpp"

namespace snug::app {

/// A stretch of the box's long side, and where it is drawn.
struct Band {
  Number start;
  Number end;
  Frame frame;
};

struct Page {
  std::vector<Band> bands;
  bool tall = false;  ///< The long side is the height, and the bands stand side by side.
  double along = 1;   ///< Pixels for a unit of the long side.
  double across = 1;  ///< Of the short side; more than `along` if it would not show otherwise.
  double right = 0;   ///< Of all bands.
  double bottom = 0;

  /// The part of a piece, or of a line with no width or no height, that lies in a band, if any.
  std::optional<Frame> frame_of(const Placement& placement, const Band& band) const;
};

/// The room to the left of the box and above it.
inline constexpr double kPageMargin = 46;
/// The room to the right of a picture and below it.
inline constexpr double kEdge = 22;

Page lay_out_page(const Packing& packing);

/// The value of measure(width, height) that a `share` of the pieces, less than 1, stay below.
double quantile(const Packing& packing, double share, double (*measure)(double, double));

}  // namespace snug::app
