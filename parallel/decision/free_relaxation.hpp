// The problem without the rule of guillotine cuts, decided beside the one with it. If it has no
// packing, neither has that; and its engines refute large, tight problems far sooner.
#pragma once

#include <memory>
#include <optional>

#include "core/problem/problem.hpp"
#include "parallel/runtime/run_context.hpp"

namespace snug {

class Decision;

class FreeRelaxation {
 public:
  /// Both must outlive it.
  FreeRelaxation(const Problem& problem, RunContext& context);
  ~FreeRelaxation();

  /// Whether it is owed a turn, when the guillotine search has spent and is estimated at this.
  bool is_due(Effort spent, Effort estimate) const;
  /// Works for a short turn. Returns the effort spent.
  Effort advance();

  /// The stats of the proof that there is no packing at all.
  const std::optional<Stats>& refutation() const { return refutation_; }
  /// One that it has found, if cuts happen to take that apart.
  const std::optional<Layout>& packing() const { return packing_; }

 private:
  const Problem& problem_;
  RunContext& context_;
  std::unique_ptr<Decision> decision_;
  Effort spent_ = 0;
  bool has_ended_ = false;
  std::optional<Stats> refutation_;
  std::optional<Layout> packing_;
};

}  // namespace snug
