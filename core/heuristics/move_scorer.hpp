// What a beam search asks about each position.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "core/heuristics/subproblem.hpp"

namespace snug::heuristics {

struct ScoredMove {
  Move move;
  /// Higher if the position after it is more likely to be completed. Only positions with equally
  /// many pieces left compare.
  float score;
};

class MoveScorer {
 public:
  MoveScorer() = default;
  MoveScorer(const MoveScorer&) = delete;
  MoveScorer& operator=(const MoveScorer&) = delete;
  virtual ~MoveScorer() = default;

  /// Must be called whenever the positions to score have another number of pieces left.
  virtual void set_pieces_left(std::size_t pieces_left) = 0;
  /// Lists the position's moves in `moves`, which is empty, or returns false if it is hopeless.
  virtual bool score_moves(const Position& position, std::vector<ScoredMove>& moves) = 0;

  /// The effort spent since the last call.
  std::uint64_t take_effort() { return std::exchange(effort_, 0); }

 protected:
  void charge(std::uint64_t effort) { effort_ += effort; }

 private:
  std::uint64_t effort_ = 0;
};

}  // namespace snug::heuristics
