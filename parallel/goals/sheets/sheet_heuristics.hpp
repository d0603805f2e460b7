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
  /// All four must outlive it.
  SheetHeuristics(const Problem& problem, BestSheets& best, PatternPool& pool, RunContext& context);

  /// Each spends about `turn` on every core, and returns the effort spent. Once the count of sheets
  /// is `settled`, the finder works on the last one.
  Effort find(Effort turn, bool settled);
  Effort dive(Effort turn);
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
  std::vector<Stream> streams_;
};

}  // namespace snug
