#include "core/heuristics/refill.hpp"

#include <algorithm>
#include <limits>
#include <tuple>

namespace snug::heuristics {
namespace {

constexpr Length kEndless = std::numeric_limits<Length>::max();
constexpr double kWorst = -std::numeric_limits<double>::infinity();

/// The highest charges for the area that a piece takes, and for what it makes unusable, in usual
/// prices. Low ones favour valuable pieces; high ones favour dense pieces, and those that fit well.
constexpr double kAreaCharge = 0.75;
constexpr double kWasteCharge = 2;
/// The largest share that chance adds to a piece's worth, and to how well it fits a rectangle.
constexpr double kWorthNoise = 1;
constexpr double kFitNoise = 0.5;
/// A side counts as half touching when this share of the piece's length is left free beyond it.
constexpr double kNearMiss = 0.125;
/// How often copies go one at a time, in one row or column, and in fewer than would fit. More
/// varies the layouts, but breaks up the regular ones.
constexpr double kSingleChance = 0.15;
constexpr double kLineChance = 0.15;
constexpr double kShortenChance = 0.2;

bool holds(const Rectangle& free, const std::array<Length, 2>& sides) {
  return sides[0] <= free.side(0) && sides[1] <= free.side(1);
}

}  // namespace

std::uint64_t Refill::start(const Rectangle& window, std::span<const Rectangle> taken,
                            std::span<const Supply> supplies, double price, bool by_piece) {
  window_ = window;
  taken_.assign(taken.begin(), taken.end());
  supplies_.assign(supplies.begin(), supplies.end());
  occupied_ = 0;
  placed_.clear();
  ranked_ = false;
  by_piece_ = by_piece;
  area_price_ = price * kAreaCharge * random_.fraction();
  waste_price_ = price * kWasteCharge * random_.fraction();
  for (double& part : direction_) part = 2 * random_.fraction() - 1;

  Sides shortest{kEndless, kEndless};
  for (const Supply& supply : supplies) {
    const Kind& kind = problem_.kinds[supply.kind];
    shortest[0] = std::min({shortest[0], kind.width, kind.turns ? kind.height : kEndless});
    shortest[1] = std::min({shortest[1], kind.height, kind.turns ? kind.width : kEndless});
  }
  space_.reset(window, shortest);
  return 50 + 4 * supplies.size();
}

std::uint64_t Refill::advance() {
  if (occupied_ < taken_.size()) return space_.occupy(taken_[occupied_++]);
  if (!ranked_) return rank_candidates();
  return by_piece_ ? place_next_piece() : fill_next_corner();
}

std::uint64_t Refill::rank_candidates() {
  Sides longest{};
  for (const Rectangle& free : space_.rectangles())
    longest = {std::max(longest[0], free.side(0)), std::max(longest[1], free.side(1))};
  const double noise = kWorthNoise * random_.fraction() * random_.fraction();
  candidates_.clear();
  shortest_ = {kEndless, kEndless};
  for (std::uint32_t index = 0; index < supplies_.size(); ++index) {
    const Kind& kind = problem_.kinds[supplies_[index].kind];
    for (const bool turned : {false, true}) {
      const Sides sides = turned ? Sides{kind.height, kind.width} : Sides{kind.width, kind.height};
      if ((turned && !kind.turns) || sides[0] > longest[0] || sides[1] > longest[1]) continue;
      const double worth = supplies_[index].worth * (1 + noise * random_.fraction());
      candidates_.push_back(
          {sides, worth - area_price_ * real(sides[0]) * real(sides[1]), index, turned});
      shortest_ = {std::min(shortest_[0], sides[0]), std::min(shortest_[1], sides[1])};
    }
  }
  if (by_piece_) {
    std::ranges::sort(candidates_, [](const Candidate& one, const Candidate& other) {
      return std::tie(one.gain, one.supply, one.turned) <
             std::tie(other.gain, other.supply, other.turned);
    });
  }
  ranked_ = true;
  return 50 + 6 * supplies_.size() + (by_piece_ ? 50 : 8) * candidates_.size();
}

// The piece of the highest gain goes to the rectangle that it fits most closely.
std::uint64_t Refill::place_next_piece() {
  const Candidate next = candidates_.back();
  const Rectangle* best_free = nullptr;
  Candidate best = next;
  double best_score = kWorst;
  const bool turns = problem_.kinds[supplies_[next.supply].kind].turns;
  const std::uint64_t effort = 25 + (turns ? 12 : 6) * space_.rectangles().size();
  for (const Rectangle& free : space_.rectangles()) {
    for (const bool turn : {false, true}) {
      Candidate candidate = next;
      if (turn) candidate = {{next.sides[1], next.sides[0]}, next.gain, next.supply, !next.turned};
      if ((turn && !turns) || !holds(free, candidate.sides)) continue;
      double score = 0;
      for (const int axis : {0, 1}) {
        const double side = real(candidate.sides[axis]);
        score += real(candidate.sides[1 - axis]) * side /
                 (side + real(free.side(axis) - candidate.sides[axis]) / kNearMiss);
      }
      score *= 1 + kFitNoise * random_.fraction();
      if (score <= best_score) continue;
      best_score = score;
      best = candidate;
      best_free = &free;
    }
  }
  if (best_free == nullptr || supplies_[next.supply].copies == 0) {
    candidates_.pop_back();
    return effort;
  }
  return effort + place(best, *best_free, repeats(best, *best_free, draw_repetition()));
}

// The next rectangle takes the pieces of the highest gain, less the strips that they leave
// unusable.
std::uint64_t Refill::fill_next_corner() {
  const std::vector<Rectangle>& rectangles = space_.rectangles();
  const auto next = std::ranges::min_element(rectangles, {}, [&](const Rectangle& free) {
    double distance = 0;
    for (const int axis : {0, 1})
      distance += direction_[axis] * real(direction_[axis] > 0 ? free.low[axis] : free.high[axis]);
    return distance;
  });
  const Rectangle free = *next;
  const Repetition repetition = draw_repetition();
  std::uint64_t effort = 30 + 4 * rectangles.size() + 3 * candidates_.size();
  const Candidate* best = nullptr;
  double best_score = kWorst;
  for (const Candidate& candidate : candidates_) {
    if (!holds(free, candidate.sides) || supplies_[candidate.supply].copies == 0) continue;
    effort += 12;
    const Sides counts = repeats(candidate, free, repetition);
    double used = 1;
    double spent = 1;
    for (const int axis : {0, 1}) {
      const Length side = counts[axis] * candidate.sides[axis];
      used *= real(side);
      spent *= real(free.side(axis) - side < shortest_[axis] ? free.side(axis) : side);
    }
    const double score =
        candidate.gain * real(counts[0] * counts[1]) - waste_price_ * (spent - used);
    if (score <= best_score) continue;
    best_score = score;
    best = &candidate;
  }
  if (best != nullptr) return effort + place(*best, free, repeats(*best, free, repetition));
  space_.discard(next - rectangles.begin());
  return effort;
}

Refill::Repetition Refill::draw_repetition() {
  const double draw = random_.fraction();
  return {static_cast<int>(random_.below(2)), draw < kSingleChance                 ? 0
                                              : draw < kSingleChance + kLineChance ? 1
                                                                                   : 2};
}

Sides Refill::repeats(const Candidate& candidate, const Rectangle& free,
                      Repetition repetition) const {
  Sides counts{1, 1};
  Length copies = supplies_[candidate.supply].copies;
  for (int step = 0; step < repetition.axes && copies > 1; ++step) {
    const int axis = repetition.first_axis ^ step;
    counts[axis] = std::min(copies, free.side(axis) / candidate.sides[axis]);
    copies /= counts[axis];
  }
  return counts;
}

std::uint64_t Refill::place(Candidate candidate, const Rectangle& free, Sides counts) {
  if (counts[0] * counts[1] > 1 && random_.fraction() < kShortenChance) {
    Length& count = counts[random_.below(2)];
    count = random_.between(1, count);
  }
  const Rectangle place =
      best_corner(free, {counts[0] * candidate.sides[0], counts[1] * candidate.sides[1]}, window_,
                  taken_, direction_);
  Supply& supply = supplies_[candidate.supply];
  const auto copies = static_cast<std::uint32_t>(counts[0] * counts[1]);
  supply.copies -= copies;
  placed_.push_back({place, supply.kind, copies, candidate.turned});
  taken_.push_back(place);
  return 200 + 5 * taken_.size();
}

}  // namespace snug::heuristics
