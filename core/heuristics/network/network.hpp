// A small neural network that scores the moves at one valley of a skyline.
#pragma once

#include <array>
#include <cstddef>

namespace snug::network {

/// Every layer has this many units, each of which is max(0, a weighted sum).
constexpr int kUnits = 16;
using Units = std::array<float, kUnits>;

// features-inl.hpp says what the inputs are.
constexpr int kGlobalInputs = kUnits;
constexpr int kPieceInputs = 13;
constexpr int kStepInputs = 24;
constexpr int kMoveInputs = 28;

/// The global inputs that have a weight before any training.
enum GlobalInput { kConstant, kMeanWidth, kMeanHeight, kSparePerPiece, kStepCount };

/// Three groups of units side by side, which a layer takes as one list of inputs.
using Summary = std::array<Units, 3>;
constexpr int kSummaryInputs = 3 * kUnits;

/// For each input, its weight in each unit.
template <int kInputs>
using Layer = std::array<Units, kInputs>;

/// One layer looks at each piece that is left and one at each step, both with the global inputs as
/// well. A third sums up their results, which gives the position's score. A fourth looks at each
/// move, and adds to that score.
struct Network {
  Layer<kGlobalInputs> piece_context;
  Layer<kPieceInputs> piece;
  Layer<kGlobalInputs> step_context;
  Layer<kStepInputs> step;
  Layer<kSummaryInputs> position;
  Layer<kSummaryInputs> move_context;
  Layer<kMoveInputs> move;
  /// The weights of the position's inputs and of its units in the score. They count once as they
  /// are, and once more times Trace::size.
  std::array<Units, 4> position_output;
  std::array<Units, 4> position_output_by_size;
  Units move_output;
};

/// A network as a flat list.
using Weights = std::array<float, sizeof(Network) / sizeof(float)>;

/// The result of `snug_train`, which docs/finder.md describes.
const Network& trained_network();

}  // namespace snug::network
