// Random tilings of a box.
#pragma once

#include <cstddef>
#include <vector>

#include "core/problem/problem.hpp"
#include "core/problem/random.hpp"

namespace snug {

struct Size {
  Length width = 0;
  Length height = 0;
};

/// The pieces of a tiling of `box`, in random order: `pieces` of them, or one for each cell if that
/// is fewer. It cuts large pieces in two, or into a pinwheel of five, which no saw could cut.
std::vector<Size> random_tiling(Random& random, Size box, std::size_t pieces);

}  // namespace snug
