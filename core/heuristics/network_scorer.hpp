// Scores moves with the neural network.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/heuristics/move_scorer.hpp"
#include "core/heuristics/network/kernel.hpp"

namespace snug::heuristics {

/// Describes a position to the network, at its next valley and at those that follow if that
/// one is given up as waste.
class NetworkScorer : public MoveScorer {
 public:
  /// Whether the network can take the problem.
  static bool takes(const Problem& problem);

  /// The subproblem and the network must outlive the scorer.
  NetworkScorer(const Subproblem& subproblem, const network::Network& network,
                VectorPath path = vector_paths().back());

  void set_pieces_left(std::size_t pieces_left) override;
  bool score_moves(const Position& position, std::vector<ScoredMove>& moves) override;

  /// For training: scores one of the position's moves again, and returns its index in trace().
  int retrace(const Position& position, Move move);
  const network::Trace& trace() const { return trace_; }

 private:
  struct Entry {
    float width;
    float height;
    float least_width;
    float least_height;
    float share;  // Of its kind.
    std::uint32_t kind;
  };

  void describe_pieces(const Position& position);
  bool takes_a_piece(int valley) const;
  void describe_steps(int valley, double slack);
  Move move_at(int index, int valley, std::uint32_t closures) const;

  const network::Network& network_;
  network::Kernel kernel_;
  std::vector<Entry> entries_;  // For each of the subproblem's shapes.
  std::array<std::uint32_t, network::kMostShapes + 1> shapes_left_{};
  Skyline skyline_;
  network::Trace trace_;
};

}  // namespace snug::heuristics
