// The cuts that free the pieces of a packing. If a saw can free them all, it still can after any
// cut that touches no piece, so no cut is ever taken back.
//
// Pieces and sheets are grown by the gap to the right and upwards. A cut is then a line without
// width, and the saw runs a gap before it. Coordinates are replaced by their ranks.
#include <algorithm>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "core/problem/piece_groups.hpp"
#include "snug/instance.hpp"

namespace snug {
namespace {

using Group = PieceGroups::Group;

// Down to this depth, a panel gets all its parallel cuts at once, which takes a pass over its
// pieces. Deeper ones get one cut at a time, which is less tidy, but keeps a staircase fast.
constexpr int kTidyDepth = 32;

struct Panel {
  Bounds bounds;
  std::vector<Group> parts;  // Side by side along the axis, in rising order.
  std::size_t axis = 0;
  int depth = 0;
};

class SheetCutter {
 public:
  SheetCutter(const Instance& instance, const Packing& packing,
              std::span<const std::size_t> placements, std::vector<Cut>& cuts)
      : gap_(instance.gap),
        sheet_(packing.placements[placements.front()].sheet),
        rip_axis_(packing.box.width >= packing.box.height ? 1 : 0),
        groups_(ranked(packing, placements)),
        cuts_(cuts) {}

  bool cut_all() {
    Panel sheet{{}, {groups_.all()}, rip_axis_};
    for (const std::size_t axis : {0U, 1U})
      sheet.bounds.high[axis] = static_cast<std::int32_t>(edges_[axis].size() - 1);
    const Bounds used = groups_.bounds(sheet.parts.front());
    trim(sheet.bounds, used, rip_axis_);
    trim(sheet.bounds, used, 1 - rip_axis_);
    waiting_.push_back(std::move(sheet));
    while (!waiting_.empty()) {
      Panel panel = std::move(waiting_.back());
      waiting_.pop_back();
      if (panel.parts.size() == 1 && !find_parts(panel)) return false;
      cut_apart(panel);
    }
    return true;
  }

 private:
  std::vector<Bounds> ranked(const Packing& packing, std::span<const std::size_t> placements) {
    std::vector<Bounds> rectangles(placements.size());
    for (const std::size_t axis : {0U, 1U}) {
      std::vector<std::pair<Number, std::int32_t*>> edges;
      edges.reserve(2 * placements.size());
      for (std::size_t index = 0; index < placements.size(); ++index) {
        const Placement& at = packing.placements[placements[index]];
        const Number& low = axis == 0 ? at.x : at.y;
        edges.emplace_back(low, &rectangles[index].low[axis]);
        edges.emplace_back(low + (axis == 0 ? at.width : at.height) + gap_,
                           &rectangles[index].high[axis]);
      }
      std::ranges::sort(edges, {}, [](const auto& edge) -> const Number& { return edge.first; });
      std::vector<Number>& distinct = edges_[axis];
      distinct.emplace_back(0);
      for (const auto& [edge, rank] : edges) {
        if (edge != distinct.back()) distinct.push_back(edge);
        *rank = static_cast<std::int32_t>(distinct.size() - 1);
      }
      const Number end = (axis == 0 ? packing.box.width : packing.box.height) + gap_;
      if (end != distinct.back()) distinct.push_back(end);
    }
    return rectangles;
  }

  // Divides the panel's only part, along its axis if it can. False if no cut is possible.
  bool find_parts(Panel& panel) {
    Group rest = panel.parts.front();
    if (groups_.is_single(rest)) return true;
    const bool tidy = panel.depth < kTidyDepth;
    auto split = tidy ? groups_.find_split(rest, panel.axis) : std::nullopt;
    if (!split) split = groups_.find_split(rest, std::nullopt);
    if (!split) return false;
    panel.axis = split->axis();
    panel.parts.clear();
    std::vector<Group> from_high_side;
    for (; split; split = tidy ? groups_.find_split(rest, panel.axis) : std::nullopt)
      (split->is_low() ? panel.parts : from_high_side).push_back(groups_.split_off(rest, *split));
    panel.parts.push_back(rest);
    panel.parts.insert(panel.parts.end(), from_high_side.rbegin(), from_high_side.rend());
    return true;
  }

  Bounds bounds_of(const std::vector<Group>& parts) const {
    Bounds all = groups_.bounds(parts.front());
    for (const Group& part : parts) {
      const Bounds one = groups_.bounds(part);
      for (const std::size_t axis : {0U, 1U}) {
        all.low[axis] = std::min(all.low[axis], one.low[axis]);
        all.high[axis] = std::max(all.high[axis], one.high[axis]);
      }
    }
    return all;
  }

  // Neighbours that need the same trim stay together, so that one cut does it for all.
  void cut_apart(Panel& panel) {
    const std::size_t axis = panel.axis;
    const std::size_t across = 1 - axis;
    const Bounds used = bounds_of(panel.parts);
    trim(panel.bounds, used, across);
    if (panel.parts.size() == 1) return trim(panel.bounds, used, axis);
    const auto span_of = [&](const Bounds& bounds) {
      return std::pair{bounds.low[across], bounds.high[across]};
    };
    const std::size_t first_new = waiting_.size();
    for (auto part = panel.parts.begin(); part != panel.parts.end();) {
      const auto span = span_of(groups_.bounds(*part));
      const auto end = std::find_if(part + 1, panel.parts.end(), [&](const Group& next) {
        return span == span_of(used) || span_of(groups_.bounds(next)) != span;
      });
      Panel next{panel.bounds, {part, end}, end - part > 1 ? axis : across, panel.depth + 1};
      trim(next.bounds, bounds_of(next.parts), axis);
      panel.bounds.low[axis] = next.bounds.high[axis];
      waiting_.push_back(std::move(next));
      part = end;
    }
    std::reverse(waiting_.begin() + static_cast<std::ptrdiff_t>(first_new), waiting_.end());
  }

  // Cuts off what lies before and beyond `kept` on one axis.
  void trim(Bounds& panel, const Bounds& kept, std::size_t axis) {
    if (panel.low[axis] < kept.low[axis]) add_cut(panel, axis, kept.low[axis]);
    if (kept.high[axis] < panel.high[axis]) add_cut(panel, axis, kept.high[axis]);
    panel.low[axis] = kept.low[axis];
    panel.high[axis] = kept.high[axis];
  }

  void add_cut(const Bounds& panel, std::size_t axis, std::int32_t rank) {
    const auto edge = [&](std::size_t on, std::int32_t index) -> const Number& {
      return edges_[on][static_cast<std::size_t>(index)];
    };
    const Number line = edge(axis, rank) - gap_;
    const Number& from = edge(1 - axis, panel.low[1 - axis]);
    const Number to = edge(1 - axis, panel.high[1 - axis]) - gap_;
    cuts_.push_back(axis == 0 ? Cut{sheet_, line, from, line, to}
                              : Cut{sheet_, from, line, to, line});
  }

  Number gap_;
  std::size_t sheet_;
  std::size_t rip_axis_;                      // Cuts along the longer side divide this axis.
  std::array<std::vector<Number>, 2> edges_;  // By axis and rank.
  PieceGroups groups_;
  std::vector<Panel> waiting_;  // The last is cut next.
  std::vector<Cut>& cuts_;
};

}  // namespace

std::optional<std::vector<Cut>> find_cuts(const Instance& instance, const Packing& packing) {
  const auto sheet_of = [&](std::size_t index) { return packing.placements[index].sheet; };
  std::vector<std::size_t> order(packing.placements.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::ranges::stable_sort(order, {}, sheet_of);
  std::vector<Cut> cuts;
  for (auto first = order.begin(); first != order.end();) {
    const auto end = std::ranges::upper_bound(first, order.end(), sheet_of(*first), {}, sheet_of);
    if (!SheetCutter(instance, packing, {first, end}, cuts).cut_all()) return std::nullopt;
    first = end;
  }
  return cuts;
}

}  // namespace snug
