// The aim of a one-box decision: every piece is placed. A loss is wasted area, and the slack is
// allowed.
#pragma once

#include <memory>

#include "core/engines/guillotine/block_bounds.hpp"

namespace snug {

std::shared_ptr<const BlockBounds> bounds_for_all_pieces(const Problem& problem,
                                                         Techniques techniques);

}  // namespace snug
