#include "benchmarks/training/learner.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "benchmarks/training/gradient.hpp"
#include "core/heuristics/network_scorer.hpp"

namespace snug::training {
namespace {

using network::Network;
using network::Weights;

/// An example counts in proportion to exp(this times its score). With 0, hopeless moves would be
/// pushed down for ever; with 1, only the best few would count.
constexpr double kAttention = 0.3;
/// With 1, a score learns the logarithm of the mean of exp(target), and with 0 the mean target.
/// Less is steadier, and undervalues a small chance of a great position.
constexpr double kOptimism = 0.6;
/// The weight of the packings found, beside the targets. They are noisier, but have no bias.
constexpr double kCreditWeight = 10;
constexpr double kSharpnessRate = 0.003;
/// With so few pieces left a beam seldom has to choose, so those batches count less.
constexpr std::size_t kFewPieces = 6;
constexpr double kFewPiecesWeight = 0.3;
/// To save time, a smaller slope is rounded to this or to 0, at random.
constexpr double kLeastSlope = 0.04;

constexpr float kMomentum = 0.9F;
constexpr float kSquaresMomentum = 0.995F;
constexpr float kWeightDecay = 0.02F;
constexpr float kSteadyShare = 0.1F;

/// From logarithms to shares that add up to 1.
void normalise(std::vector<double>& values) {
  const double most = std::ranges::max(values);
  double sum = 0;
  for (double& value : values) sum += value = std::exp(value - most);
  for (double& value : values) value /= sum;
}

}  // namespace

Learner::Learner(std::uint64_t seed) : random_(seed) {
  Weights weights{};
  for (float& weight : weights) weight = static_cast<float>(0.34 * (random_.fraction() - 0.5));
  network_ = std::bit_cast<Network>(weights);
  for (float& weight : network_.move_output) weight /= 5;
  network_.position_output = network_.position_output_by_size = {};
  network_.position_output[0][network::kStepCount] = -2.7F;
  network::Units& by_size = network_.position_output_by_size[0];
  by_size[network::kSparePerPiece] = 1.8F;
  by_size[network::kMeanWidth] = by_size[network::kMeanHeight] = -1.1F;
  steady_ = network_;
}

// The loss is the divergence between two distributions over the batch: the attention, and the
// attention tilted by each score's error. It ignores an error that all scores share. The gradient
// treats the attention as given.
double Learner::study(const Batch& batch) {
  const Problem& problem = batch.subproblem->problem();
  heuristics::NetworkScorer scorer(*batch.subproblem, network_);
  scorer.set_pieces_left(batch.pieces_left);
  std::vector<double> scores;
  std::vector<double> attention;
  std::vector<double> tilted;
  for (const Example& example : batch.examples) {
    const int move = scorer.retrace(example.position(problem), example.move);
    const double score = scorer.trace().moves.score[move];
    scores.push_back(score);
    attention.push_back(kAttention * score);
    tilted.push_back(kAttention * score + kOptimism * (example.target - score));
  }
  normalise(attention);
  normalise(tilted);
  double loss = 0;
  std::vector<double> slopes;  // Of the loss, by each score.
  for (std::size_t index = 0; index < scores.size(); ++index) {
    loss += tilted[index] * std::log((tilted[index] + 1e-9) / (attention[index] + 1e-9));
    slopes.push_back(attention[index] - tilted[index]);
  }
  if (batch.has_credit) pull_toward_packings(batch, scores, slopes);

  for (std::size_t index = 0; index < scores.size(); ++index) {
    const double slope = slopes[index] * (batch.pieces_left <= kFewPieces ? kFewPiecesWeight : 1);
    const double share = std::min(1.0, std::abs(slope) / kLeastSlope);
    if (random_.fraction() >= share) continue;
    const Example& example = batch.examples[index];
    const int move = scorer.retrace(example.position(problem), example.move);
    add_gradient(network_, scorer.trace(), move, static_cast<float>(slope / share), gradient_);
  }
  return loss;
}

// Logistic regression of the credit on the scores. The beam itself favours high scores, so it would
// always pay to stretch them. The sharpness takes that up, and only their order is learned.
void Learner::pull_toward_packings(const Batch& batch, const std::vector<double>& scores,
                                   std::vector<double>& slopes) {
  double& sharpness = sharpness_[std::min(batch.pieces_left / 4, sharpness_.size() - 1)];
  std::vector<double> expected = scores;
  for (double& value : expected) value *= sharpness;
  normalise(expected);
  double by_sharpness = 0;
  for (std::size_t index = 0; index < scores.size(); ++index) {
    const double excess = expected[index] - batch.examples[index].credit;
    slopes[index] += kCreditWeight * excess;
    by_sharpness += excess * scores[index];
  }
  sharpness -= kSharpnessRate * std::clamp(by_sharpness, -5.0, 5.0);
}

void Learner::update(float rate) {
  auto weights = std::bit_cast<Weights>(network_);
  auto steady = std::bit_cast<Weights>(steady_);
  const auto gradient = std::bit_cast<Weights>(gradient_);
  const auto updates = static_cast<float>(++updates_);
  const float momentum_scale = 1 / (1 - std::pow(kMomentum, updates));
  const float squares_scale = 1 / (1 - std::pow(kSquaresMomentum, updates));
  for (std::size_t index = 0; index < weights.size(); ++index) {
    momentum_[index] += (1 - kMomentum) * (gradient[index] - momentum_[index]);
    squares_[index] +=
        (1 - kSquaresMomentum) * (gradient[index] * gradient[index] - squares_[index]);
    const float direction =
        momentum_[index] * momentum_scale / (std::sqrt(squares_[index] * squares_scale) + 3e-5F);
    weights[index] -= rate * (direction + kWeightDecay * weights[index]);
    steady[index] += kSteadyShare * (weights[index] - steady[index]);
  }
  network_ = std::bit_cast<Network>(weights);
  steady_ = std::bit_cast<Network>(steady);
  gradient_ = {};
}

}  // namespace snug::training
