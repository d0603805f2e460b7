// Area bounds after rescaling the sides.
#pragma once

#include <functional>
#include <vector>

#include "core/problem/problem.hpp"

namespace snug {

/// A function f is dual feasible for a side if lengths that sum to at most the side have values
/// that sum to at most f(side). Apply one to all widths and one to all heights: every row and
/// column of a packing still fits, so the new pieces pack too (Fekete and Schepers), and their area
/// cannot exceed the new box's. A piece that may turn counts with its lesser area.
bool dual_functions_refute(const Problem& problem);

/// The areas under one such pair of functions.
struct ScaledAreas {
  std::vector<Area> of_kinds;  ///< Of one copy.
  Area of_box = 0;
};

/// With no rescaling. The obstacles' area is taken off the box's.
ScaledAreas true_areas(const Problem& problem);

/// With more shapes, the pairs take longer than they gain on one box.
inline constexpr std::size_t kMostShapesToScale = 256;

/// Visits each pair. Every kind must fit the box. Obstacles are rescaled as pieces are, and taken
/// off the box. With more than `most_shapes` there are no pairs.
void for_each_scaling(const Problem& problem, const std::function<void(const ScaledAreas&)>& visit,
                      std::size_t most_shapes = kMostShapesToScale);

}  // namespace snug
