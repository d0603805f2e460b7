// The search over a table of blocks. Each cut peels a strip off the panel that is left, and a block
// of the table fills the strip. A last block fills the rest.
//
// Why it loses no layout: the first cuts of a layout make parallel strips, which can be put in any
// order. Take the thinnest first. All but the last are then at most half as thick as what is left,
// so the table has them, and the last is a piece or is cut along the other axis. Once the panel is
// narrow, the table has every block that could fill it, and the search goes no deeper.
#pragma once

#include <memory>

#include "core/engines/guillotine/block_table.hpp"
#include "core/search/pace.hpp"
#include "core/search/tree.hpp"

namespace snug {

/// As measured.
inline constexpr Pace kPeelingPace{150};

/// The table must be complete. A solution is a layout that reaches the aim of its bounds.
std::unique_ptr<Tree> make_peeling_tree(std::shared_ptr<const BlockTable> table);

}  // namespace snug
