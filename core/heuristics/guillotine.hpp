// The heuristics for one box whose layout must be guillotine.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>

#include "core/heuristics/attempt.hpp"
#include "core/heuristics/panel_search.hpp"
#include "core/heuristics/shelf_fill.hpp"
#include "core/problem/knapsack.hpp"

namespace snug::heuristics {

/// `pack_greedily` and `choose_greedily` for such a box.
std::optional<Layout> pack_on_shelves(const Problem& problem, const std::function<bool()>& stopped);
Layout choose_on_shelves(const Knapsack& knapsack, const std::function<bool()>& stopped);

/// Fills the box with shelves by a rule drawn at random, and then anneals it as a tree of cuts.
class CutSearch : public Attempt {
 public:
  /// To pack all pieces. The problem must outlive the search.
  CutSearch(const Problem& problem, double moves_per_piece, Random& random);
  /// To choose some. The knapsack must outlive the search.
  CutSearch(const Knapsack& knapsack, double moves_per_piece, Random& random);

  std::uint64_t advance() override;
  /// Of `layout()`, rounded.
  double worth() const { return fill_ ? 0 : search_.worth(); }
  /// 0 while the shelves are being filled, as is the worth.
  std::size_t placed_count() const { return search_.placed_count(); }
  const Layout& layout() { return fill_ ? shelves_ : search_.sheets()[0]; }

 private:
  std::optional<ShelfFill> fill_;
  Layout shelves_;
  PanelSearch search_;
  PanelSearch::Settings settings_;
  double moves_per_piece_;
  std::uint64_t setup_effort_;
};

}  // namespace snug::heuristics
