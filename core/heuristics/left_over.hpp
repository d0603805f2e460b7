// The pieces that a local search has not placed.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/problem/problem.hpp"
#include "core/problem/random.hpp"

namespace snug::heuristics {

class LeftOver {
 public:
  /// All the pieces.
  explicit LeftOver(const Problem& problem)
      : copies_(problem.kinds.size()), rank_(problem.kinds.size()) {
    for (std::uint32_t kind = 0; kind < copies_.size(); ++kind)
      set(kind, problem.kinds[kind].count);
  }

  std::uint32_t operator[](std::uint32_t kind) const { return copies_[kind]; }
  bool empty() const { return kinds_.empty(); }
  /// Those that have copies left, in no order.
  const std::vector<std::uint32_t>& kinds() const { return kinds_; }
  /// One of them. There must be one.
  std::uint32_t draw(Random& random) const { return kinds_[random.below(kinds_.size())]; }
  /// All of them, or `most` at random.
  std::span<const std::uint32_t> sample(std::size_t most, Random& random) {
    if (kinds_.size() <= most) return kinds_;
    for (std::size_t index = 0; index < most; ++index) {
      const std::size_t other = index + random.below(kinds_.size() - index);
      std::swap(rank_[kinds_[index]], rank_[kinds_[other]]);
      std::swap(kinds_[index], kinds_[other]);
    }
    return {kinds_.data(), most};
  }

  void set(std::uint32_t kind, std::uint32_t copies) {
    if (std::exchange(copies_[kind], copies) == 0) {
      rank_[kind] = static_cast<std::uint32_t>(kinds_.size());
      kinds_.push_back(kind);
    }
    if (copies > 0) return;
    rank_[kinds_.back()] = rank_[kind];
    kinds_[rank_[kind]] = kinds_.back();
    kinds_.pop_back();
  }

 private:
  std::vector<std::uint32_t> copies_;  // By kind.
  std::vector<std::uint32_t> kinds_;
  std::vector<std::uint32_t> rank_;  // By kind, its index in `kinds_`.
};

}  // namespace snug::heuristics
