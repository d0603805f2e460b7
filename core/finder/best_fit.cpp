#include "core/finder/best_fit.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <utility>

namespace snug::finder {
namespace {

constexpr Length kEndless = std::numeric_limits<Length>::max();
constexpr std::uint32_t kNone = std::numeric_limits<std::uint32_t>::max();

}  // namespace

BestFit::BestFit(const Problem& problem, const std::function<double(const Shape&)>& score)
    : height_(problem.height), piece_count_(problem.piece_count()) {
  const std::vector<Shape> shapes = shapes_of(problem);
  std::vector<std::pair<double, Index>> order;
  order.reserve(shapes.size());
  for (Index index = 0; index < shapes.size(); ++index) {
    order.emplace_back(-score(shapes[index]), index);
  }
  std::sort(order.begin(), order.end());

  const std::size_t leaves = std::bit_ceil(shapes.size());
  narrowest_.assign(2 * leaves, kEndless);
  shapes_.reserve(shapes.size());
  for (const auto& [key, index] : order) {
    narrowest_[leaves + shapes_.size()] = shapes[index].width;
    shapes_.push_back(shapes[index]);
  }
  for (std::size_t node = leaves - 1; node > 0; --node) {
    narrowest_[node] = std::min(narrowest_[2 * node], narrowest_[2 * node + 1]);
  }
  for (const Kind& kind : problem.kinds) left_.push_back(kind.count);

  segments_ = {{0, 0, kEndless, kNone, 1},
               {0, problem.width, 0, 0, 2},
               {problem.width, 0, kEndless, 1, kNone}};
  lowest_.emplace(0, 0, 1);
}

bool BestFit::advance(std::size_t gaps) {
  for (; gaps > 0 && !complete() && !lowest_.empty(); --gaps) {
    const auto [y, x, gap] = lowest_.top();
    lowest_.pop();
    if (segments_[gap].y == y && segments_[gap].width > 0) fill(gap);
  }
  return complete() || lowest_.empty();
}

void BestFit::fill(Index gap) {
  const Segment old = segments_[gap];
  const Length left_wall = segments_[old.left].y;
  const Length right_wall = segments_[old.right].y;
  const Index chosen = first_fitting(old.width, height_ - old.y);
  if (chosen == kNone) {
    if (std::min(left_wall, right_wall) != kEndless) raise(gap, std::min(left_wall, right_wall));
    return;
  }
  const Shape& shape = shapes_[chosen];
  --left_[shape.kind];
  Index covered = gap;
  if (shape.width < old.width) {
    const bool at_left = left_wall >= right_wall;
    const Length cut = at_left ? shape.width : old.width - shape.width;
    const auto added = static_cast<Index>(segments_.size());
    segments_.push_back({old.x + cut, old.width - cut, old.y, gap, old.right});
    segments_[old.right].left = added;
    segments_[gap].right = added;
    segments_[gap].width = cut;
    const Index rest = at_left ? added : gap;
    covered = at_left ? gap : added;
    lowest_.emplace(old.y, segments_[rest].x, rest);
  }
  layout_.push_back({shape.kind, shape.turned, segments_[covered].x, old.y});
  height_used_ = std::max(height_used_, old.y + shape.height);
  raise(covered, old.y + shape.height);
}

// The lowest gap only rises, so a shape that is too tall once stays so.
BestFit::Index BestFit::first_fitting(Length width, Length headroom) {
  const std::size_t leaves = narrowest_.size() / 2;
  while (narrowest_[1] <= width) {
    std::size_t node = 1;
    while (node < leaves) node = 2 * node + (narrowest_[2 * node] > width ? 1 : 0);
    const auto index = static_cast<Index>(node - leaves);
    if (left_[shapes_[index].kind] > 0 && shapes_[index].height <= headroom) return index;
    retire(index);
  }
  return kNone;
}

void BestFit::retire(Index shape) {
  std::size_t node = narrowest_.size() / 2 + shape;
  narrowest_[node] = kEndless;
  for (node /= 2; node > 0; node /= 2) {
    narrowest_[node] = std::min(narrowest_[2 * node], narrowest_[2 * node + 1]);
  }
}

void BestFit::raise(Index segment, Length y) {
  segments_[segment].y = y;
  if (segments_[segments_[segment].right].y == y) absorb_right(segment);
  const Index left = segments_[segment].left;
  if (segments_[left].y == y) {
    absorb_right(left);  // Its entry in the queue stays good.
  } else {
    lowest_.emplace(y, segments_[segment].x, segment);
  }
}

void BestFit::absorb_right(Index segment) {
  Segment& absorbed = segments_[segments_[segment].right];
  segments_[segment].width += std::exchange(absorbed.width, 0);
  segments_[segment].right = absorbed.right;
  segments_[absorbed.right].left = segment;
}

}  // namespace snug::finder
