// A block is a piece, or two blocks side by side or one above the other. Every layout that cuts
// from edge to edge can take apart becomes a block when its pieces are pushed left and down.
#pragma once

#include <array>
#include <cstdint>

#include "core/engines/guillotine/packed_counts.hpp"

namespace snug {

/// By axis: the width, then the height.
using Extent = std::array<Length, 2>;

/// An area or a value, scaled to 64 bits and rounded so that bounds stay bounds.
using Worth = std::int64_t;

struct Block {
  Extent size{};
  Worth loss = 0;                ///< The price of its area, less the worth of its pieces.
  Worth reduced_value = 0;       ///< Of its pieces; see BlockBounds.
  const Block* first = nullptr;  ///< The left or the lower part, unless it is a piece.
  const Block* second = nullptr;
  const PackedCounts::Word* pieces = nullptr;
  std::uint16_t kind = 0;  ///< Of a piece.
  bool turned = false;
  std::uint8_t axis = 0;   ///< Along which `second` follows `first`.
  std::uint8_t joins = 0;  ///< A bit for each axis along which two blocks are known to make it.

  bool divides(std::size_t along) const { return (joins >> along & 1) != 0; }
};

/// Adds the pieces of a block whose lower left corner is here.
void place_block(const Block& block, Extent corner, Layout& layout);

}  // namespace snug
