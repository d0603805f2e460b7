// A lower bound by column generation (kPatternBound). It looks for prices at which the pieces are
// worth more than some number of sheets can hold.
//
// Why it loses no packing: the linear program only proposes prices. They are rounded to whole
// numbers, and exact pricing proves the most that a sheet is worth at them, which makes them a
// measure (see measures.hpp). A set that is undecided counts as one that fits.
#pragma once

#include <optional>
#include <vector>

#include "core/sheets/master_problem.hpp"
#include "parallel/goals/sheets/pricing.hpp"

namespace snug {

class PatternBound {
 public:
  /// For a set that pricing finds. More leaves fewer undecided, of which most never matter.
  static constexpr Effort kUsualPatience = 2 * kMillisecond;

  /// It tries to show that `sheets` are too few. All references must outlive it.
  PatternBound(const Problem& problem, std::uint64_t sheets, const std::vector<Measure>& measures,
               PatternPool& pool, SetDecisions& decisions, RunContext& context,
               Effort patience = kUsualPatience);

  std::uint64_t sheets() const { return sheets_; }
  /// Works for a short turn. Returns the effort spent.
  Effort advance();
  /// The most sheets that it has proved to be needed.
  std::uint64_t lower_bound() const { return lower_bound_; }
  /// Whether fractions of patterns can cover the pieces with these sheets, so that it cannot
  /// succeed.
  bool failed() const { return failed_; }

 private:
  void take_more_kinds();
  Effort price_heuristically();
  Effort begin_pricing();
  Effort price_exactly();
  Effort decide_a_set();
  void add(const SharedPattern& pattern);

  const Problem& problem_;
  std::uint64_t sheets_;
  const std::vector<Measure>& measures_;
  PatternPool& pool_;
  SetDecisions& decisions_;
  RunContext& context_;
  Effort patience_;

  std::size_t kinds_ = 0;  // The master problem has so many of the largest.
  std::optional<MasterProblem> master_;
  std::vector<SharedPattern> undecided_;
  std::vector<std::optional<PatternFinder>> finders_;
  bool heuristic_due_ = true;
  std::optional<Pricing> pricing_;
  Effort pricing_effort_ = 0;  // At these prices.
  std::uint64_t lower_bound_ = 0;
  LongDecision long_decision_{decisions_};
  bool failed_ = false;
};

}  // namespace snug
