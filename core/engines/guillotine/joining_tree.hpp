// The search that needs no table, for problems whose blocks would not fit in memory. It keeps a
// stack of blocks, and either puts a piece on it or joins the top two. That lists every way to cut
// the box, but it finds no repeats, and is far slower than the peeling tree.
#pragma once

#include <memory>

#include "core/search/pace.hpp"
#include "core/search/tree.hpp"

namespace snug {

/// As measured.
inline constexpr Pace kJoiningPace{60};

std::unique_ptr<Tree> make_joining_tree(const Problem& problem, Techniques techniques);

}  // namespace snug
