#include "core/heuristics/portfolio.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "core/heuristics/best_fit.hpp"
#include "core/heuristics/blocks.hpp"
#include "core/heuristics/guillotine.hpp"
#include "core/heuristics/near_tiling.hpp"
#include "core/heuristics/network_scorer.hpp"
#include "core/heuristics/repair.hpp"
#include "core/heuristics/ruin_recreate.hpp"

namespace snug::heuristics {
namespace {

// Beyond these, a single step would take too long.
constexpr std::size_t kMostRepairPieces = 10'000;
constexpr std::size_t kMostBeamPieces = 200'000;
constexpr std::size_t kMostBeamKinds = 10'000;

// The network has seen hardly so many pieces in training, and no longer box.
constexpr std::size_t kMostNetworkPieces = 128;
constexpr Length kMostTrainedAspect = 3;
constexpr double kHeadStartPerPiece = 10e6;

constexpr std::size_t kBeamBytes = std::size_t{12} << 20;
constexpr std::size_t kNetworkBeamBytes = std::size_t{48} << 20;
constexpr std::size_t kNarrowestNetworkBeam = 4;
constexpr std::size_t kWidestBlockBeam = 1024;
constexpr std::size_t kNarrowestTilingBeam = 64;

constexpr Repair::Settings kPerfectRepair{
    .beam = {.weights = &kPerfectWeights, .width = 7, .noise = 2, .sharing = 1.33F},
    .patience = 250,
    .most_removed = 18,
    .temperature = 0.13,
    .growth = 0.014};

constexpr Repair::Settings kSlackRepair{
    .beam = {.weights = &kSlackWeights, .width = 14, .noise = 1.4F, .same_pieces = 3},
    .patience = 200,
    .most_removed = 16,
    .temperature = 0.5,
    .growth = 0.005};

constexpr RuinAndRecreate::Settings kPackAll{.temperature = 0.02, .growth = 0.01, .by_piece = 1};
/// The length of the shortest attempts. Longer ones suit large problems, and restarts small ones.
constexpr std::size_t kMovesPerPiece = 40;
/// The most that the squared difference of a piece's sides adds to its area. More places long
/// pieces sooner, at the expense of large ones.
constexpr double kMostElongationWeight = 0.08;

/// 1 1 2 1 1 2 4 1 1 2 1 1 2 4 8 and so on, from index 0: the restarts of Luby and others.
std::size_t luby(std::size_t index) {
  std::size_t place = index + 1;
  while (!std::has_single_bit(place + 1)) place -= std::bit_floor(place) - 1;
  return (place + 1) / 2;
}

Repair::Settings usual_settings(const Problem& problem, Random& random) {
  Repair::Settings settings = problem.slack() == 0 ? kPerfectRepair : kSlackRepair;
  settings.transposed = random.below(2) == 0;
  settings.beam.both_ends = problem.slack() > 0 && random.below(2) == 0;
  return settings;
}

std::unique_ptr<Attempt> repair(const Problem& problem, std::size_t round, Random& random) {
  Repair::Settings settings = usual_settings(problem, random);
  const std::size_t level = std::min<std::size_t>(std::bit_width(luby(round)) - 1, 6);
  settings.beam.width += settings.beam.width * level;
  settings.most_removed += 2 * level;
  // Restarting a large problem is costly, so it gets more patience. A small one has few refills to
  // try.
  settings.patience =
      std::min(settings.patience + problem.piece_count(), 6 * problem.piece_count());
  return std::make_unique<Repair>(problem, settings, random.next());
}

// Where the large pieces fit in few ways, those ways look wasteful early on. Penalties that grow
// fast force the pieces that are left over into the next refill.
std::unique_ptr<Attempt> high_penalty_repair(const Problem& problem, std::size_t round,
                                             Random& random) {
  Repair::Settings settings = usual_settings(problem, random);
  settings.beam.width *= 2;
  settings.beam.sharing = static_cast<float>(round % 2);
  settings.temperature = round % 2 == 0 ? 0.4 : 0.15;
  settings.growth = 0.1 + 0.2 * random.fraction();
  return std::make_unique<Repair>(problem, settings, random.next());
}

// The width doubles along each axis in turn until the memory is used up, and then it varies.
std::unique_ptr<Attempt> wide_beam(const Problem& problem, std::size_t round, Random& random) {
  const std::size_t widest =
      kBeamBytes / (800 + 16 * problem.kinds.size() + 16 * problem.piece_count());
  const std::size_t doublings = std::bit_width(widest);
  Repair::Settings settings = usual_settings(problem, random);
  settings.patience = 0;
  settings.transposed = round % 2 == 1;
  if (round < doublings) {
    settings.beam.width = std::size_t{1} << round;
  } else {
    settings.beam.width = std::max<std::size_t>(1, widest >> random.below(5));
    settings.beam.noise *= static_cast<float>(1 + 2 * random.fraction());
  }
  return std::make_unique<Repair>(problem, settings, random.next());
}

// The same with the network. Chance in the width and in the noise keeps threads apart.
std::unique_ptr<Attempt> network_beam(const Problem& problem, std::size_t round, Random& random) {
  const std::size_t widest = kNetworkBeamBytes / (1000 + 10 * problem.kinds.size());
  const std::size_t doublings = std::min<std::size_t>(round, std::bit_width(widest));
  const std::size_t most = std::min(widest, kNarrowestNetworkBeam << doublings);
  Repair::Settings settings{.beam = {.same_pieces = 4}};
  settings.beam.width = most - random.below(most / 4);
  settings.beam.noise = static_cast<float>(0.3 + (most == widest ? 1.5 : 0.5) * random.fraction());
  settings.transposed = random.below(2) == 0;
  return std::make_unique<Repair>(problem, settings, random.next());
}

std::unique_ptr<Attempt> blocks(const Problem& problem, std::size_t round, Random& random) {
  const std::size_t scale = luby(round / 2);
  return std::make_unique<Blocks>(problem, std::min(kWidestBlockBeam, 4 * scale * scale),
                                  problem.guillotine || round % 2 == 0, random.next());
}

// The width doubles until the memory is used up. The rest varies, since each setting favours
// another way through the same tiling.
std::unique_ptr<Attempt> near_tiling(const Problem& problem, std::size_t round, Random& random) {
  const std::size_t widest = NearTiling::widest(problem, kBeamBytes);
  const std::size_t doublings = std::min<std::size_t>(round, std::bit_width(widest));
  return std::make_unique<NearTiling>(
      problem, NearTiling::Settings{.width = std::min(widest, kNarrowestTilingBeam << doublings),
                                    .transposed = random.below(2) == 0,
                                    .from_higher_wall = random.below(4) == 0,
                                    .tolerance = 0.85 + 0.4 * random.fraction()});
}

std::unique_ptr<Attempt> best_fit(const Problem& problem, std::size_t /*round*/, Random& random) {
  const double lean = random.fraction();
  const double root_of_noise = random.fraction();
  return std::make_unique<BestFit>(problem, [&](const Shape& shape) {
    const double size = lean * real(shape.width) + (1 - lean) * real(shape.height);
    return static_cast<float>(size * (1 + root_of_noise * root_of_noise * random.fraction()));
  });
}

/// Ruin and recreate, until every piece is placed or the moves are used up.
class PackAll : public Attempt {
 public:
  PackAll(const Problem& problem, std::vector<double> worths,
          const RuinAndRecreate::Settings& settings, std::uint64_t moves, std::uint64_t seed)
      : problem_(problem), search_(problem, std::move(worths), settings, seed), moves_(moves) {
    if (problem.kinds.size() > RuinAndRecreate::kMostRefillKinds)
      search_.start_with_best_fit(
          [](const Shape& shape) { return static_cast<float>(shape.width); });
  }

  std::uint64_t advance() override {
    const std::uint64_t effort = search_.advance();
    if (search_.complete()) {
      succeed(layout_of(problem_, search_.clusters()));
    } else if (search_.moves() >= moves_) {
      give_up();
    }
    return effort;
  }

 private:
  const Problem& problem_;
  RuinAndRecreate search_;
  std::uint64_t moves_;
};

// Large pieces and long ones are hard to place, so they are worth more than their area.
std::unique_ptr<Attempt> ruin_and_recreate(const Problem& problem, std::size_t round,
                                           Random& random) {
  const double elongation_weight = kMostElongationWeight * random.fraction();
  std::vector<double> worths;
  for (const Kind& kind : problem.kinds) {
    const double difference = real(kind.width - kind.height);
    const double size =
        real(kind.width) * real(kind.height) + elongation_weight * difference * difference;
    worths.push_back(size * std::sqrt(std::sqrt(size)));
  }
  const std::size_t scale = luby(round);
  RuinAndRecreate::Settings settings = kPackAll;
  settings.growth *= random.fraction() / static_cast<double>(scale);
  const std::size_t pieces = std::min(problem.piece_count(), RuinAndRecreate::kMostSinglePieces);
  return std::make_unique<PackAll>(problem, std::move(worths), settings,
                                   kMovesPerPiece * pieces * scale * scale, random.next());
}

// The other heuristics rest on skylines that can be mirrored and lowered, which obstacles forbid.
std::vector<Heuristic> portfolio_with_obstacles(const Problem& problem) {
  const std::size_t pieces = problem.piece_count();
  std::vector<Heuristic> portfolio;
  if (problem.kinds.size() <= RuinAndRecreate::kMostRefillKinds ||
      pieces <= RuinAndRecreate::kMostSinglePieces)
    portfolio.push_back({ruin_and_recreate, 1});
  portfolio.push_back({best_fit, pieces > 1000 ? 0.2 : 0.01});
  return portfolio;
}

std::unique_ptr<Attempt> cut_search(const Problem& problem, std::size_t round, Random& random) {
  const std::size_t scale = luby(round);
  return std::make_unique<CutSearch>(problem, static_cast<double>(kMovesPerPiece * scale * scale),
                                     random);
}

// A skyline knows nothing of cuts.
std::vector<Heuristic> guillotine_portfolio(const Problem& problem) {
  std::vector<Heuristic> portfolio{{cut_search, 1}};
  if (const double suitability = Blocks::suitability(problem); suitability > 0)
    portfolio.push_back({blocks, suitability});
  return portfolio;
}

// Tilings and long strips mostly fall to the other heuristics sooner, so those have a head start.
// Elsewhere the network finds nearly all packings that take more than a moment.
Heuristic network_heuristic(const Problem& problem) {
  const auto [shorter, longer] = std::minmax(problem.width, problem.height);
  if (problem.slack() > 0 && longer / kMostTrainedAspect < shorter) return {network_beam, 12};
  return {network_beam, 5, kHeadStartPerPiece * static_cast<double>(problem.piece_count())};
}

}  // namespace

std::vector<Heuristic> portfolio_for(const Problem& problem) {
  if (problem.guillotine) return guillotine_portfolio(problem);
  if (!problem.obstacles.empty()) return portfolio_with_obstacles(problem);
  const std::size_t pieces = problem.piece_count();
  const bool perfect = problem.slack() == 0;
  std::vector<Heuristic> portfolio;
  if (pieces <= kMostRepairPieces) portfolio.push_back({repair, 1});
  if (pieces <= 100 && !perfect)
    portfolio.push_back({high_penalty_repair, pieces < 30 ? 1.5 : 0.4});
  if (pieces <= kMostBeamPieces && problem.kinds.size() <= kMostBeamKinds) {
    // With few pieces a wide beam is close to exact.
    portfolio.push_back({wide_beam, pieces < 30 ? 1 : perfect ? 0.1 : 0.3});
  }
  const bool with_network = pieces <= kMostNetworkPieces && NetworkScorer::takes(problem);
  if (with_network) portfolio.push_back(network_heuristic(problem));
  if (const double suitability = Blocks::suitability(problem); suitability > 0) {
    portfolio.push_back({blocks, suitability});
  }
  if (NearTiling::suits(problem))
    portfolio.push_back({near_tiling, with_network && !perfect ? 12 : 1.5});
  portfolio.push_back({best_fit, pieces > 1000 && !perfect ? 0.5 : 0.01});
  return portfolio;
}

}  // namespace snug::heuristics
