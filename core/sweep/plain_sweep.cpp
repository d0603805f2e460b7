// At each event it starts a set of pieces and closes it. The height that is left stays idle until
// the next event, and is charged to the slack. Nothing here depends on the unit.
#include "core/sweep/plain_sweep.hpp"

#include <algorithm>
#include <utility>

#include "core/search/listed_tree.hpp"
#include "core/sweep/ends.hpp"

namespace snug {
namespace {

class PlainSweep final : public ListedTree<PlainSweep> {
 public:
  PlainSweep(const Problem& problem, std::vector<Shape> shapes, LightHalf light_half,
             Techniques techniques)
      : problem_(problem),
        shapes_(std::move(shapes)),
        light_half_(std::move(light_half)),
        column_sums_((techniques & kColumnSums) != 0),
        ends_(problem.width, 0),
        narrowest_(problem.kinds.size(), problem.width) {
    for (const Shape& shape : shapes_) {
      narrowest_[shape.kind] = std::min(narrowest_[shape.kind], shape.width);
    }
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
  };

  Choice close() const { return static_cast<Choice>(shapes_.size()); }

  Step restart() {
    ends_ = SortedEnds(problem_.width, problem_.piece_count());
    counts_.clear();
    for (const Kind& kind : problem_.kinds) counts_.push_back(kind.count);
    nodes_.assign(1, {problem_.slack(), light_half_.budget(), 0, problem_.width, problem_.height,
                      problem_.piece_count()});
    return open(0);
  }

  Step take(Choice choice) {
    nodes_.push_back(nodes_.back());
    Node& node = nodes_.back();
    if (choice == close()) {
      node.waste -= Area{node.free} * (node.next - node.now);
      node.mass -=
          light_half_.load(light_half_.waste_rate(node.free), node.now, node.next - node.now);
      node.now = node.next;
      node.next = ends_.next_after(node.now);
      node.free += ends_.height_at(node.now);
      return open(0);
    }
    const Shape& shape = shapes_[choice];
    --counts_[shape.kind];
    --node.unplaced;
    ends_.add(node.now + shape.width, shape.height);
    node.next = std::min(node.next, node.now + shape.width);
    node.free -= shape.height;
    node.mass -= light_half_.load(light_half_.rate(shape), node.now, shape.width);
    return open(choice);
  }

  void undo(Choice choice) {
    nodes_.pop_back();
    if (choice == close()) return;
    const Shape& shape = shapes_[choice];
    ++counts_[shape.kind];
    ends_.remove(nodes_.back().now + shape.width, shape.height);
  }

  Step open(Choice first) {
    const Node& node = nodes_.back();
    if (node.mass < 0) return Step::paused;
    if (node.unplaced == 0) return Step::found;
    const Length room = problem_.width - node.now;
    const auto fits = [&](const Shape& shape) {
      return counts_[shape.kind] != 0 && shape.height <= node.free && shape.width <= room;
    };
    // Column sums: even with every piece that fits, and the nearest end that they allow, the idle
    // height must be within the slack. It can only be more in a packing.
    Area unfilled = node.free;
    Length stretch = node.next - node.now;
    for (Choice index = first; index < close(); ++index) {
      const Shape& shape = shapes_[index];
      if (counts_[shape.kind] != 0 && narrowest_[shape.kind] > room) return Step::paused;
      if (!fits(shape)) continue;
      unfilled -= Area{shape.height} * counts_[shape.kind];
      stretch = std::min(stretch, shape.width);
    }
    if (column_sums_ && unfilled > 0 && unfilled * stretch > node.waste) return Step::paused;
    for (Choice index = first; index < close(); ++index) {
      if (fits(shapes_[index])) offer(index);
    }
    if (node.next < problem_.width && Area{node.free} * (node.next - node.now) <= node.waste) {
      offer(close());
    }
    return Step::paused;
  }

  Problem problem_;
  std::vector<Shape> shapes_;
  LightHalf light_half_;
  bool column_sums_;
  SortedEnds ends_;
  std::vector<Length> narrowest_;  // By kind.
  std::vector<std::uint32_t> counts_;
  std::vector<Node> nodes_;  // By level.
};

}  // namespace

std::unique_ptr<Tree> make_plain_sweep(const Problem& problem, std::vector<Shape> shapes,
                                       const LightHalf& light_half, Techniques techniques) {
  return std::make_unique<PlainSweep>(problem, std::move(shapes), light_half, techniques);
}

}  // namespace snug
