// The ways to join a few rectangles into one.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/problem/problem.hpp"

namespace snug::heuristics {

/// A block in one orientation, and where it lies in a join.
struct Part {
  Length width = 0;
  Length height = 0;
  std::uint32_t block = 0;
  bool turned = false;
  Length x = 0;
  Length y = 0;
};

/// Two parts with a side in common, or four around a fifth as in a pinwheel.
struct Join {
  Length width = 0;
  Length height = 0;
  /// The logarithm of the odds against its sides agreeing by chance.
  float surprise = 0;
  std::size_t size = 0;
  std::array<Part, 5> slots{};

  std::span<const Part> parts() const { return {slots.data(), size}; }
};

/// Lists joins of different blocks, up to a few thousand, none larger than `width` by `height`.
/// Returns the effort spent, which grows with the square of the number of parts.
std::uint64_t list_joins(std::span<const Part> parts, Length width, Length height,
                         std::vector<Join>& joins, bool pinwheels = true);

}  // namespace snug::heuristics
