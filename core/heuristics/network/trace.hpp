// What goes into the network, and all that it computes on the way to its scores.
#pragma once

#include <array>
#include <cstdint>

#include "core/heuristics/network/network.hpp"

namespace snug::network {

constexpr int kMostShapes = 128;
constexpr int kMostSteps = 24;
constexpr int kMostMoves = 2 * kMostShapes;
/// Lengths are floats, which are exact up to here.
constexpr std::int64_t kLongestSide = std::int64_t{1} << 24;

/// Vector loops run past the end of a list by less than this.
constexpr int kPadding = 8;

/// One number for each of a list's members.
template <int kMost>
using Column = std::array<float, kMost + kPadding>;

/// The pieces that are left, with an entry for each shape, the narrowest first.
struct Pieces {
  int shapes = 0;
  Column<kMostShapes> width{};
  Column<kMostShapes> height{};
  Column<kMostShapes> copies{};
  Column<kMostShapes> share{};    ///< Its copies, or half of them if its kind has two shapes.
  Column<kMostShapes> area_of{};  ///< Of that share.
  // The least room that its kind needs, whichever way it is turned.
  Column<kMostShapes> least_width{};
  Column<kMostShapes> least_height{};

  float count = 0;
  float area = 0;
  float mean_width = 0;
  float mean_height = 0;
  float turning = 0;  ///< The share of the pieces that have two shapes.
};

/// The steps of a skyline that are below the ceiling.
struct Steps {
  int count = 0;
  Column<kMostSteps> width{};
  Column<kMostSteps> headroom{};
  // How far the higher and the lower neighbour rise above it.
  Column<kMostSteps> high_wall{};
  Column<kMostSteps> low_wall{};
  // The free row at its height: how wide that is, and how far up it stays so. Of several steps in
  // one row, only the first has a depth.
  Column<kMostSteps> span{};
  Column<kMostSteps> depth{};

  float slack = 0;
  int valley = 0;  ///< Where the next piece goes.
  // The widths of the steps beside the valley.
  float beside_high_wall = 0;
  float beside_low_wall = 0;
};

/// For each length along one axis, in how many ways the pieces make it. A way of several pieces
/// counts less. Lengths are in ticks, which are longer than 1 only in a large box.
struct Ways {
  static constexpr int kMostTicks = 512;
  static constexpr int kOnePiece = 256;     ///< What a way of one piece counts.
  static constexpr int kZero = kMostTicks;  ///< The place of length 0. Those before it stay 0.

  float tick = 1;
  float shortest = 0;     ///< The least side of a piece.
  int ticks = 0;          ///< The lengths from 0 that are valid.
  bool complete = false;  ///< Whether a count of 0 means that there is no way.
  alignas(64) std::array<std::uint16_t, kZero + kMostTicks> counts{};
};

struct Moves {
  int count = 0;
  std::array<int, kMostMoves + kPadding> shape{};  ///< Its index in Pieces.
  Column<kMostMoves> at_low_wall{};                ///< 1 or 0.
  Column<kMostMoves> waste{};                      ///< The least that it causes.
  Column<kMostMoves> score{};
};

struct Trace {
  Pieces pieces;
  Ways across;
  Ways up;
  Steps steps;
  Moves moves;

  std::array<Column<kMostShapes>, kPieceInputs> piece_inputs{};
  std::array<Column<kMostSteps>, kStepInputs> step_inputs{};
  std::array<Column<kMostMoves>, kMoveInputs> move_inputs{};

  alignas(64) std::array<Units, kMostShapes + kPadding> piece_units{};
  alignas(64) std::array<Units, kMostSteps + kPadding> step_units{};
  alignas(64) std::array<Units, kMostMoves + kPadding> move_units{};
  /// The global inputs, the mean of the pieces' units, and the sum of the steps' units.
  alignas(64) Summary position_inputs{};
  /// The global inputs, the position's units, and the valley's units.
  alignas(64) Summary move_context{};
  float size = 0;  ///< It grows with the root of the pieces left.

  /// What a group of Network::position_output weighs.
  const Units& position_output(std::size_t group) const {
    return group < position_inputs.size() ? position_inputs[group] : move_context[1];
  }
};

/// Keeps the sum over the steps about as large as the other inputs.
constexpr float kStepScale = 0.3F;
/// Scores are sums of outputs times this, which lets small weights span their range.
constexpr float kScoreScale = 3;

}  // namespace snug::network
