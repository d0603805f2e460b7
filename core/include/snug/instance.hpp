// A packing problem and its answer, in the user's unit.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "snug/number.hpp"

namespace snug {

/// The most pieces in an instance, copies included.
inline constexpr std::uint64_t kMaxPieces = 2'000'000;
/// The longest side on the common grid, and the most grid steps in one unit.
inline constexpr std::int64_t kMaxSide = 1'000'000'000'000'000'000;

/// The most blocked areas in an instance.
inline constexpr std::size_t kMaxBlocked = 2'000;

/// From the lower left corner of the whole box, margin included.
struct Position {
  Number x{};
  Number y{};

  bool operator==(const Position&) const = default;
};

struct Piece {
  Number width{};
  Number height{};
  std::uint64_t count = 1;
  std::string label{};
  std::optional<bool> rotate{};  ///< Overrides Instance::rotate; false pins the piece.
  /// Such as "birch 18". One box takes pieces of any material, but each of several sheets has one.
  std::string material{};
  /// Fixes the lower left corner. The piece then has one copy, and does not turn.
  std::optional<Position> position{};
  std::optional<Number> value{};  ///< Of one copy, for `maximize`. At least 0; by default its area.

  bool operator==(const Piece&) const = default;
};

struct Box {
  Number width{};
  Number height{};

  bool operator==(const Box&) const = default;
};

/// No piece overlaps it, but no gap is kept from it. It may overlap others, and the box's edge.
struct BlockedArea {
  Number x{};
  Number y{};
  Number width{};
  Number height{};

  bool operator==(const BlockedArea&) const = default;
};

struct Instance {
  std::optional<Number> width{};   ///< Of the box. Only `minimize` square and area need none.
  std::optional<Number> height{};  ///< Of the box. `minimize` needs none.
  std::vector<Piece> pieces{};
  bool rotate = false;  ///< Pieces may turn by 90 degrees.
  Number gap{};         ///< The least distance between two pieces; none is needed at the border.
  std::string unit{};   ///< Of all lengths, such as "mm", if it is known. It is only a name.
  Number margin{};      ///< The least distance between a piece and the border.
  std::vector<BlockedArea> blocked{};
  bool guillotine = false;  ///< Cuts from edge to edge, as wide as the gap, must free every piece.

  bool may_turn(const Piece& piece) const {
    return !piece.position && piece.rotate.value_or(rotate);
  }
  bool operator==(const Instance&) const = default;
};

struct Placement {
  std::size_t piece = 0;  ///< Indexes Instance::pieces.
  Number x{};             ///< The lower left corner.
  Number y{};
  Number width{};  ///< As placed.
  Number height{};
  bool rotated = false;
  std::size_t sheet = 0;  ///< From 0. Only the fewest sheets have more than one.

  bool operator==(const Placement&) const = default;
};

/// A line from one edge of a panel to the opposite one, to the right or upwards. A panel is a whole
/// sheet, or what earlier cuts have left. The saw takes the gap to the right of the line, or above
/// it, and may overhang the panel where it trims less than that.
struct Cut {
  std::size_t sheet = 0;
  Number x1{};
  Number y1{};
  Number x2{};
  Number y2{};

  bool operator==(const Cut&) const = default;
};

struct Packing {
  Box box{};  ///< Of each sheet, if there are several.
  std::vector<Placement> placements{};
  /// With Instance::guillotine: sheet by sheet, in an order in which they can be sawn. After the
  /// last, every piece is a panel of its own.
  std::vector<Cut> cuts{};

  bool operator==(const Packing&) const = default;
};

/// Some copies of a piece.
struct PieceCount {
  std::size_t piece = 0;  ///< Indexes Instance::pieces.
  std::uint64_t count = 0;

  bool operator==(const PieceCount&) const = default;
};

/// Throws InputError unless there are pieces, every size and count is positive, the gap, the margin
/// and the values are not negative, the margin leaves some of the box, fixed pieces have one copy
/// and the limits above hold. A missing box is no error here.
void validate(const Instance& instance);

/// Checks, with no search and in O(n log n), that `packing` puts every piece of `instance` into
/// `packing.box`, and with Instance::guillotine that its cuts free them. Returns the first fault in
/// words, or nothing if the packing is valid.
std::optional<std::string> find_fault(const Instance& instance, const Packing& packing);

/// The same for a choice of the pieces: any may be left out, except those that are fixed. With
/// `unlimited`, one that is not fixed may also be placed more often than its count.
std::optional<std::string> find_fault_in_choice(const Instance& instance, const Packing& packing,
                                                bool unlimited = false);

/// The same for a packing on several sheets. Each has pieces, all of one material.
std::optional<std::string> find_fault_in_sheets(const Instance& instance, const Packing& packing);

/// Cuts that free every piece of a packing whose placements are valid, or nothing if a saw cannot.
std::optional<std::vector<Cut>> find_cuts(const Instance& instance, const Packing& packing);

/// One more than the highest sheet of a placement, and at least 1.
std::size_t sheet_count(const Packing& packing);

/// Of one copy.
Number value_of(const Piece& piece);
/// Of all pieces in a valid choice.
Number value_of(const Instance& instance, const Packing& packing);
/// The copies that a valid choice does not place, by piece.
std::vector<PieceCount> left_out_of(const Instance& instance, const Packing& packing);

}  // namespace snug
