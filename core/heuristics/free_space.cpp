#include "core/heuristics/free_space.hpp"

#include <algorithm>

namespace snug::heuristics {
namespace {

/// What a corner gains for facing the start of the filling, against a side that touches all along.
/// More keeps the free space in one part, and less fills niches.
constexpr double kDirectionWeight = 0.1;

}  // namespace

void FreeSpace::reset(const Rectangle& window, std::array<Length, 2> shortest) {
  shortest_ = shortest;
  rectangles_.assign(1, window);
}

void FreeSpace::discard(std::size_t index) {
  rectangles_[index] = rectangles_.back();
  rectangles_.pop_back();
}

// Each rectangle that is cut leaves a part on each side of `taken`. A part that is not maximal lies
// in another part on the same side, or in an old rectangle that touches `taken`.
std::uint64_t FreeSpace::occupy(const Rectangle& taken) {
  std::uint64_t effort = 20 + 3 * rectangles_.size();
  const Rectangle grown{{taken.low[0] - 1, taken.low[1] - 1},
                        {taken.high[0] + 1, taken.high[1] + 1}};
  cut_.clear();
  touching_.clear();
  for (std::size_t index = rectangles_.size(); index-- > 0;) {
    const Rectangle& free = rectangles_[index];
    if (!free.meets(grown)) continue;
    if (free.meets(taken)) {
      cut_.push_back(free);
      discard(index);
    } else {
      touching_.push_back(free);
    }
  }
  const auto add_parts = [&](int axis, bool beyond) {
    const std::size_t first = rectangles_.size();
    for (Rectangle part : cut_) {
      (beyond ? part.low : part.high)[axis] = (beyond ? taken.high : taken.low)[axis];
      if (part.side(axis) < shortest_[axis]) continue;
      effort += 15 + 2 * (touching_.size() + rectangles_.size() - first);
      const auto covers = [&](const Rectangle& other) { return other.contains(part); };
      if (std::ranges::any_of(touching_, covers) ||
          std::any_of(rectangles_.begin() + static_cast<std::ptrdiff_t>(first), rectangles_.end(),
                      covers))
        continue;
      for (std::size_t index = rectangles_.size(); index-- > first;) {
        if (part.contains(rectangles_[index])) discard(index);
      }
      rectangles_.push_back(part);
    }
  };
  for (const int axis : {0, 1}) {
    add_parts(axis, false);
    add_parts(axis, true);
  }
  return effort + 15 * cut_.size();
}

Rectangle best_corner(const Rectangle& free, Sides sides, const Rectangle& window,
                      std::span<const Rectangle> taken, std::array<double, 2> direction) {
  std::array<Rectangle, 4> corners{};
  std::array<double, 4> contact{};
  for (int corner = 0; corner < 4; ++corner) {
    for (const int axis : {0, 1}) {
      const bool far = (corner >> axis & 1) != 0;
      corners[corner].low[axis] = far ? free.high[axis] - sides[axis] : free.low[axis];
      corners[corner].high[axis] = corners[corner].low[axis] + sides[axis];
      if (far ? free.high[axis] == window.high[axis] : free.low[axis] == window.low[axis])
        contact[corner] += real(sides[1 - axis]);
      if (far == (direction[axis] < 0)) contact[corner] += kDirectionWeight * real(sides[1 - axis]);
    }
  }
  for (const Rectangle& other : taken) {
    for (const int axis : {0, 1}) {
      if (other.high[axis] != free.low[axis] && other.low[axis] != free.high[axis]) continue;
      for (int corner = 0; corner < 4; ++corner) {
        const Rectangle& place = corners[corner];
        if (other.high[axis] != place.low[axis] && other.low[axis] != place.high[axis]) continue;
        contact[corner] +=
            real(std::max<Length>(0, std::min(other.high[1 - axis], place.high[1 - axis]) -
                                         std::max(other.low[1 - axis], place.low[1 - axis])));
      }
    }
  }
  return corners[std::ranges::max_element(contact) - contact.begin()];
}

void slide(Rectangle& place, int axis, bool down, const Rectangle& window,
           std::span<const Rectangle> taken) {
  Length least = window.low[axis];
  Length most = window.high[axis];
  for (const Rectangle& other : taken) {
    const bool in_line = place.meets_along(1 - axis, other);
    least =
        std::max(least, in_line && other.high[axis] <= place.low[axis] ? other.high[axis] : least);
    most = std::min(most, in_line && other.low[axis] >= place.high[axis] ? other.low[axis] : most);
  }
  const Length shift = down ? least - place.low[axis] : most - place.high[axis];
  place.low[axis] += shift;
  place.high[axis] += shift;
}

Sides shortest_sides(const Problem& problem) {
  Sides shortest{problem.width, problem.height};
  for (const Kind& kind : problem.kinds) {
    shortest = {std::min(shortest[0], kind.width), std::min(shortest[1], kind.height)};
    if (kind.turns)
      shortest = {std::min(shortest[0], kind.height), std::min(shortest[1], kind.width)};
  }
  return shortest;
}

}  // namespace snug::heuristics
