#include "core/heuristics/guillotine.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>
#include <vector>

#include "core/heuristics/density_order.hpp"

namespace snug::heuristics {
namespace {

using Outcome = ShelfFill::Outcome;

/// In turn, the densest kinds that cover this many times the box go first.
constexpr std::array<double, 3> kCovers{1, 1.3, 0.7};
/// The kinds that follow come in tiers, each of which covers this much more.
constexpr std::array<double, 3> kTierCovers{1, 1.5, 3};
/// The highest temperatures, and growth: see PanelSearch::Settings.
constexpr double kPackingTemperature = 0.05;
constexpr double kPackingGrowth = 0.002;
constexpr double kChoosingTemperature = 0.1;
/// The most tries of the shelves, for each move that follows and in all. More give a better start.
constexpr double kTriesPerMove = 2;
constexpr double kMostTries = 300;
/// A layout of more pieces gets a lower temperature, as it would not recover in time.
constexpr double kMostHotPieces = 60;

Rectangle box_of(const Problem& problem) { return {{0, 0}, {problem.width, problem.height}}; }

// What has been placed when the box is full, or `stopped` says so.
Layout fill_box(const Problem& problem, ShelfFill fill, const std::function<bool()>& stopped) {
  Layout layout;
  fill.add(box_of(problem));
  while (!fill.ended() && !stopped()) fill.advance(layout);
  return layout;
}

// The result refers to `order`.
ShelfFill::Tier tiers_by_density(const DensityOrder& order, double cover) {
  std::array<std::size_t, kTierCovers.size()> grades{};
  for (std::size_t tier = 0; tier < grades.size(); ++tier)
    grades[tier] = order.grade_to_cover(cover * kTierCovers[tier]);
  return [&order, grades](std::uint32_t kind) {
    return std::ranges::count_if(grades,
                                 [&](std::size_t grade) { return order.grade_of(kind) < grade; });
  };
}

ShelfFill::Rule draw_rule(double moves_per_piece, Random& random) {
  const double tries = std::min(kMostTries, kTriesPerMove * moves_per_piece) * random.fraction();
  return {.upright = random.below(2) == 0,
          .cross_cuts = 2 * random.fraction() * random.fraction(),
          .lying = random.below(2) == 0,
          .tries = static_cast<std::size_t>(tries),
          .seed = random.next()};
}

std::uint64_t sorting_effort(const Problem& problem) {
  return 2000 + 20 * problem.kinds.size() * std::bit_width(problem.kinds.size());
}

}  // namespace

std::optional<Layout> pack_on_shelves(const Problem& problem,
                                      const std::function<bool()>& stopped) {
  const std::size_t pieces = problem.piece_count();
  std::optional<Layout> lowest;
  Length lowest_height = 0;
  ShelfFill::for_each_rule(problem, [&](const ShelfFill::Rule& rule) {
    Layout layout = fill_box(problem, {problem, rule}, stopped);
    if (layout.size() < pieces) return stopped() ? Outcome::kStop : Outcome::kWorse;
    Length height = 0;
    for (const Spot& spot : layout) height = std::max(height, rectangle_of(problem, spot).high[1]);
    if (lowest && lowest_height <= height) return Outcome::kWorse;
    lowest = std::move(layout);
    lowest_height = height;
    return pieces > ShelfFill::kMostForAllRules ? Outcome::kStop : Outcome::kBest;
  });
  return lowest;
}

Layout choose_on_shelves(const Knapsack& knapsack, const std::function<bool()>& stopped) {
  const Problem& problem = knapsack.problem;
  const DensityOrder order(knapsack);
  Layout best;
  Value best_value = 0;
  const std::size_t pieces = problem.piece_count();
  const auto is_enough = [&] {
    return stopped() || best.size() == pieces ||
           (!best.empty() && best.size() + problem.kinds.size() > ShelfFill::kMostForAllRules);
  };
  for (const double cover : kCovers) {
    ShelfFill::for_each_rule(problem, [&](const ShelfFill::Rule& rule) {
      if (is_enough()) return Outcome::kStop;
      Layout layout = fill_box(problem, {problem, rule, tiers_by_density(order, cover)}, stopped);
      const Value value = knapsack.value_of(layout);
      if (value <= best_value) return Outcome::kWorse;
      best_value = value;
      best = std::move(layout);
      return Outcome::kBest;
    });
  }
  return best;
}

CutSearch::CutSearch(const Problem& problem, double moves_per_piece, Random& random)
    : fill_(std::in_place, problem, draw_rule(moves_per_piece, random)),
      search_(problem, random.next()),
      settings_{.temperature = kPackingTemperature * random.fraction(),
                .growth = kPackingGrowth * random.fraction()},
      moves_per_piece_(moves_per_piece),
      setup_effort_(sorting_effort(problem)) {
  fill_->add(box_of(problem));
}

CutSearch::CutSearch(const Knapsack& knapsack, double moves_per_piece, Random& random)
    : search_(knapsack.problem, random.next()),
      settings_{.temperature = kChoosingTemperature * random.fraction(),
                .choosing = true},
      moves_per_piece_(moves_per_piece),
      setup_effort_(40'000 + sorting_effort(knapsack.problem)) {
  const DensityOrder order(knapsack);
  const double cover = kCovers[random.below(kCovers.size())];
  fill_.emplace(knapsack.problem, draw_rule(moves_per_piece, random), tiers_by_density(order, cover));
  fill_->add(box_of(knapsack.problem));
  std::vector<double> worths;
  std::vector<std::uint32_t> counts;
  for (const Value value : knapsack.values) worths.push_back(static_cast<double>(value));
  for (const Kind& kind : knapsack.problem.kinds) counts.push_back(kind.count);
  search_.set_offer(worths, counts);
}

std::uint64_t CutSearch::advance() {
  if (fill_) {
    if (!fill_->ended()) return std::exchange(setup_effort_, 0) + fill_->advance(shelves_);
    fill_.reset();
    Sheets sheets(1);
    sheets[0].swap(shelves_);
    return search_.start(std::move(sheets), settings_);
  }
  const auto pieces = static_cast<double>(std::max<std::size_t>(1, search_.placed_count()));
  const double progress = static_cast<double>(search_.moves()) / (moves_per_piece_ * pieces);
  if (search_.left_over().empty()) {
    succeed(layout());
  } else if (progress >= 1) {
    give_up();
  } else {
    search_.set_temperature(settings_.temperature * (1 - progress) *
                            std::min(1.0, kMostHotPieces / pieces));
    return search_.advance();
  }
  return 1;
}

}  // namespace snug::heuristics
