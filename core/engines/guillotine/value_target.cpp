#include "core/engines/guillotine/value_target.hpp"

#include <algorithm>
#include <utility>

namespace snug {

ValueTarget::ValueTarget(const ScaledKnapsack& knapsack, std::shared_ptr<const PanelValues> panels,
                         Value threshold, Techniques techniques)
    : BlockBounds(knapsack.problem(), techniques, knapsack.price()),
      knapsack_(knapsack),
      panels_(std::move(panels)),
      without_loss_(price().of(box())) {
  for (std::size_t kind = 0; kind < problem().kinds.size(); ++kind)
    without_loss_ += knapsack.bonus(kind) * problem().kinds[kind].count;
  raise_threshold(threshold);
}

void ValueTarget::raise_threshold(Value threshold) {
  const std::scoped_lock lock(mutex_);
  threshold_ = std::max(threshold_, threshold);
  needed_ = knapsack_.needed_above(threshold_);
  allow_loss(without_loss_ - needed_);
}

Value ValueTarget::threshold() const {
  const std::scoped_lock lock(mutex_);
  return threshold_;
}

Worth ValueTarget::worth(std::uint32_t kind) const {
  return knapsack_.items()[kind].value - knapsack_.bonus(kind);
}

Worth ValueTarget::reduced_value(std::uint32_t kind) const {
  return panels_ ? panels_->reduced_value(kind) : 0;
}

bool ValueTarget::admits_size(const Block& block) const {
  if (panels_)
    return panels_->refund() + block.reduced_value + panels_->around(block.size) >= needed();
  const Area unusable =
      problem().area() - Area{block.size[0]} * block.size[1] - usable_around(block.size);
  return block.loss + price().of(unusable) <= allowed_loss();
}

// `panel_bound` is the most reduced value of a whole layout. A kind that has no place any more gets
// no toll back for the copies that are left.
template <typename Fits>
bool ValueTarget::may_reach(const Word* placed, Area room, Worth panel_bound,
                            const Fits& has_place) const {
  Worth cells = price().cells(room);
  Worth by_area = 0;
  Int128 by_panels = panels_ ? panels_->refund() + panel_bound : 0;
  for (std::size_t kind = 0; kind < problem().kinds.size(); ++kind) {
    const ScaledKnapsack::Item& item = knapsack_.items()[kind];
    const std::uint32_t count = counts().count(placed, kind);
    const Worth left = problem().kinds[kind].count - count;
    by_area += item.value * count;
    if (!has_place(problem().kinds[kind])) {
      if (panels_) by_panels -= panels_->tolls()[kind] * left;
    } else if (item.cells * left <= cells) {
      by_area += item.value * left;
      cells -= item.cells * left;
    } else {
      by_area += item.value_of_cell * std::exchange(cells, 0);
    }
  }
  return by_area >= needed() && (!panels_ || by_panels >= needed());
}

bool ValueTarget::admits_pieces(const Block& block) const {
  if (!uses(kRowBounds)) return true;
  const Extent whole = box();
  return may_reach(block.pieces, usable_around(block.size),
                   panels_ ? block.reduced_value + panels_->around(block.size) : 0,
                   [&](const Kind& kind) {
                     return fits(kind, whole[0] - block.size[0], whole[1]) ||
                            fits(kind, whole[0], whole[1] - block.size[1]);
                   });
}

bool ValueTarget::admits_rest(const Word* placed, Worth reduced_value, const Extent& panel) const {
  const Worth panel_bound = panels_ ? reduced_value + panels_->inside(panel) : 0;
  if (panels_ && panels_->refund() + panel_bound < needed()) return false;
  if (!uses(kRowBounds)) return true;
  const Extent filled = usable(panel);
  return may_reach(placed, Area{filled[0]} * filled[1], panel_bound,
                   [&](const Kind& kind) { return fits(kind, panel[0], panel[1]); });
}

bool ValueTarget::is_reached(const Word* placed) const {
  Worth scaled = 0;
  Value exact = 0;
  for (std::size_t kind = 0; kind < problem().kinds.size(); ++kind) {
    const std::uint32_t count = counts().count(placed, kind);
    scaled += knapsack_.items()[kind].value * count;
    exact += knapsack_.items()[kind].exact_value * count;
  }
  return scaled >= needed() && exact > threshold();
}

}  // namespace snug
