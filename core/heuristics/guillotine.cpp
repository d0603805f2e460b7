#include "core/heuristics/guillotine.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>
#include <vector>

namespace snug::heuristics {
namespace {

using Outcome = ShelfFill::Outcome;

/// Kinds are chosen in tiers of density, which end at these multiples of the first one's cover.
constexpr std::array<double, 3> kTierCovers{1, 1.5, 3};
/// An attempt draws its PanelSearch::Settings up to these. High ones suit few pieces.
constexpr double kPackingTemperature = 0.04;
constexpr double kPackingGrowth = 0.01;
constexpr double kChoosingTemperature = 0.1;
/// The most tries of the shelves, for each move that follows and in all. More give a better start.
constexpr double kTriesPerMove = 2;
constexpr double kMostTries = 300;
/// Shelves are filled once more for each so many pieces, up to a limit. Annealing soon forgets the
/// start of a small layout, but not that of a large one.
constexpr std::size_t kPiecesPerFill = 16;
constexpr std::size_t kMostFills = 16;
/// A layout of more pieces gets a lower temperature, as it would not recover in time.
constexpr double kMostHotPieces = 30;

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
  // Many kinds may share a grade, so a small cover leaves out the grade that completes it.
  if (cover < 1) ++grades[0];
  return [&order, grades](std::uint32_t kind) {
    return std::ranges::count_if(grades,
                                 [&](std::size_t grade) { return order.grade_of(kind) < grade; });
  };
}

ShelfFill::Rule draw_rule(double moves_per_piece, Random& random) {
  const double tries = std::min(kMostTries, kTriesPerMove * moves_per_piece) * random.fraction();
  return {.upright = random.below(2) == 0,
          .cross_cuts = 2 * (random.fraction() * random.fraction()),
          .lying = random.below(2) == 0,
          .tries = static_cast<std::size_t>(tries),
          .seed = random.next()};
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
  for (const double cover : DensityOrder::kCovers) {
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
    : problem_(problem),
      random_(random.next()),
      moves_per_piece_(moves_per_piece),
      search_(problem, random.next()),
      settings_{.temperature = kPackingTemperature * random.fraction(),
                .growth = kPackingGrowth * random.fraction()} {
  for (const Kind& kind : problem.kinds) worths_.push_back(real(kind.width) * real(kind.height));
}

CutSearch::CutSearch(const Knapsack& knapsack, double moves_per_piece, Random& random)
    : CutSearch(knapsack.problem, moves_per_piece, random) {
  settings_ = {.temperature = kChoosingTemperature * random.fraction(), .choosing = true};
  density_.emplace(knapsack);
  worths_.assign(knapsack.values.begin(), knapsack.values.end());
  std::vector<std::uint32_t> counts;
  for (const Kind& kind : problem_.kinds) counts.push_back(kind.count);
  search_.set_offer(worths_, counts);
}

std::uint64_t CutSearch::fill_shelves() {
  if (!fill_) {
    ShelfFill::Tier tier;
    if (density_)
      tier = tiers_by_density(*density_,
                              DensityOrder::kCovers[random_.below(DensityOrder::kCovers.size())]);
    fill_.emplace(problem_, draw_rule(moves_per_piece_, random_), tier);
    fill_->add(box_of(problem_));
    shelves_.clear();
    return (density_ ? 60'000 : 2000) + 20 * worths_.size() * std::bit_width(worths_.size());
  }
  if (!fill_->ended()) return fill_->advance(shelves_);
  double worth = 0;
  for (const Spot& spot : shelves_) worth += worths_[spot.kind];
  const bool complete = fill_->pieces_left() == 0;
  fill_.reset();
  if (worth > best_worth_ || complete) {
    best_worth_ = worth;
    best_shelves_.swap(shelves_);
  }
  if (!complete && ++fills_ < std::min(kMostFills, best_shelves_.size() / kPiecesPerFill))
    return 100 + 3 * best_shelves_.size();
  annealing_ = true;
  shelves_ = Layout();
  Sheets sheets(1);
  sheets[0].swap(best_shelves_);
  return search_.start(std::move(sheets), settings_);
}

std::uint64_t CutSearch::advance() {
  if (!annealing_) return fill_shelves();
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
