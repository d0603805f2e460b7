#include "core/presolve/reduction.hpp"

#include <algorithm>
#include <cassert>
#include <map>
#include <numeric>
#include <ranges>
#include <tuple>
#include <utility>

#include "core/presolve/coarse_grid.hpp"
#include "core/presolve/free_cells.hpp"
#include "core/presolve/subset_sums.hpp"
#include "core/problem/obstacles.hpp"

namespace snug {
namespace {

constexpr int kMostRounds = 32;
constexpr std::size_t kMostKindsToGrow = 128;
constexpr std::size_t kMostPiecesToReduce =
    4096;  // With more, reductions take long and gain nothing.

}  // namespace

Reduction::Reduction(Problem problem, Techniques techniques)
    : problem_(std::move(problem)), pieces_given_(problem_.piece_count()) {
  techniques = sound_techniques(problem_, techniques);
  refusal_ = find_refusal(problem_, techniques);
  if (refusal_ || (techniques & kReductions) == 0 || problem_.piece_count() > kMostPiecesToReduce) {
    return;
  }
  const Problem given = problem_;
  origins_.resize(given.kinds.size());
  std::iota(origins_.begin(), origins_.end(), 0);
  // Both axes get the coarse grid first: the other steps change lengths, and could hide a grid that
  // the given lengths nearly lie on.
  for (int round = 0; round < kMostRounds; ++round) {
    const Techniques now = round == 0 ? techniques & kCoarseGrid : techniques & ~kCoarseGrid;
    bool changed = round == 0;
    for (int axis = 0; axis < 2; ++axis) {
      if (!problem_.kinds.empty() && !find_refusal(problem_, 0)) changed |= reduce_widths(now);
      transpose();
    }
    if (!changed) break;
  }
  if (problem_.kinds.empty() && problem_.width >= 0 && problem_.height >= 0) return;
  if (problem_ != given) {
    refusal_ = refuse_reduced(techniques);
    if (refusal_) return;
    merge_kinds();
  }
  if ((techniques & kUnitsAsSlack) != 0) drop_units();
  assert(problem_.kinds.empty() || !find_refusal(problem_, 0));  // The engines' assumptions.
}

// Reductions hold for any subset of the pieces too. So a refusal that blames some reduced pieces
// blames the given ones, with those that were set aside.
std::optional<Refusal> Reduction::refuse_reduced(Techniques techniques) const {
  Refusal refusal{Refusal::Cause::reduced_problem, set_aside_};
  if (problem_.width < 0 || problem_.height < 0) return refusal;
  const std::optional<Refusal> reduced = find_refusal(problem_, techniques);
  if (!reduced) return std::nullopt;
  if (reduced->kinds.empty()) refusal.kinds.clear();
  for (const std::uint32_t kind : reduced->kinds) refusal.kinds.push_back(origins_[kind]);
  return refusal;
}

bool Reduction::reduce_widths(Techniques techniques) {
  bool changed = fix_orientations();
  if ((techniques & kCoarseGrid) != 0) changed |= coarsen();
  if ((techniques & kShrinkBox) != 0) changed |= shrink_box();
  if ((techniques & kGrowPieces) != 0) changed |= grow_pieces();
  if ((techniques & kSetAside) != 0) changed |= set_aside();
  return changed;
}

Layout Reduction::restore(Layout layout) const {
  assert(!refusal_ && layout.size() == problem_.piece_count());
  for (auto step = steps_back_.rbegin(); step != steps_back_.rend(); ++step) (*step)(layout);
  assert(layout.size() == pieces_given_);
  return layout;
}

void Reduction::transpose() {
  problem_ = transposed(std::move(problem_));
  steps_back_.emplace_back([](Layout& layout) { layout = transposed(std::move(layout)); });
}

// A piece that fits only one way round is pinned that way.
bool Reduction::fix_orientations() {
  bool changed = false;
  for (std::uint32_t index = 0; index < problem_.kinds.size(); ++index) {
    Kind& kind = problem_.kinds[index];
    const bool as_given = kind.width <= problem_.width && kind.height <= problem_.height;
    const bool turned = kind.height <= problem_.width && kind.width <= problem_.height;
    if (!kind.turns || (as_given && turned)) continue;
    changed = true;
    kind.turns = false;
    if (as_given) continue;
    std::swap(kind.width, kind.height);
    steps_back_.emplace_back([index](Layout& layout) {
      for (Spot& spot : layout) spot.turned |= spot.kind == index;
    });
  }
  return changed;
}

bool Reduction::coarsen() {
  const std::optional<CoarseGrid> found = find_coarse_grid(problem_);
  if (!found) return false;
  const CoarseGrid grid = *found;
  const bool both_axes = std::ranges::any_of(problem_.kinds, &Kind::turns);
  problem_.width = grid.columns;
  if (both_axes) problem_.height = grid.cells_within(problem_.height);
  for (Kind& kind : problem_.kinds) {
    kind.width = grid.cells_covering(kind.width);
    if (both_axes) kind.height = grid.cells_covering(kind.height);
    if (kind.width == kind.height) kind.turns = false;
  }
  steps_back_.emplace_back([grid, both_axes](Layout& layout) {
    for (Spot& spot : layout) {
      spot.x = grid.position(spot.x);
      if (both_axes) spot.y = grid.position(spot.y);
    }
  });
  return true;
}

// In a packing that is pushed left, every piece ends at a sum of widths.
bool Reduction::shrink_box() {
  const Length width = SubsetSums(problem_.kinds, problem_.width).at_most(problem_.width);
  return std::exchange(problem_.width, width) != width;
}

// A piece grows by the width that no row containing it can use. Every row that fitted still does,
// which loses no packing by the argument in coarse_grid.hpp. Copies grow together, so a kind grows
// only if no two of its copies can share a row.
bool Reduction::grow_pieces() {
  if (problem_.kinds.size() > kMostKindsToGrow) return false;
  std::vector<std::size_t> order(problem_.kinds.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {},
                           [&](std::size_t index) { return -problem_.kinds[index].width; });
  bool changed = false;
  for (const std::size_t index : order) {
    Kind& kind = problem_.kinds[index];
    if (kind.turns || (kind.count > 1 && 2 * kind.width <= problem_.width)) continue;
    const Length room = problem_.width - kind.width;
    const std::uint32_t count = std::exchange(kind.count, 0);
    const Length unused = room - SubsetSums(problem_.kinds, room, 1 << 13).at_most(room);
    kind.count = count;
    kind.width += unused;
    changed |= unused != 0;
  }
  return changed;
}

// A piece as wide as the box cuts a packing in two, and can move to the top.
bool Reduction::set_aside() {
  bool changed = false;
  for (auto index = static_cast<std::uint32_t>(problem_.kinds.size()); index-- > 0;) {
    const Kind kind = problem_.kinds[index];
    if (kind.turns || kind.width != problem_.width) continue;
    changed = true;
    problem_.height =
        static_cast<Length>(std::max<Area>(-1, problem_.height - Area{kind.height} * kind.count));
    problem_.kinds.erase(problem_.kinds.begin() + index);
    set_aside_.push_back(origins_[index]);
    origins_.erase(origins_.begin() + index);
    steps_back_.emplace_back([index, kind, top = problem_.height](Layout& layout) {
      for (Spot& spot : layout) spot.kind += spot.kind >= index ? 1 : 0;
      for (Length copy = 0; copy < kind.count; ++copy) {
        layout.push_back({index, false, 0, top + copy * kind.height});
      }
    });
  }
  return changed;
}

// Pieces that have become equal are one kind.
void Reduction::merge_kinds() {
  std::map<std::tuple<Length, Length, bool>, std::size_t> indices;
  std::vector<Kind> merged;
  std::vector<std::vector<std::uint32_t>> origins;  // By merged kind and copy.
  for (std::uint32_t index = 0; index < problem_.kinds.size(); ++index) {
    const Kind& kind = problem_.kinds[index];
    const auto [entry, fresh] =
        indices.try_emplace({kind.width, kind.height, kind.turns}, merged.size());
    if (fresh) {
      merged.push_back({kind.width, kind.height, 0, kind.turns});
      origins.emplace_back();
    }
    merged[entry->second].count += kind.count;
    origins[entry->second].resize(merged[entry->second].count, index);
  }
  problem_.kinds = std::move(merged);
  steps_back_.emplace_back([origins = std::move(origins)](Layout& layout) {
    std::vector<std::size_t> used(origins.size());
    for (Spot& spot : layout) spot.kind = origins[spot.kind][used[spot.kind]++];
  });
}

// 1x1 pieces can be left out and put in afterwards: the other pieces lie on the grid, so they leave
// whole cells free, and by area enough of them.
void Reduction::drop_units() {
  const auto unit =
      std::ranges::find_if(problem_.kinds, [](const Kind& kind) { return kind.area() == 1; });
  if (unit == problem_.kinds.end()) return;
  const auto index = static_cast<std::uint32_t>(unit - problem_.kinds.begin());
  steps_back_.emplace_back([index, whole = problem_](Layout& layout) {
    for (Spot& spot : layout) spot.kind += spot.kind >= index ? 1 : 0;
    fill_free_cells(whole, index, layout);
  });
  problem_.kinds.erase(unit);
}

}  // namespace snug
