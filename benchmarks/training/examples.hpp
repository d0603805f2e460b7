// Examples for training, from a narrow beam that samples its moves by their scores.
#pragma once

#include <memory>
#include <vector>

#include "core/heuristics/network/network.hpp"
#include "core/heuristics/subproblem.hpp"
#include "core/problem/random.hpp"

namespace snug::training {

struct Example {
  std::vector<heuristics::Step> steps;
  std::vector<std::uint32_t> counts;
  double slack = 0;
  heuristics::Move move{};
  /// What the move should score: a soft maximum of the scores of the moves after it, and minus
  /// infinity if there is none.
  float target = 0;
  double credit = 0;       ///< The share of the episode's packings that began with this move.
  std::size_t parent = 0;  ///< The example of the batch before that led here.

  heuristics::Position position(const Problem& problem) const;
};

/// The moves that a beam kept at one depth. Only scores within a batch are compared.
struct Batch {
  std::shared_ptr<const heuristics::Subproblem> subproblem;
  std::size_t pieces_left = 0;  ///< Before the moves.
  std::vector<Example> examples;
  bool has_credit = false;  ///< Whether the beam found a packing.
};

struct Episode {
  std::vector<Batch> batches;
  bool packed = false;
};

Episode run_episode(const Problem& problem, const network::Network& network, Random& random);

}  // namespace snug::training
