#include "core/heuristics/free_panel.hpp"

#include <algorithm>
#include <limits>

namespace snug::heuristics {
namespace {

/// How often a piece that goes is the nearest to a point. More makes one large room, and less lets
/// distant pieces trade places.
constexpr double kNearChance = 0.7;
/// How often the pieces slide to one side, and not away from that point. More gathers all the gaps,
/// but breaks up the hole.
constexpr double kOneSideChance = 0.3;

}  // namespace

std::uint64_t FreePanel::load(const Rectangle& region, std::span<const Spot> pieces,
                              std::span<const Rectangle> fixed, Sides shortest) {
  region_ = region;
  fixed_count_ = fixed.size();
  std::uint64_t effort = 0;
  empty_.reset(region, shortest);
  for (const Rectangle& place : fixed) effort += empty_.occupy(place);
  state_.taken.assign(fixed.begin(), fixed.end());
  state_.shapes.clear();
  for (const Spot& spot : pieces) {
    state_.shapes.push_back(shape_at(problem_, spot));
    state_.taken.push_back(rectangle_of(problem_, spot));
  }
  return effort + find_space();
}

std::uint64_t FreePanel::remove(std::size_t count, std::vector<std::uint32_t>& kinds,
                                Random& random) {
  Sides point{};
  for (const int axis : {0, 1}) {
    point[axis] = random.between(region_.low[axis], region_.high[axis]);
    direction_[axis] = random.fraction() - 0.5;
  }
  std::uint64_t effort = 0;
  for (; count > 0 && piece_count() > 0; --count) {
    std::size_t chosen = random.below(piece_count());
    if (random.fraction() < kNearChance) {
      Length least = std::numeric_limits<Length>::max();
      for (std::size_t piece = 0; piece < piece_count(); ++piece) {
        const Rectangle& place = place_of(piece);
        const Length distance = std::max({place.low[0] - point[0], point[0] - place.high[0],
                                          place.low[1] - point[1], point[1] - place.high[1]});
        if (distance < least) chosen = piece;
        least = std::min(least, distance);
      }
    }
    effort += 20 + 2 * piece_count();
    kinds.push_back(state_.shapes[chosen].kind);
    state_.shapes[chosen] = state_.shapes.back();
    place_of(chosen) = state_.taken.back();
    state_.shapes.pop_back();
    state_.taken.pop_back();
  }
  const auto first = static_cast<int>(random.below(2));
  for (const int axis : {first, 1 - first}) {
    if (random.fraction() < kOneSideChance)
      point[axis] = direction_[axis] > 0 ? region_.high[axis] : region_.low[axis];
    effort += slide_away(axis, 2 * point[axis]);
  }
  return effort + find_space();
}

// The centre is given doubled. The outermost pieces go first.
std::uint64_t FreePanel::slide_away(int axis, Length centre) {
  const auto is_below = [&](const Rectangle& place) {
    return place.low[axis] + place.high[axis] < centre;
  };
  order_.clear();
  for (std::uint32_t piece = 0; piece < piece_count(); ++piece) {
    const Rectangle& place = place_of(piece);
    const Length gap = is_below(place) ? place.low[axis] - region_.low[axis]
                                       : region_.high[axis] - place.high[axis];
    if (gap > 0) order_.emplace_back(gap, piece);
  }
  std::ranges::sort(order_);
  for (const auto& [gap, piece] : order_)
    slide(place_of(piece), axis, is_below(place_of(piece)), region_, state_.taken);
  return 20 + order_.size() * (25 + 2 * state_.taken.size());
}

std::uint64_t FreePanel::insert(Room room, const Shape& shape) {
  state_.taken.push_back(best_corner(state_.space.rectangles()[room.place],
                                     {shape.width, shape.height}, region_, state_.taken,
                                     direction_));
  state_.shapes.push_back(shape);
  const std::uint64_t effort = state_.space.occupy(state_.taken.back());
  return effort + 60 + 5 * state_.taken.size() + list_rooms();
}

std::uint64_t FreePanel::find_space() {
  state_.space = empty_;
  std::uint64_t effort = 20;
  for (std::size_t piece = 0; piece < piece_count(); ++piece)
    effort += 25 + state_.space.occupy(place_of(piece));
  return effort + list_rooms();
}

std::uint64_t FreePanel::list_rooms() {
  rooms_.clear();
  for (const Rectangle& free : state_.space.rectangles()) {
    const Sides sides{free.side(0), free.side(1)};
    rooms_.push_back({sides, sides, static_cast<std::uint32_t>(rooms_.size())});
  }
  return 4 * rooms_.size();
}

void FreePanel::save() {
  saved_ = state_;
  saved_rooms_ = rooms_;
}

void FreePanel::restore() {
  std::swap(state_, saved_);
  rooms_.swap(saved_rooms_);
}

void FreePanel::append_to(Layout& layout) const {
  for (std::size_t piece = 0; piece < piece_count(); ++piece) {
    const Sides& corner = state_.taken[fixed_count_ + piece].low;
    layout.push_back(
        {state_.shapes[piece].kind, state_.shapes[piece].turned, corner[0], corner[1]});
  }
}

}  // namespace snug::heuristics
