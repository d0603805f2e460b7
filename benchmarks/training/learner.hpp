// Moves the network's scores toward the targets of examples.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "benchmarks/training/examples.hpp"
#include "core/heuristics/network/trace.hpp"

namespace snug::training {

class Learner {
 public:
  /// It starts from small random weights, and a rough guess: slack, small pieces and few steps are
  /// good. Such lasting effects would take very long to pass from one depth to the next.
  explicit Learner(std::uint64_t seed);

  /// Adds the batch to the gradient, and returns how far its scores are from their targets.
  double study(const Batch& batch);
  /// Takes a step of Adam against the gradient, and clears that.
  void update(float rate);

  /// A running mean of the weights, whose targets are steadier than those of the latest.
  const network::Network& steady() const { return steady_; }

 private:
  void pull_toward_packings(const Batch& batch, const std::vector<double>& scores,
                            std::vector<double>& slopes);

  Random random_;
  network::Network network_{};
  network::Network steady_{};
  network::Network gradient_{};
  network::Weights momentum_{};
  network::Weights squares_{};
  int updates_ = 0;
  // By the pieces left, in fours: how much the odds of leading to a packing rise with the score.
  std::array<double, 13> sharpness_{};
};

}  // namespace snug::training
