// The aim of a choice: a layout that is worth more than a threshold.
//
// Why its tests lose no such layout: the other pieces fit what is left of the area, where the
// densest are worth the most even if one may be cut (Dantzig's bound), and they are worth no more
// than PanelValues says.
#pragma once

#include <atomic>
#include <memory>
#include <mutex>

#include "core/engines/guillotine/panel_values.hpp"

namespace snug {

class ValueTarget final : public BlockBounds {
 public:
  /// The knapsack must outlive it. `panels` may be null.
  ValueTarget(const ScaledKnapsack& knapsack, std::shared_ptr<const PanelValues> panels,
              Value threshold, Techniques techniques);

  /// On any thread. A lower one changes nothing.
  void raise_threshold(Value threshold);
  Value threshold() const;

  bool needs_all_pieces() const override { return false; }
  Worth worth(std::uint32_t kind) const override;
  Worth reduced_value(std::uint32_t kind) const override;
  bool admits_size(const Block& block) const override;
  bool admits_pieces(const Block& block) const override;
  bool admits_rest(const Word* placed, Worth reduced_value, const Extent& panel) const override;
  bool is_reached(const Word* placed) const override;

 private:
  Worth needed() const { return needed_.load(std::memory_order_relaxed); }
  template <typename Fits>
  bool may_reach(const Word* placed, Area room, Worth panel_bound, const Fits& has_place) const;

  const ScaledKnapsack& knapsack_;
  std::shared_ptr<const PanelValues> panels_;
  Worth without_loss_;  // The scaled value of a layout that loses nothing and has every bonus.
  std::atomic<Worth> needed_ = 0;
  mutable std::mutex mutex_;  // Guards the threshold.
  Value threshold_ = 0;
};

}  // namespace snug
