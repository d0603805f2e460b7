// Local search for a valuable way to fill one sheet, when the values change from call to call.
#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "core/problem/problem.hpp"

namespace snug {

class PatternFinder {
 public:
  /// The problem must outlive the finder. Its counts do not matter.
  PatternFinder(const Problem& problem, std::uint64_t seed);
  PatternFinder(PatternFinder&& other) noexcept;
  PatternFinder& operator=(PatternFinder&& other) noexcept;
  ~PatternFinder();

  /// By kind: the value of one copy, and the most copies. A kind that lacks either is not used.
  void set_offer(std::span<const double> values, std::span<const std::uint32_t> counts);
  /// The most valuable layout that it reaches from `start` in about `effort` nanoseconds, which it
  /// counts without a clock. The start may be empty, or have pieces that are not on offer.
  Layout improve(const Layout& start, std::uint64_t effort);

 private:
  class Search;
  std::unique_ptr<Search> search_;
};

}  // namespace snug
