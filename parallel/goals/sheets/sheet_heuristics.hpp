// The finder and the diver, on all threads. They improve the best packing and fill the pool.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/heuristics/sheets/sheet_finder.hpp"
#include "core/sheets/diver.hpp"
#include "parallel/goals/sheets/best_sheets.hpp"
#include "parallel/runtime/run_context.hpp"

namespace snug {

class SheetHeuristics {
 public:
  /// All references must outlive it. Its memory is one of so many `shares`.
  SheetHeuristics(const Problem& problem, BestSheets& best, PatternPool& pool, RunContext& context,
                  std::size_t shares);

  /// Each spends about `turn` on every core, and returns the effort spent. Once the count of sheets
  /// is `settled`, the finder works on the last one.
  Effort find(Effort turn, bool settled);
  Effort dive(Effort turn);
  /// Whether a master problem is worth solving, and has the memory. Only then does it fill the
  /// pool.
  bool has_patterns() const { return has_patterns_; }
  bool can_dive() const {
    return has_patterns_ && problem_.kinds.size() <= MasterProblem::kMostKinds;
  }
  /// Frees the memory. A later turn starts afresh.
  void forget() { streams_ = std::vector<Stream>(streams_.size()); }
  /// The lowest of Diver::estimate.
  std::optional<double> estimate() const;

 private:
  struct Stream {
    std::optional<SheetFinder> finder{};
    std::size_t finder_count = 0;  // The fewest sheets that it knows.
    std::optional<Diver> diver{};
    std::optional<Sheets> found{};
  };

  void collect();

  const Problem& problem_;
  BestSheets& best_;
  PatternPool& pool_;
  RunContext& context_;
  std::uint64_t seed_;
  std::size_t bytes_;
  std::vector<Stream> streams_;
  bool has_patterns_;
};

}  // namespace snug
