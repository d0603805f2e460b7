// The interval tree for small boxes, on vectors with one lane for each piece.
#pragma once

#include <memory>
#include <vector>

#include "core/intervals/setup.hpp"
#include "core/search/tree.hpp"

namespace snug {

bool suits_lane_tree(const Problem& problem);

/// All paths build the same tree.
enum class VectorPath { portable, avx2, avx512 };

/// The paths that this processor can take, the fastest last.
std::vector<VectorPath> vector_paths();

/// A tree whose solutions fix each piece's x.
std::unique_ptr<Tree> make_lane_tree(const IntervalSetup& setup, VectorPath path);

}  // namespace snug
