#include "core/heuristics/blocks.hpp"

#include <algorithm>
#include <limits>
#include <set>
#include <unordered_set>
#include <utility>

#include "core/heuristics/features.hpp"

namespace snug::heuristics {
namespace {

constexpr std::size_t kMostBlocks = 300;
constexpr float kJoinNoise = 0.7F;
/// A join's surprise counts up to this, beyond which it is almost certainly no coincidence.
constexpr float kCertain = 2;
/// What a state's score loses for each block that is part of no join.
constexpr float kUnjoinedCost = 0.3F;

std::uint64_t size_hash(const Join& join) {
  return mix(mix(static_cast<std::uint64_t>(join.width)) + static_cast<std::uint64_t>(join.height));
}

}  // namespace

double Blocks::suitability(const Problem& problem) {
  const std::size_t pieces = problem.piece_count();
  if (problem.slack() != 0 || pieces < 2 || pieces > kMostBlocks) return 0;
  std::set<Length> sides;
  for (const Kind& kind : problem.kinds) sides.insert({kind.width, kind.height});
  const double variety = static_cast<double>(sides.size()) / static_cast<double>(pieces);
  return variety < 0.4 ? 0 : std::min(1.0, variety * variety * variety * variety);
}

Blocks::Blocks(const Problem& problem, std::size_t beam_width, bool pairs, std::uint64_t seed)
    : problem_(problem),
      beam_width_(beam_width),
      pairs_(pairs),
      random_(seed),
      states_(1),
      threshold_(std::numeric_limits<float>::lowest()) {
  for (std::uint32_t index = 0; index < problem.kinds.size(); ++index) {
    const Kind& kind = problem.kinds[index];
    for (std::uint32_t copy = 0; copy < kind.count; ++copy) {
      states_[0].blocks.push_back(static_cast<std::uint32_t>(blocks_.size()));
      blocks_.push_back(
          {{kind.width, kind.height}, kind.turns || kind.width == kind.height, index});
    }
  }
}

std::uint64_t Blocks::advance() {
  if (next_state_ < states_.size()) return expand(next_state_++);
  const std::uint64_t effort = trim();
  descend();
  return effort + 1000 + 500 * states_.size();
}

std::uint64_t Blocks::expand(std::uint32_t parent) {
  const State& state = states_[parent];
  std::vector<Part> parts;
  std::uint64_t hash = 0;
  for (std::uint32_t index = 0; index < state.blocks.size(); ++index) {
    const Block& block = blocks_[state.blocks[index]];
    const Join& size = block.join;
    hash += size_hash(size);
    parts.push_back({size.width, size.height, index, false});
    if (block.turns && size.width != size.height) {
      parts.push_back({size.height, size.width, index, true});
    }
  }
  std::uint64_t effort =
      list_joins(parts, problem_.width, problem_.height, joins_, !problem_.guillotine);
  if (!pairs_) std::erase_if(joins_, [](const Join& join) { return join.size == 2; });

  // A join scores less if its parts could also go into other joins.
  std::vector<int> choices(state.blocks.size());
  for (const Join& join : joins_) {
    for (const Part& part : join.parts()) ++choices[part.block];
  }
  const float score =
      state.score - kUnjoinedCost * static_cast<float>(std::ranges::count(choices, 0));
  for (const Join& join : joins_) {
    Candidate candidate{score + std::min(kCertain, join.surprise) +
                            kJoinNoise * static_cast<float>(random_.fraction()),
                        parent, hash + size_hash(join), join};
    for (std::size_t slot = 0; slot < join.size; ++slot) {
      std::uint32_t& block = candidate.join.slots[slot].block;
      candidate.score -= quick_log(choices[block]) / static_cast<float>(join.size);
      block = state.blocks[block];
      candidate.hash -= size_hash(blocks_[block].join);
    }
    if (join.size == state.blocks.size()) {  // It has the box's area, and fits it.
      Layout layout;
      for (const Part& part : candidate.join.parts()) lay(part, layout);
      succeed(std::move(layout));
      break;
    }
    if (candidate.score > threshold_) candidates_.push_back(candidate);
  }
  if (candidates_.size() > 4 * beam_width_) effort += trim();
  return effort + 100 * joins_.size();
}

// Keeps the best candidates that leave different sizes.
std::uint64_t Blocks::trim() {
  const std::uint64_t effort = 300 * candidates_.size();
  std::vector<std::pair<float, std::size_t>> order;
  order.reserve(candidates_.size());
  for (const Candidate& candidate : candidates_) order.emplace_back(-candidate.score, order.size());
  std::sort(order.begin(), order.end());
  std::unordered_set<std::uint64_t> seen;
  std::vector<Candidate> best;
  for (const auto& [key, index] : order) {
    if (seen.insert(candidates_[index].hash).second) best.push_back(candidates_[index]);
    if (best.size() < beam_width_) continue;
    threshold_ = best.back().score;
    break;
  }
  candidates_ = std::move(best);
  return effort;
}

void Blocks::descend() {
  std::vector<State> children;
  for (const Candidate& candidate : candidates_) {
    State child{states_[candidate.parent].blocks, candidate.score};
    Block block{candidate.join, true, 0};
    for (const Part& part : candidate.join.parts()) {
      std::erase(child.blocks, part.block);
      block.turns = block.turns && blocks_[part.block].turns;
    }
    child.blocks.push_back(static_cast<std::uint32_t>(blocks_.size()));
    blocks_.push_back(block);
    children.push_back(std::move(child));
  }
  states_ = std::move(children);
  next_state_ = 0;
  candidates_.clear();
  threshold_ = std::numeric_limits<float>::lowest();
  if (states_.empty()) give_up();
}

// A turned block is its mirror image in the diagonal.
void Blocks::lay(const Part& part, Layout& layout) const {
  const Block& block = blocks_[part.block];
  if (block.join.size == 0) {
    layout.push_back({block.kind, part.turned && problem_.kinds[block.kind].turns, part.x, part.y});
  }
  for (Part inner : block.join.parts()) {
    if (part.turned) std::swap(inner.x, inner.y);
    inner.x += part.x;
    inner.y += part.y;
    inner.turned = inner.turned != part.turned;
    lay(inner, layout);
  }
}

}  // namespace snug::heuristics
