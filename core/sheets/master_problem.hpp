// Gilmore and Gomory's linear program: cover the demand for each kind with the fewest patterns, of
// which fractions may be taken. It has only some patterns, and its prices tell which are missing:
// those that are worth more than 1. Finding them is called pricing.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/heuristics/sheets/pattern_finder.hpp"
#include "core/sheets/covering_lp.hpp"
#include "core/sheets/patterns.hpp"

namespace snug {

/// Copies, by kind.
using Demands = std::vector<std::uint32_t>;

Demands demands_of(const Problem& problem);

class MasterProblem {
 public:
  /// With more, the dense linear program is too slow to be of use.
  static constexpr std::size_t kMostKinds = 400;

  /// A pattern that the solution takes.
  struct Use {
    SharedPattern pattern;
    double amount;
  };

  /// The problem's kinds go by decreasing area.
  MasterProblem(const Problem& problem, Demands demands);

  /// Copies beyond the demand do not count.
  void add(SharedPattern pattern);
  void remove(const SharedPattern& pattern);
  /// Solves, and takes what is missing from the pool. Returns false if `spent`, to which it adds
  /// estimated nanoseconds, reaches `until` first.
  bool solve(const PatternPool& pool, double& spent, double until);

  const Demands& demands() const { return demands_; }
  double sheets() const;
  /// By kind; never negative.
  const std::vector<double>& prices() const { return prices_; }
  std::vector<Use> uses() const;

  /// Pricing by local search, for `effort` from each start. Gives the missing patterns that it
  /// finds. The patterns in use are good starts, as they are worth exactly 1.
  std::vector<SharedPattern> find_missing(PatternFinder& finder, std::span<const Use> starts,
                                          std::uint64_t effort) const;

 private:
  double worth(const PieceSet& set) const;
  void add_exchanges(const Problem& problem);
  bool take_missing(const PatternPool& pool, double& spent);

  Demands demands_;
  std::vector<std::uint32_t> kinds_;  // By row: those with a demand.
  std::vector<std::uint32_t> rows_;   // By kind.
  CoveringLp program_;
  std::vector<SharedPattern> patterns_;  // By column; null for those that are not patterns.
  std::vector<double> prices_;
};

}  // namespace snug
