// At each event it starts a set of pieces and closes it. The height that is left stays idle until
// the next event, and is charged to the slack. Nothing here depends on the unit.
#include "core/engines/sweep/plain/plain_sweep.hpp"

#include <algorithm>
#include <cassert>
#include <optional>
#include <span>
#include <tuple>
#include <utility>

#include "core/engines/sweep/plain/obstacle_events.hpp"
#include "core/engines/sweep/plain/row_knapsack.hpp"
#include "core/engines/sweep/rules/column_sums.hpp"
#include "core/engines/sweep/rules/ends.hpp"
#include "core/search/listed_tree.hpp"

namespace snug {
namespace {

// Bit i is set if some pieces stack to the height i.
using HeightSet = __uint128_t;
constexpr Length kHighestInSet = 127;

class PlainSweep final : public ListedTree<PlainSweep> {
 public:
  PlainSweep(const Problem& problem, std::vector<Shape> shapes, LightHalf light_half,
             Techniques techniques, std::uint32_t version)
      : problem_(problem),
        pieces_(problem.piece_count()),
        shapes_(std::move(shapes)),
        light_half_(std::move(light_half)),
        obstacles_(problem, shapes_, techniques),
        column_sums_((techniques & kColumnSums) != 0),
        pair_sums_((techniques & kPairSums) != 0 && version >= 4),
        exact_sums_(pair_sums_ && version >= 5),
        fitting_(shapes_.size()),
        ends_(problem.width, 0),
        narrowest_(problem.kinds.size(), problem.width) {
    for (const Shape& shape : shapes_) {
      narrowest_[shape.kind] = std::min(narrowest_[shape.kind], shape.width);
      rates_.push_back(light_half_.rate(shape));
    }
    if (has_row_knapsack(problem, techniques, version)) knapsack_.emplace(problem, shapes_);
  }

  std::uint64_t stratum() const override {
    const Node& node = nodes_.back();
    return (node.unplaced * 16 + static_cast<std::uint64_t>(Area{node.now} * 16 / problem_.width)) *
               8 +
           static_cast<std::uint64_t>(node.waste / (nodes_.front().waste / 8 + 1));
  }

  Layout layout() const override {
    Layout spots;
    for (std::size_t level = 0; level < depth(); ++level) {
      if (taken(level) == close()) continue;
      const Shape& shape = shapes_[taken(level)];
      spots.push_back({shape.kind, shape.turned, nodes_[level].now, 0});
    }
    return spots;
  }

 private:
  friend ListedTree;

  struct Node {
    Area waste;  // Slack not yet used.
    Mass mass;   // What the left half may still take.
    Length now;
    Length next;  // The earliest end after `now`.
    Length free;
    std::size_t unplaced;
    RowKnapsack::State rows{};
  };

  Choice close() const { return static_cast<Choice>(shapes_.size()); }

  Step restart() {
    ends_ = SortedEnds(problem_.width, pieces_);
    obstacles_.mark(ends_);
    counts_.clear();
    for (const Kind& kind : problem_.kinds) counts_.push_back(kind.count);
    nodes_.assign(1, {problem_.slack(), light_half_.budget(), 0, ends_.next_after(0),
                      problem_.height - obstacles_.taken_at_wall(), pieces_});
    return open(0, true);
  }

  Step take(Choice choice) {
    nodes_.push_back(nodes_.back());
    Node& node = nodes_.back();
    if (choice == close()) {
      node.waste -= Area{node.free} * (node.next - node.now);
      node.mass -= light_half_.idle_load(node.now, node.next - node.now, node.free);
      node.rows.margin -= idle_loss(node);
      node.now = node.next;
      node.next = ends_.next_after(node.now);
      node.free += obstacles_.freed_at(ends_, node.now);
      return open(0, true);
    }
    const Shape& shape = shapes_[choice];
    --counts_[shape.kind];
    --node.unplaced;
    ends_.add(node.now + shape.width, shape.height);
    node.next = std::min(node.next, node.now + shape.width);
    node.free -= shape.height;
    node.mass -= light_half_.load(rates_[choice], node.now, shape.width);
    node.rows.margin -= loss(node, choice);
    return open(choice, false);
  }

  void undo(Choice choice) {
    nodes_.pop_back();
    if (choice == close()) return;
    const Shape& shape = shapes_[choice];
    ++counts_[shape.kind];
    ends_.remove(nodes_.back().now + shape.width, shape.height);
  }

  Step open(Choice first, bool at_new_event) {
    const Node& node = nodes_.back();
    assert(node.free >= 0 && node.waste >= 0);
    if (node.mass < 0) return Step::paused;
    if (node.unplaced == 0) return Step::found;
    const Length room = problem_.width - node.now;
    Area unfilled = node.free;
    Length stretch = node.next - node.now;
    std::size_t count = 0;
    bool stranded = false;  // A piece that is left no longer fits before the right wall.
    for (Choice index = first; index < close(); ++index) {
      const Shape& shape = shapes_[index];
      const std::uint32_t copies = counts_[shape.kind];
      const Mass load = pair_sums_ ? light_half_.load(rates_[index], node.now, shape.width) : 0;
      // One test of signs, as jumps on these would often be mispredicted.
      const bool fits = ((Length{copies} - 1) | (node.free - shape.height) | (room - shape.width) |
                         (node.mass - load)) >= 0;
      stranded |= (copies != 0 ? narrowest_[shape.kind] : 0) > room;
      unfilled -= Area{shape.height} * (fits ? copies : 0);
      stretch = std::min(stretch, fits ? shape.width : room);
      fitting_[count] = index;
      count += fits ? 1 : 0;
    }
    if (stranded || (column_sums_ && cannot_fill(unfilled, stretch, node.waste)))
      return Step::paused;
    if (obstacles_.any()) {
      count = filter(count, [&](Choice index) {
        return obstacles_.admits(ends_, index, shapes_[index], node.now, node.free);
      });
    }
    choose_starters(count, stretch);
    // Most events have no branch by the old table, and so need no new one.
    if (knapsack_ && at_new_event && !starters_.empty()) {
      if (!renew_row_bound(*knapsack_)) return Step::paused;
      choose_starters(count, stretch);
    }
    for (const Choice index : starters_) offer(index);
    if (may_close()) offer(close());
    return Step::paused;
  }

  // Keeps those of the first `count` fitting shapes that pass a test. Returns how many are left.
  std::size_t filter(std::size_t count, auto passes) {
    std::size_t kept = 0;
    for (const Choice index : std::span(fitting_).first(count)) {
      fitting_[kept] = index;
      kept += passes(index) ? 1 : 0;
    }
    return kept;
  }

  bool affords(Length idle, Length stretch) const {
    return Area{idle} * stretch <= nodes_.back().waste;
  }

  // Before search version 5, the mass of the idle height is tested only in the next node.
  bool may_close() const {
    const Node& node = nodes_.back();
    const Length stretch = node.next - node.now;
    return node.next < problem_.width && affords(node.free, stretch) &&
           idle_loss(node) <= node.rows.margin &&
           (!exact_sums_ || light_half_.idle_load(node.now, stretch, node.free) <= node.mass);
  }

  // What the row bound loses by starting a shape, and by closing the set.
  std::int64_t loss(const Node& node, Choice index) const {
    return knapsack_ ? knapsack_->loss(node.rows, problem_.width - node.now, index) : 0;
  }
  std::int64_t idle_loss(const Node& node) const {
    if (!knapsack_) return 0;
    return knapsack_->idle_loss(node.rows, problem_.width - node.now, node.next - node.now,
                                node.free);
  }

  bool renew_row_bound(RowKnapsack& knapsack) {
    Node& node = nodes_.back();
    free_rows_.clear();
    for (const SortedEnds::End& end : ends_.after(node.now))
      free_rows_.push_back({problem_.width - end.x, end.height});
    free_rows_.push_back({problem_.width - node.now, node.free});
    return knapsack.renew(node.rows, pieces_ - node.unplaced, counts_, free_rows_,
                          static_cast<double>(node.waste));
  }

  // Lists the fitting shapes with which the set may go on. A set takes its pieces from high to low,
  // and only those that fit now, as room and mass only fall. Nor can it take one that the row bound
  // cuts now, since that bound holds in whatever order its pieces start. The height that it leaves
  // stays idle for at least `stretch`.
  void choose_starters(std::size_t& count, Length stretch) {
    const Node& node = nodes_.back();
    if (knapsack_)
      count = filter(count, [&](Choice index) { return loss(node, index) <= node.rows.margin; });
    const std::span<const Choice> fitting = std::span(fitting_).first(count);
    starters_.clear();
    if (exact_sums_ && node.free <= kHighestInSet) {
      choose_by_all_sums(fitting, stretch);
    } else {
      choose_by_pair_sums(fitting, stretch);
    }
  }

  // With some of the later pieces, a shape must leave no more idle than slack and mass can pay for.
  void choose_by_all_sums(std::span<const Choice> fitting, Length stretch) {
    if (fitting.empty()) return;
    const Node& node = nodes_.back();
    Length most_idle = affords(node.free, stretch) ? node.free : node.waste / stretch;
    if (const Mass each = light_half_.idle_load(node.now, stretch, 1); each > 0)
      most_idle = std::min(most_idle, node.mass / each);
    HeightSet sums = 1;
    for (std::size_t at = fitting.size(); at-- > 0;) {
      const Shape& shape = shapes_[fitting[at]];
      const Length rest = node.free - shape.height;
      for (Length more = 1; more < counts_[shape.kind] && more * shape.height <= rest; ++more)
        sums |= sums << shape.height;
      // The shifts keep the sums from `rest - most_idle` to `rest`.
      if (sums << (kHighestInSet - rest) >> (kHighestInSet - most_idle) != 0)
        starters_.push_back(fitting[at]);
      sums |= sums << shape.height;
    }
    std::ranges::reverse(starters_);
  }

  // After a shape the set ends, or takes at best the highest piece that fits, or takes two more.
  void choose_by_pair_sums(std::span<const Choice> fitting, Length stretch) {
    const Node& node = nodes_.back();
    const auto height = [&](std::size_t at) { return shapes_[fitting[at]].height; };
    std::size_t partner = fitting.size();
    for (std::size_t at = 0; at < fitting.size(); ++at) {
      const Length rest = node.free - height(at);
      while (partner > 0 && height(partner - 1) <= rest) --partner;
      const Length width = shapes_[fitting[at]].width;
      if (!pair_sums_ || rest >= 2 * height(fitting.size() - 1) ||
          affords(rest, std::min(node.next - node.now, width)) ||
          (partner < fitting.size() && affords(rest - height(std::max(partner, at)), stretch))) {
        starters_.push_back(fitting[at]);
      }
    }
  }

  Problem problem_;
  std::size_t pieces_;
  std::vector<Shape> shapes_;
  LightHalf light_half_;
  ObstacleEvents obstacles_;
  bool column_sums_;
  bool pair_sums_;
  bool exact_sums_;
  std::optional<RowKnapsack> knapsack_;
  std::vector<RowKnapsack::Rows> free_rows_;
  std::vector<Mass> rates_;  // By shape.
  std::vector<Choice> fitting_;
  std::vector<Choice> starters_;
  SortedEnds ends_;
  std::vector<Length> narrowest_;  // By kind.
  std::vector<std::uint32_t> counts_;
  std::vector<Node> nodes_;  // By level.
};

}  // namespace

bool has_row_knapsack(const Problem& problem, Techniques techniques, std::uint32_t version) {
  return (techniques & kRowBounds) != 0 && version >= 5 && RowKnapsack::suits(problem);
}

std::unique_ptr<Tree> make_plain_sweep(const Problem& problem, const LightHalf& light_half,
                                       Techniques techniques, std::uint32_t version) {
  std::vector<Shape> shapes = shapes_of(problem);
  std::ranges::sort(shapes, {}, [](const Shape& shape) {
    return std::tuple{-shape.height, -shape.width, shape.kind};
  });
  return std::make_unique<PlainSweep>(problem, std::move(shapes), light_half, techniques, version);
}

}  // namespace snug
