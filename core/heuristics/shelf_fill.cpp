#include "core/heuristics/shelf_fill.hpp"

#include <algorithm>
#include <bit>
#include <tuple>
#include <utility>

namespace snug::heuristics {
namespace {

constexpr std::uint64_t kRectanglesAtOnce = 256;

// By tier, then tallest first, then widest first.
std::vector<Shape> ordered_shapes(const Problem& problem, const ShelfFill::Rule& rule,
                                  const ShelfFill::Tier& tier, std::vector<std::size_t>& ends) {
  std::vector<std::vector<Shape>> tiers;
  for (Shape shape : shapes_of(problem)) {
    if (rule.upright) std::swap(shape.width, shape.height);
    const bool stands = rule.lying && problem.kinds[shape.kind].turns && shape.height > shape.width;
    const std::size_t index = (tier ? 2 * tier(shape.kind) : 0) + (stands ? 1 : 0);
    if (index >= tiers.size()) tiers.resize(index + 1);
    tiers[index].push_back(shape);
  }
  std::vector<Shape> ordered;
  for (std::vector<Shape>& shapes : tiers) {
    if (shapes.empty()) continue;
    std::ranges::sort(shapes, [](const Shape& one, const Shape& other) {
      return std::tie(other.height, other.width, one.kind) <
             std::tie(one.height, one.width, other.kind);
    });
    ordered.insert(ordered.end(), shapes.begin(), shapes.end());
    ends.push_back(ordered.size());
  }
  return ordered;
}

}  // namespace

std::vector<ShelfFill::Rule> ShelfFill::rules_for(const Problem& problem) {
  std::vector<Rule> rules;
  for (const bool lying : {false, true}) {
    if (lying && std::ranges::none_of(problem.kinds, &Kind::turns)) break;
    for (const double cross_cuts : {0.0, 0.9}) {
      for (const bool upright : {false, true}) rules.push_back({upright, cross_cuts, lying});
    }
  }
  return rules;
}

ShelfFill::ShelfFill(const Problem& problem, const Rule& rule, const Tier& tier)
    : rule_(rule),
      axis_(rule.upright ? 1 : 0),
      order_(ordered_shapes(problem, rule, tier, tier_ends_)),
      pieces_left_(problem.piece_count()) {
  left_.reserve(problem.kinds.size());
  for (const Kind& kind : problem.kinds) left_.push_back(kind.count);
}

std::uint64_t ShelfFill::advance(Layout& layout) {
  const int across = 1 - axis_;
  std::uint64_t steps = 0;
  for (; steps < kRectanglesAtOnce && !ended(); ++steps) {
    const Rectangle free = free_.back();
    free_.pop_back();
    if (!place_one(free, layout)) continue;
    Rectangle beside = free;
    Rectangle above = free;
    beside.low[axis_] += placed_[axis_];
    above.low[across] += placed_[across];
    if (rule_.cross_cuts * beside.area() > above.area()) {
      above.high[axis_] = beside.low[axis_];
      free_.insert(free_.end(), {beside, above});
    } else {
      beside.high[across] = above.low[across];
      free_.insert(free_.end(), {above, beside});
    }
  }
  return 10 + steps * (20 + 12 * std::bit_width(order_.shapes().size()));
}

bool ShelfFill::place_one(const Rectangle& free, Layout& layout) {
  const Shape* shape = first_fitting(free.side(axis_), free.side(1 - axis_));
  if (shape == nullptr) return false;
  layout.push_back({shape->kind, shape->turned, free.low[0], free.low[1]});
  placed_[axis_] = shape->width;
  placed_[1 - axis_] = shape->height;
  --left_[shape->kind];
  --pieces_left_;
  return true;
}

const Shape* ShelfFill::first_fitting(Length length, Length depth) {
  if (depth == 0 || !order_.any_within(length)) return nullptr;
  const Shape* shapes = order_.shapes().data();
  std::size_t first = 0;
  for (const std::size_t end : tier_ends_) {
    const Shape* low = std::partition_point(
        shapes + first, shapes + end, [&](const Shape& shape) { return shape.height > depth; });
    for (auto index = order_.next_within(length, low - shapes); index < end;
         index = order_.next_within(length, index)) {
      if (left_[shapes[index].kind] > 0) return shapes + index;
      order_.retire(index);
    }
    first = end;
  }
  return nullptr;
}

}  // namespace snug::heuristics
