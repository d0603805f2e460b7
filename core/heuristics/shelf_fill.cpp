#include "core/heuristics/shelf_fill.hpp"

#include <algorithm>
#include <bit>
#include <tuple>
#include <utility>

namespace snug::heuristics {
namespace {

constexpr std::uint64_t kLookupsAtOnce = 256;
/// Tries begin when a rectangle has at most this many times the area of its first piece. Larger
/// ones have more ways to be filled, but a try is less likely to find a good one.
constexpr double kMostTriedArea = 4;
/// A try that has placed this many pieces is abandoned. Small pieces fill well at the first try.
constexpr std::size_t kMostTriedPieces = 48;
/// The highest chance that a try passes over a shape. More varies the tries, but mixes heights.
constexpr double kDetourChance = 0.7;
/// What each piece costs a try, as a share of the rectangle. More saves the small pieces for later.
constexpr double kPieceCost = 0.003;
/// The tries of the last fixed rule, times the pieces, and their range. More are fuller, but
/// slower.
constexpr std::size_t kTriesInAll = 300'000;
constexpr std::size_t kFewestTries = 16;
constexpr std::size_t kMostShelfTries = 64;
/// For the fixed rules that cut across. Below 1, a tie keeps the shelf whole.
constexpr double kCrossCuts = 0.9;

double area_of(const Shape& shape) { return real(shape.width) * real(shape.height); }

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

void ShelfFill::for_each_rule(const Problem& problem,
                              const std::function<Outcome(const Rule&)>& pass) {
  const std::size_t pieces = std::max<std::size_t>(1, problem.piece_count());
  const bool turns = std::ranges::any_of(problem.kinds, &Kind::turns);
  Rule best;
  for (unsigned bits = 0; bits < (turns ? 8U : 4U); ++bits) {
    const Rule rule{.upright = (bits & 1) != 0,
                    .cross_cuts = (bits & 2) != 0 ? kCrossCuts : 0,
                    .lying = (bits & 4) != 0};
    const Outcome outcome = pass(rule);
    if (outcome == Outcome::kStop) return;
    if (outcome == Outcome::kBest) best = rule;
  }
  best.tries = std::clamp(kTriesInAll / pieces, kFewestTries, kMostShelfTries);
  pass(best);
}

ShelfFill::ShelfFill(const Problem& problem, const Rule& rule, const Tier& tier)
    : rule_(rule),
      axis_(rule.upright ? 1 : 0),
      order_(ordered_shapes(problem, rule, tier, tier_ends_)),
      pieces_left_(problem.piece_count()),
      random_(rule.seed) {
  left_.reserve(problem.kinds.size());
  for (const Kind& kind : problem.kinds) left_.push_back(kind.count);
}

std::uint64_t ShelfFill::advance(Layout& layout) {
  for (lookups_ = 0; lookups_ < kLookupsAtOnce && !ended();) {
    const Rectangle free = free_.back();
    free_.pop_back();
    const Index first = choose(free, 0);
    if (first == ShapeOrder::kNone) continue;
    const Shape& shape = order_.shapes()[first];
    if (rule_.tries > 0 && free.area() <= kMostTriedArea * area_of(shape) &&
        fill_by_tries(free, layout))
      continue;
    place({first, free.low}, layout);
    cut(free, shape, free_);
  }
  return 10 + lookups_ * (10 + 4 * std::bit_width(order_.shapes().size()));
}

bool ShelfFill::place_one(const Rectangle& free, Layout& layout) {
  const Index shape = choose(free, 0);
  if (shape != ShapeOrder::kNone) place({shape, free.low}, layout);
  return shape != ShapeOrder::kNone;
}

void ShelfFill::place(const Placed& placed, Layout& layout) {
  const Shape& shape = order_.shapes()[placed.shape];
  layout.push_back({shape.kind, shape.turned, placed.corner[0], placed.corner[1]});
  --left_[shape.kind];
  --pieces_left_;
}

// Appends the two parts that are left beside the shape. The one to fill first comes last.
void ShelfFill::cut(const Rectangle& free, const Shape& shape,
                    std::vector<Rectangle>& parts) const {
  const int across = 1 - axis_;
  Rectangle beside = free;
  Rectangle above = free;
  beside.low[axis_] += shape.width;
  above.low[across] += shape.height;
  if (rule_.cross_cuts * beside.area() > above.area()) {
    above.high[axis_] = beside.low[axis_];
    parts.push_back(beside);
    parts.push_back(above);
  } else {
    beside.high[across] = above.low[across];
    parts.push_back(above);
    parts.push_back(beside);
  }
}

// False if it has placed nothing, as the rectangle takes too many pieces.
bool ShelfFill::fill_by_tries(const Rectangle& free, Layout& layout) {
  double best_score = try_filling(free, 0);
  if (tried_.size() == kMostTriedPieces) return false;
  best_.swap(tried_);
  for (std::size_t round = 0; round < rule_.tries; ++round) {
    const double score = try_filling(free, kDetourChance * random_.fraction());
    if (score <= best_score) continue;
    best_score = score;
    best_.swap(tried_);
  }
  for (const Placed& placed : best_) place(placed, layout);
  return true;
}

// Sets `tried_` and returns its score, but leaves all pieces available.
double ShelfFill::try_filling(const Rectangle& free, double detour_chance) {
  const std::vector<Shape>& shapes = order_.shapes();
  double score = 0;
  tried_.clear();
  retired_.clear();
  parts_.assign(1, free);
  while (!parts_.empty() && tried_.size() < kMostTriedPieces) {
    const Rectangle part = parts_.back();
    parts_.pop_back();
    const Index index = choose(part, detour_chance);
    if (index == ShapeOrder::kNone) continue;
    tried_.push_back({index, part.low});
    --left_[shapes[index].kind];
    score += area_of(shapes[index]) - kPieceCost * free.area();
    cut(part, shapes[index], parts_);
  }
  for (const Placed& placed : tried_) ++left_[shapes[placed.shape].kind];
  for (const Index index : retired_) {
    if (left_[shapes[index].kind] > 0) order_.bring_back(index);
  }
  return score;
}

ShelfFill::Index ShelfFill::choose(const Rectangle& free, double detour_chance) {
  const Length length = free.side(axis_);
  const Length depth = free.side(1 - axis_);
  ++lookups_;
  if (depth == 0 || !order_.any_within(length)) return ShapeOrder::kNone;
  const Shape* shapes = order_.shapes().data();
  std::size_t first = 0;
  for (const std::size_t end : tier_ends_) {
    const Shape* low =
        std::partition_point(shapes + std::exchange(first, end), shapes + end,
                             [&](const Shape& shape) { return shape.height > depth; });
    Index chosen = next_fitting(length, low - shapes, end);
    if (chosen == ShapeOrder::kNone) continue;
    while (random_.fraction() < detour_chance) {
      const Index next = next_fitting(length, chosen + 1, end);
      if (next == ShapeOrder::kNone) break;
      chosen = next;
    }
    return chosen;
  }
  return ShapeOrder::kNone;
}

// Also retires the shapes that it meets whose kind is used up.
ShelfFill::Index ShelfFill::next_fitting(Length length, std::size_t from, std::size_t end) {
  for (Index index = order_.next_within(length, from); index < end;
       index = order_.next_within(length, index)) {
    ++lookups_;
    if (left_[order_.shapes()[index].kind] > 0) return index;
    order_.retire(index);
    if (rule_.tries > 0) retired_.push_back(index);
  }
  return ShapeOrder::kNone;
}

}  // namespace snug::heuristics
