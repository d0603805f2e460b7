#include "benchmarks/training/examples.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "core/heuristics/network_scorer.hpp"

namespace snug::training {
namespace {

using heuristics::Position;
using heuristics::ScoredMove;

constexpr float kHopeless = -std::numeric_limits<float>::infinity();
/// With up to so many pieces left, a score is the logarithm of the number of completions. Earlier a
/// beam can follow only the best of them, so the soft maximum becomes harder.
constexpr double kCountingFrom = 7;
/// The last depths of a failed beam hold only hopeless positions. Learning to rank those drives
/// the scores apart without end.
constexpr std::size_t kDoomedDepths = 3;
/// A wider beam is more like the finder's, and slower.
constexpr std::size_t kMostExamples = 96;
/// More shows what poor moves lead to, and less finds more packings.
constexpr double kMeanNoise = 0.9;

struct Candidate {
  double key;
  std::size_t parent;
  heuristics::Move move;
};

float target_of(const std::vector<ScoredMove>& moves, std::size_t pieces_left) {
  if (moves.empty()) return kHopeless;
  if (pieces_left == 1) return 0;
  const auto softness =
      static_cast<float>(std::min(1.0, kCountingFrom / static_cast<double>(pieces_left)));
  const float best = std::ranges::max(moves, {}, &ScoredMove::score).score;
  float sum = 0;
  for (const ScoredMove& move : moves) sum += std::exp((move.score - best) / softness);
  return best + softness * std::log(sum);
}

Example example_at(const Position& position) {
  const auto steps = position.skyline.steps();
  return {{steps.begin(), steps.end()}, position.counts, position.slack};
}

// Each move of the last batch with a target of 0 ends in a packing.
void pass_credit_back(std::vector<Batch>& batches) {
  std::vector<Example>& last = batches.back().examples;
  const auto packings = static_cast<double>(std::ranges::count(last, 0.0F, &Example::target));
  for (Example& example : last) example.credit = example.target == 0 ? 1 / packings : 0;
  for (std::size_t depth = batches.size() - 1; depth > 0; --depth) {
    for (const Example& example : batches[depth].examples)
      batches[depth - 1].examples[example.parent].credit += example.credit;
  }
  for (Batch& batch : batches) batch.has_credit = true;
}

}  // namespace

Position Example::position(const Problem& problem) const {
  Position position{{}, counts, slack};
  position.skyline.assign(steps, problem.height);
  return position;
}

// Gumbel noise makes the highest keys a sample in proportion to exp(score / noise). No two
// positions of a depth have the same pieces left, so that a batch shows what pieces are worth.
Episode run_episode(const Problem& problem, const network::Network& network, Random& random) {
  const auto subproblem = std::make_shared<heuristics::Subproblem>(problem);
  heuristics::NetworkScorer scorer(*subproblem, network);
  const double noise = kMeanNoise * (0.4 + 1.2 * random.fraction());
  std::vector<Example> level;
  std::vector<Candidate> candidates;
  std::vector<ScoredMove> moves;
  const auto expand = [&](const Position& position, std::size_t pieces_left) {
    moves.clear();
    scorer.set_pieces_left(pieces_left);
    scorer.score_moves(position, moves);
    for (const ScoredMove& move : moves) {
      const float gumbel = -std::log(-std::log(static_cast<float>(random.fraction() * 0.9999)));
      candidates.push_back({move.score + noise * gumbel, level.size(), move.move});
    }
    level.push_back(example_at(position));
    return target_of(moves, pieces_left);
  };

  Episode episode;
  std::size_t pieces_left = problem.piece_count();
  expand(subproblem->start(), pieces_left);
  for (; pieces_left > 1 && !candidates.empty(); --pieces_left) {
    const std::vector<Example> parents = std::exchange(level, {});
    std::vector<Candidate> chosen = std::exchange(candidates, {});
    const auto last = chosen.begin() + std::min(chosen.size(), 2 * kMostExamples);
    std::ranges::partial_sort(chosen, last, std::greater{}, &Candidate::key);
    Batch batch{subproblem, pieces_left, {}};
    for (auto next = chosen.begin(); next != last && level.size() < kMostExamples; ++next) {
      Position position = parents[next->parent].position(problem);
      subproblem->apply(position, next->move);
      if (std::ranges::find(level, position.counts, &Example::counts) != level.end()) continue;
      Example& example = batch.examples.emplace_back(parents[next->parent]);
      example.move = next->move;
      example.parent = next->parent;
      example.target = expand(position, pieces_left - 1);
    }
    if (!candidates.empty()) episode.batches.push_back(std::move(batch));
  }
  episode.packed = !candidates.empty();
  if (episode.packed) {
    pass_credit_back(episode.batches);
  } else {
    episode.batches.resize(std::max(episode.batches.size(), kDoomedDepths) - kDoomedDepths);
  }
  return episode;
}

}  // namespace snug::training
