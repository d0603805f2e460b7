// Simulated annealing by ruin and recreate, in ever longer rounds.
#include "core/heuristics/value_finder.hpp"

#include <algorithm>
#include <limits>
#include <utility>
#include <vector>

#include "core/heuristics/density_order.hpp"
#include "core/heuristics/guillotine.hpp"
#include "core/heuristics/ruin_recreate.hpp"
#include "core/heuristics/shortlist.hpp"
#include "core/problem/random.hpp"

namespace snug {
namespace {

using heuristics::Cluster;
using heuristics::RuinAndRecreate;

/// The moves of the first round for each cluster, and the factor from one round to the next. Long
/// rounds suit layouts of many pieces, and restarts those of few.
constexpr double kFirstMoves = 20;
constexpr double kRoundGrowth = 1.25;
/// A round starts at a temperature between these, and cools to 0. Low ones suit many pieces.
constexpr double kLowestTemperature = 0.015;
constexpr double kHighestTemperature = 0.1;
/// The most that a cluster costs at the start of a round, as a share of the mean worth of one. More
/// keeps rows of copies whole, but neglects small pieces.
constexpr double kMostClusterCost = 0.12;
/// A layout of more clusters gets a lower temperature, as it would not recover in time.
constexpr double kMostHotClusters = 60;
/// With more kinds a round starts from best-fit, which is better then than a refill of the box.
constexpr std::size_t kMostKindsWithoutBestFit = 400;
/// See RuinAndRecreate::Settings.
constexpr double kByPiece = 0.4;
/// A guillotine layout of more pieces is not looked at after each gain, which would take too long.
constexpr std::size_t kMostCopiedAtOnce = 300;
/// The share by which a running sum of worths may be off.
constexpr double kRounding = 1e-9;

}  // namespace

class ValueFinder::Search {
 public:
  Search(const Knapsack& knapsack, std::uint64_t seed) : random_(seed), shortlist_(knapsack) {}

  std::optional<Layout> run(std::uint64_t effort, Value to_beat) {
    // If one call overspends, the next gets that much less.
    allowed_ += std::min(effort, std::numeric_limits<std::uint64_t>::max() - allowed_);
    while (spent_ < allowed_ && !shortlist_.ready()) spent_ += shortlist_.advance(random_);
    Layout layout =
        shortlist_.part().problem.guillotine ? search_cuts(to_beat) : search_freely(to_beat);
    if (layout.empty()) return std::nullopt;
    for (Spot& spot : layout) spot.kind = shortlist_.kinds()[spot.kind];
    spent_ += 10 * layout.size();
    return layout;
  }

 private:
  // These two return an empty layout if they find none that is worth more.
  Layout search_freely(Value to_beat) {
    std::vector<Cluster> best;
    while (spent_ < allowed_) {
      spent_ += advance();
      if (!round_ || !round_->gained()) continue;
      spent_ += 3 * round_->clusters().size();
      if (const Value value = value_of(round_->clusters()); value > to_beat) {
        to_beat = value;
        best = round_->clusters();
      }
    }
    return heuristics::layout_of(shortlist_.part().problem, best);
  }

  Layout search_cuts(Value to_beat) {
    Layout best;
    double seen = 0;
    while (spent_ < allowed_) {
      if (!cuts_ || cuts_->ended()) {
        cuts_.emplace(shortlist_.part(), moves_per_cluster_, random_);
        moves_per_cluster_ *= kRoundGrowth;
      }
      spent_ += cuts_->advance();
      const bool last_chance = spent_ >= allowed_ || cuts_->ended();
      if (cuts_->placed_count() > kMostCopiedAtOnce && !last_chance) continue;
      const double worth = cuts_->worth();
      if (worth <= seen || worth < static_cast<double>(to_beat) * (1 - kRounding)) continue;
      seen = worth;
      const Layout& layout = cuts_->layout();
      spent_ += 15 * layout.size();
      if (const Value value = shortlist_.part().value_of(layout); value > to_beat) {
        to_beat = value;
        best = layout;
      }
    }
    return best;
  }

  std::uint64_t advance() {
    if (!round_) return start_round();
    const auto clusters = static_cast<double>(std::max<std::size_t>(1, round_->clusters().size()));
    const double progress = static_cast<double>(round_->moves()) / (moves_per_cluster_ * clusters);
    if (progress >= 1) {
      moves_per_cluster_ *= kRoundGrowth;
      return start_round();
    }
    round_->set_temperature(temperature_ * (1 - progress) *
                            std::min(1.0, kMostHotClusters / clusters));
    return round_->advance();
  }

  std::uint64_t start_round() {
    const Knapsack& part = shortlist_.part();
    std::vector<double> worths;
    for (const Value value : part.values) worths.push_back(static_cast<double>(value));
    const double heat = random_.fraction();
    temperature_ = kLowestTemperature + (kHighestTemperature - kLowestTemperature) * heat * heat;
    const RuinAndRecreate::Settings settings{
        .temperature = temperature_,
        .by_piece = kByPiece,
        .cluster_cost = kMostClusterCost * random_.fraction() / temperature_,
        .choosing = true};
    round_.emplace(part.problem, std::move(worths), settings, random_.next());
    const std::size_t kinds = part.values.size();
    if (kinds > kMostKindsWithoutBestFit &&
        part.problem.piece_count() <= RuinAndRecreate::kMostSinglePieces) {
      const heuristics::DensityOrder order(part);
      const std::size_t grade = order.grade_to_cover(1);
      round_->start_with_best_fit(
          order.score(grade, [](const Shape& shape) { return static_cast<float>(shape.width); }));
    }
    return 2000 + 80 * kinds;
  }

  Value value_of(const std::vector<Cluster>& clusters) const {
    Value sum = 0;
    for (const Cluster& cluster : clusters)
      sum += shortlist_.part().values[cluster.kind] * cluster.copies;
    return sum;
  }

  Random random_;
  heuristics::Shortlist shortlist_;
  std::optional<RuinAndRecreate> round_;
  std::optional<heuristics::CutSearch> cuts_;  // The round, if the layout must be guillotine.
  double temperature_ = 0;                     // At the start of the round.
  double moves_per_cluster_ = kFirstMoves;
  std::uint64_t allowed_ = 0;
  std::uint64_t spent_ = 0;
};

ValueFinder::ValueFinder(const Knapsack& knapsack, std::uint64_t seed, unsigned stream)
    : search_(std::make_unique<Search>(knapsack, mix(seed) + stream)) {}
ValueFinder::ValueFinder(ValueFinder&& other) noexcept = default;
ValueFinder& ValueFinder::operator=(ValueFinder&& other) noexcept = default;
ValueFinder::~ValueFinder() = default;

std::optional<Layout> ValueFinder::run(std::uint64_t effort, Value to_beat) {
  return search_->run(effort, to_beat);
}

}  // namespace snug
