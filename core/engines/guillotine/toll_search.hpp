// Looks for the tolls under which PanelValues gives the lowest bound, by subgradient steps: a kind
// that the best layout has too often pays more. If no count binds, the first layout is optimal.
#pragma once

#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "core/engines/guillotine/panel_values.hpp"

namespace snug {

class TollSearch {
 public:
  /// The knapsack must have a kind, and outlive the search and its values.
  explicit TollSearch(const ScaledKnapsack& knapsack);

  /// Not if there are too many sizes of panels, or the steps have become too small.
  bool can_advance() const { return rasters_ && (!has_converged_ || finishing_); }
  /// A guess at the effort of the first bound, in nanoseconds.
  double first_effort() const;
  /// Works for about `effort` nanoseconds, and returns what it spent. Only layouts of the scaled
  /// value `needed` matter, which never falls.
  double advance(double effort, Worth needed);

  /// No layout is worth more.
  Value bound() const { return bound_; }
  /// A layout that keeps to the counts, once after each step, unless a raster is coarse.
  std::optional<Layout> take_layout() { return std::exchange(layout_, std::nullopt); }
  /// The best that are filled in full, or null.
  std::shared_ptr<const PanelValues> values() const { return values_; }

 private:
  void take_step(Worth needed);

  const ScaledKnapsack& knapsack_;
  std::optional<PanelValues::Rasters> rasters_;
  std::vector<Worth> tolls_;
  std::vector<Worth> least_tolls_;  // They keep the values of panels within 63 bits.
  std::shared_ptr<PanelValues> trial_;
  std::shared_ptr<PanelValues> finishing_;  // The best, until it has its values around.
  std::shared_ptr<const PanelValues> values_;
  std::optional<Int128> lowest_;
  Value bound_;
  std::optional<Layout> layout_;
  double step_size_;
  int steps_without_gain_ = 0;
  bool has_converged_ = false;
};

}  // namespace snug
