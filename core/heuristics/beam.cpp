#include "core/heuristics/beam.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "core/heuristics/evaluation.hpp"
#include "core/heuristics/network_scorer.hpp"

namespace snug::heuristics {
namespace {

/// Candidates kept for each place in the beam, as many turn out to be duplicates or hopeless. The
/// network foresees that, and needs no spare ones.
constexpr std::size_t kCandidatesPerPlace = 3;
/// The badness averages the penalty over at most this many pieces left, so that it favours
/// positions that are nearly complete.
constexpr double kMostSharing = 10;
/// What each step of the skyline adds to the badness.
constexpr float kStepCost = 0.03F;
/// With more pieces left than this, the beam narrows in proportion: width matters most near the
/// end.
constexpr std::size_t kFullWidthFrom = 40;
/// The same for the network, whose beam narrows with the square.
constexpr double kFullNetworkWidthFrom = 20;

std::unique_ptr<MoveScorer> scorer_for(const Subproblem& subproblem, const Beam::Settings& settings,
                                       std::span<const double> penalties) {
  if (settings.weights == nullptr)
    return std::make_unique<NetworkScorer>(subproblem, network::trained_network());
  return std::make_unique<Evaluator>(subproblem, *settings.weights, penalties, settings.both_ends);
}

}  // namespace

Beam::Beam(Subproblem subproblem, const Settings& settings, std::vector<double> penalties,
           std::uint64_t seed)
    : subproblem_(std::move(subproblem)),
      settings_(settings),
      penalties_(std::move(penalties)),
      scorer_(scorer_for(subproblem_, settings_, penalties_)),
      random_(seed),
      pieces_left_(subproblem_.problem().piece_count()),
      candidates_kept_(candidates_for(settings_.width)),
      tallies_(std::bit_ceil(4 * candidates_kept_)),
      position_(subproblem_.start()) {
  const std::size_t kinds = position_.counts.size();
  same_pieces_allowed_ = 1 + settings_.same_pieces * settings_.width / (kinds * kinds);
  effort_ = 3000 + 300 * kinds + 2 * tallies_.size();
}

std::uint64_t Beam::advance() {
  if (trail_.empty()) {
    State start{};
    for (std::size_t kind = 0; kind < position_.counts.size(); ++kind) {
      start.penalty += penalties_[kind] * position_.counts[kind];
    }
    scorer_->set_pieces_left(pieces_left_);
    expand({}, start);
    ended_ = ended_ || trail_.empty();
  } else if (next_waiting_ < waiting_.size() && current_.states.size() < width()) {
    admit(waiting_[next_waiting_++].link);
  } else {
    descend();
  }
  return std::exchange(effort_, 0) + scorer_->take_effort();
}

std::size_t Beam::width() const {
  std::size_t width = settings_.width * kFullWidthFrom / pieces_left_;
  if (settings_.weights == nullptr) {
    const double share = kFullNetworkWidthFrom / static_cast<double>(pieces_left_);
    width = static_cast<std::size_t>(static_cast<double>(settings_.width) * share * share);
  }
  return std::clamp(width, std::min<std::size_t>(2, settings_.width), settings_.width);
}

std::size_t Beam::candidates_for(std::size_t width) const {
  return (settings_.weights == nullptr ? width : kCandidatesPerPlace * settings_.width) + 12;
}

void Beam::admit(Link link) {
  State state = parents_.states[link.parent];
  const std::uint32_t kind = subproblem_.shapes()[link.move.shape].kind;
  state.penalty -= penalties_[kind];
  state.pieces_hash += mix(kind + 1);
  effort_ += 40;
  if (tally(state.pieces_hash) >= same_pieces_allowed_) return;

  const std::size_t kinds = position_.counts.size();
  position_.skyline.assign({&parents_.steps[state.first_step], state.step_count},
                           subproblem_.problem().height);
  std::copy_n(&parents_.counts[link.parent * kinds], kinds, position_.counts.begin());
  position_.slack = state.slack;
  subproblem_.apply(position_, link.move);
  effort_ += 300 + kinds;
  if (same_pieces_allowed_ > 1 && tally(state.pieces_hash + position_.skyline.hash())++ > 0) return;
  link.parent += parents_.first_link;
  expand(link, state);
}

void Beam::expand(Link link, State state) {
  moves_.clear();
  if (!scorer_->score_moves(position_, moves_)) return;
  ++tally(state.pieces_hash);
  const float badness = badness_of(state);
  if (badness < badness_) {
    badness_ = badness;
    best_link_ = trail_.size();
  }
  const std::span<const Step> steps = position_.skyline.steps();
  const auto index = static_cast<std::uint32_t>(current_.states.size());
  state.first_step = static_cast<std::uint32_t>(current_.steps.size());
  state.step_count = static_cast<std::uint32_t>(steps.size());
  state.slack = position_.slack;
  trail_.push_back(link);
  current_.states.push_back(state);
  current_.steps.insert(current_.steps.end(), steps.begin(), steps.end());
  current_.counts.insert(current_.counts.end(), position_.counts.begin(), position_.counts.end());

  for (const ScoredMove& option : moves_) {
    if (pieces_left_ == 1) {
      best_link_ = trail_.size();
      trail_.push_back({current_.first_link + index, option.move});
      ended_ = complete_ = true;
      return;
    }
    float score = option.score;
    if (score + settings_.noise <= threshold_) continue;
    score += settings_.noise * static_cast<float>(random_.fraction());
    if (score <= threshold_) continue;
    offered_.push_back({score, {index, option.move}});
    if (offered_.size() == 2 * candidates_kept_) trim();
  }
}

float Beam::badness_of(const State& state) const {
  const Skyline& skyline = position_.skyline;
  const auto open_steps = std::ranges::count_if(
      skyline.steps(), [&](const Step& step) { return step.y < skyline.ceiling(); });
  return quick_log(std::max(1.0, state.penalty)) -
         settings_.sharing * quick_log(std::min(kMostSharing, static_cast<double>(pieces_left_))) +
         kStepCost * static_cast<float>(open_steps);
}

// A collision forgets the older count, which at worst admits a duplicate.
std::uint32_t& Beam::tally(std::uint64_t hash) {
  Tally& entry = tallies_[hash & (tallies_.size() - 1)];
  const auto high_bits = static_cast<std::uint32_t>(hash >> 32);
  if (entry.high_bits != high_bits) entry = {high_bits, 0};
  return entry.count;
}

void Beam::trim() {
  const auto cut = offered_.begin() + static_cast<std::ptrdiff_t>(candidates_kept_);
  std::nth_element(offered_.begin(), cut, offered_.end());
  threshold_ = cut->score;
  effort_ += 30 * offered_.size();
  offered_.erase(cut, offered_.end());
}

void Beam::descend() {
  if (offered_.empty()) {
    ended_ = true;
    return;
  }
  if (offered_.size() > candidates_kept_) trim();
  std::sort(offered_.begin(), offered_.end());
  effort_ += 8 * offered_.size() * std::bit_width(offered_.size());
  std::swap(waiting_, offered_);
  std::swap(parents_, current_);
  offered_.clear();
  current_.states.clear();
  current_.steps.clear();
  current_.counts.clear();
  current_.first_link = static_cast<std::uint32_t>(trail_.size());
  next_waiting_ = 0;
  threshold_ = std::numeric_limits<float>::lowest();
  scorer_->set_pieces_left(--pieces_left_);
  candidates_kept_ = candidates_for(width());
}

Beam::Result Beam::result() {
  std::vector<Move> moves;
  for (std::size_t link = best_link_; link != 0; link = trail_[link].parent) {
    moves.push_back(trail_[link].move);
  }
  position_ = subproblem_.start();
  Layout layout;
  for (; !moves.empty(); moves.pop_back())
    layout.push_back(subproblem_.apply(position_, moves.back()));
  return {std::move(layout), position_.skyline};
}

}  // namespace snug::heuristics
