// The reduced problem that engines search: integers, with equal pieces grouped into kinds.
#pragma once

#include <cstdint>
#include <vector>

#include "snug/number.hpp"

namespace snug {

/// At most 2 * 10^18, the gap included, so that a sum of four lengths does not overflow.
using Length = std::int64_t;
using Area = Int128;

struct Kind {
  Length width = 0;
  Length height = 0;
  std::uint32_t count = 1;
  bool turns = false;  ///< Never set for a square.

  Area area() const { return Area{width} * height; }
  bool operator==(const Kind&) const = default;
};

/// A fixed piece, or a part of a blocked area.
struct Obstacle {
  Length left = 0;
  Length bottom = 0;
  Length right = 0;
  Length top = 0;
  bool is_piece = false;

  /// Pieces include the gap, and may reach that far into a blocked area from the left and from
  /// below. So one that is no thicker than the gap has no area here, and its edges may have changed
  /// sides. It still stops the pieces that it `meets`.
  bool is_thin() const { return left >= right || bottom >= top; }
  Area area() const { return is_thin() ? 0 : Area{right - left} * (top - bottom); }
  bool meets_columns(Length from, Length to) const { return from < right && to > left; }
  bool meets_rows(Length from, Length to) const { return from < top && to > bottom; }
  /// Whether a piece cannot lie here.
  bool meets(Length x, Length y, Length width, Length height) const {
    return meets_columns(x, x + width) && meets_rows(y, y + height);
  }
  auto operator<=>(const Obstacle&) const = default;
};

/// Engines may assume that there is a piece, that every piece fits the box in some allowed
/// orientation, and that the slack is not negative. Two kinds may have the same size.
struct Problem {
  Length width = 0;
  Length height = 0;
  std::vector<Kind> kinds{};
  /// Their edges lie within the box, and those with an area do not overlap.
  std::vector<Obstacle> obstacles{};
  bool guillotine = false;  ///< Cuts from edge to edge must free every piece. Never with obstacles.

  Area area() const { return Area{width} * height; }
  /// The box's area less the pieces' and the obstacles'. If that is negative, some negative number.
  Area slack() const;
  std::size_t piece_count() const;
  bool operator==(const Problem&) const = default;
};

/// A kind in one orientation.
struct Shape {
  Length width = 0;
  Length height = 0;
  std::uint32_t kind = 0;
  bool turned = false;
};

/// Where one piece lies.
struct Spot {
  std::uint32_t kind = 0;
  bool turned = false;
  Length x = 0;
  Length y = 0;

  auto operator<=>(const Spot&) const = default;
};

using Layout = std::vector<Spot>;
/// A layout for each of several boxes.
using Sheets = std::vector<Layout>;

/// The allowed orientations that fit the box, by kind.
std::vector<Shape> shapes_of(const Problem& problem);
/// The same by increasing width, then height.
std::vector<Shape> shapes_by_width(const Problem& problem);

inline Shape shape_at(const Problem& problem, const Spot& spot) {
  const Kind& kind = problem.kinds[spot.kind];
  if (spot.turned) return {kind.height, kind.width, spot.kind, true};
  return {kind.width, kind.height, spot.kind, false};
}

/// Swaps the axes. Kinds keep their indices.
Problem transposed(Problem problem);
Layout transposed(Layout layout);

/// If mirroring in the diagonal maps the problem to itself, the image of each kind; else empty.
/// It is empty with obstacles too.
std::vector<std::uint32_t> diagonal_images(const Problem& problem);

/// Whether two kinds are single pieces that the diagonal maps to themselves or to each other. They
/// then lie side by side in any packing or in its transpose, which is a packing too.
bool can_break_diagonal(const Problem& problem, std::uint32_t first, std::uint32_t second);

}  // namespace snug
