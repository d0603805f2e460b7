#include "core/problem/symmetries.hpp"

#include <algorithm>
#include <utility>

namespace snug {

Symmetries::Symmetries(Problem problem)
    : problem_(std::move(problem)), images_(diagonal_images(problem_)) {}

Spot Symmetries::image(Spot spot, unsigned symmetry) const {
  const Shape shape = shape_at(problem_, spot);
  if ((symmetry & 1) != 0) spot.x = problem_.width - spot.x - shape.width;
  if ((symmetry & 2) != 0) spot.y = problem_.height - spot.y - shape.height;
  if ((symmetry & 4) == 0) return spot;
  return {images_[spot.kind], spot.turned != problem_.kinds[spot.kind].turns, spot.y, spot.x};
}

unsigned Symmetries::fixing(const Layout& layout) const {
  unsigned count = 1;
  Layout sorted;  // Only once a first piece stays, which is rare.
  for (unsigned symmetry = 1; symmetry < order(); ++symmetry) {
    const auto stays = [&](const Spot& spot) {
      return std::ranges::binary_search(sorted, image(spot, symmetry));
    };
    if (std::ranges::find(layout, image(layout.front(), symmetry)) == layout.end()) continue;
    if (sorted.empty()) std::ranges::sort(sorted = layout);
    count += std::ranges::all_of(layout, stays) ? 1 : 0;
  }
  return count;
}

}  // namespace snug
