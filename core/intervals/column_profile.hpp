// The interval tree on vectors of columns, for small boxes.
#pragma once

#include <memory>
#include <vector>

#include "core/intervals/setup.hpp"
#include "core/search/tree.hpp"

namespace snug {

/// All paths build the same tree. `steps` is the one for any size, and uses no vectors.
enum class VectorPath { steps, portable, avx2, avx512 };

/// The paths that this problem can take on this processor, the fastest last.
std::vector<VectorPath> vector_paths(const Problem& problem);

/// A tree whose solutions fix each piece's x.
std::unique_ptr<Tree> make_interval_axis(const IntervalSetup& setup, VectorPath path);

}  // namespace snug
