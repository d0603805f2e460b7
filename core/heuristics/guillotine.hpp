// The heuristics for one box whose layout must be guillotine.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "core/heuristics/attempt.hpp"
#include "core/heuristics/density_order.hpp"
#include "core/heuristics/panel_search.hpp"
#include "core/heuristics/shelf_fill.hpp"
#include "core/problem/knapsack.hpp"

namespace snug::heuristics {

/// `pack_greedily` and `choose_greedily` for such a box.
std::optional<Layout> pack_on_shelves(const Problem& problem, const std::function<bool()>& stopped);
Layout choose_on_shelves(const Knapsack& knapsack, const std::function<bool()>& stopped);

/// Fills the box with shelves by a few rules drawn at random, and anneals the best as a tree of
/// cuts.
class CutSearch : public Attempt {
 public:
  /// To pack all pieces. The problem must outlive the search.
  CutSearch(const Problem& problem, double moves_per_piece, Random& random);
  /// To choose some. The knapsack must outlive the search.
  CutSearch(const Knapsack& knapsack, double moves_per_piece, Random& random);

  std::uint64_t advance() override;
  /// Of `layout()`, rounded.
  double worth() const { return search_.worth(); }
  std::size_t placed_count() const { return search_.placed_count(); }
  /// Only if some piece is placed. The shelves count as placed once the best are chosen.
  const Layout& layout() { return search_.sheets()[0]; }

 private:
  std::uint64_t fill_shelves();

  const Problem& problem_;
  Random random_;
  double moves_per_piece_;
  PanelSearch search_;
  PanelSearch::Settings settings_;
  std::vector<double> worths_;           // By kind.
  std::optional<DensityOrder> density_;  // Only when choosing.

  bool annealing_ = false;
  std::size_t fills_ = 0;
  std::optional<ShelfFill> fill_;
  Layout shelves_;
  Layout best_shelves_;
  double best_worth_ = 0;
};

}  // namespace snug::heuristics
