// The fewest sheets for one material. Heuristics lower the count, and the pattern bound and the
// exact search raise the bound. They take turns, each on all threads.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "parallel/goals/sheets/assignment_search.hpp"
#include "parallel/goals/sheets/pattern_bound.hpp"
#include "parallel/goals/sheets/sheet_heuristics.hpp"

namespace snug {

class MaterialSearch {
 public:
  /// Starts from this packing, and from what an earlier run has proved. The problem and the context
  /// must outlive it. It takes one of so many `shares` of the memory, and of the time for last
  /// sheets.
  MaterialSearch(const Problem& problem, Sheets first, const std::optional<SheetProof>& earlier,
                 RunContext& context, std::size_t shares);

  const Sheets& sheets() const { return best_.sheets(); }
  std::uint64_t lower_bound() const { return lower_bound_; }
  bool is_proved() const { return lower_bound_ >= best_.count(); }
  /// Whether it is proved, and the last sheet has had its share of the effort.
  bool is_done() const;
  Effort spent() const { return spent_; }

  /// Works for a short turn. It must not be done.
  void advance();
  /// Frees their memory, when it will not advance again.
  void drop_heuristics() { heuristics_.forget(); }
  SheetProof proof();

 private:
  enum Part : std::uint8_t { kFinding, kDiving, kBounding, kSearching, kParts };

  std::array<double, kParts> shares() const;
  std::uint64_t sheets_to_refute() const;
  Effort turn() const;
  Effort work_on(Part part);
  Effort raise_bound();
  void empty_last_sheet();

  const Problem& problem_;
  RunContext& context_;
  BestSheets best_;
  std::vector<Measure> measures_;
  std::uint64_t lower_bound_ = 1;

  PatternPool pool_;
  SetDecisions decisions_;
  SheetHeuristics heuristics_;
  std::optional<AssignmentSearch> assignments_;  // Until the count is proved.
  std::optional<PatternBound> pattern_bound_;
  std::uint64_t beyond_patterns_ = ~std::uint64_t{0};  // That bound cannot refute so many sheets.

  Effort spent_ = 0;
  std::array<double, kParts> progress_{};  // The effort of each part, over its share at the time.
  Effort most_polish_;
  Effort polishing_ = 0;  // Spent on the last sheet,
  Effort last_gain_ = 0;  // and how much of that before it last got emptier.
};

}  // namespace snug
