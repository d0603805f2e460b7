// Guesses how likely a position is to be completed, and which moves from it are promising.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/heuristics/features.hpp"
#include "core/heuristics/move_scorer.hpp"
#include "core/heuristics/side_sums.hpp"
#include "core/heuristics/subproblem.hpp"

namespace snug::heuristics {

/// Scores are weighted sums of features, on the scale of the logarithm of the number of
/// completions. Only positions with equally many pieces left compare. In short, a good position has
/// small pieces left, few steps, and edges whose lengths those pieces make in many ways.
class Evaluator : public MoveScorer {
 public:
  /// The subproblem and the weights must outlive the evaluator. `penalties` are by kind. With
  /// `both_ends`, every shape is tried at either end of its valley.
  Evaluator(const Subproblem& subproblem, const Weights& weights, std::span<const double> penalties,
            bool both_ends);

  void set_pieces_left(std::size_t pieces_left) override;
  bool score_moves(const Position& position, std::vector<ScoredMove>& moves) override;

 private:
  struct Piece {
    SideSums::Term across;
    SideSums::Term up;
    double area;
    float sides;
    float worth;
    std::array<float, kTall + 1> features;
  };

  /// Free area that is `span` long along one axis.
  struct Room {
    Length span;
    double area;
  };

  bool evaluate(const Position& position);
  void evaluate_pieces(const Position& position);
  bool has_room(const Position& position);
  bool holds(std::span<Room> rooms, const std::vector<Subproblem::Need>& needs,
             const Position& position);
  void tabulate(const Skyline& skyline);
  bool evaluate_skyline(const Position& position);
  void add_moves(const Position& position, int valley, std::uint32_t closures, double closed,
                 std::vector<ScoredMove>& moves);

  const Subproblem& subproblem_;
  const Weights& weights_;
  bool both_ends_;
  std::vector<Piece> pieces_;  // By kind.
  double mean_area_;

  float pieces_left_ = 0;
  PositionFeatures position_weights_{};
  MoveFeatures move_weights_{};

  PositionFeatures features_{};
  float score_ = 0;
  double area_left_ = 0;
  double spare_ = 0;    // The slack less the waste that is unavoidable.
  float per_side_ = 0;  // One over the mean side of the pieces left.
  SideSums across_;
  SideSums up_;

  std::vector<std::uint32_t> live_;  // Indices of what is left, in the first `live_count_` places.
  std::size_t live_count_ = 0;
  std::vector<SideSums::Term> across_terms_;
  std::vector<SideSums::Term> up_terms_;
  std::size_t term_count_ = 0;
  Skyline closed_;
};

}  // namespace snug::heuristics
