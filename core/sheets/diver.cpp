#include "core/sheets/diver.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace snug {
namespace {

// Nanoseconds of pricing from each start, for each piece in it. It grows with the root of the
// number of dives. More finds better patterns, less makes more dives.
constexpr double kPricingEffort = 6'000;
// Pricing has stalled if a round saves less than a part of a sheet, or than a share of all sheets
// that halves with each dive. Smaller ones give better dives, but the first comes later.
constexpr double kLeastGain = 0.002;
constexpr double kFirstLeastShare = 0.002;
constexpr double kTolerance = 1e-4;  // Of a number of sheets.

// The amounts of the patterns are disturbed by up to this, so that dives differ.
constexpr double kNoise = 0.3;
// A node has so many branches, and a dive ends after so many dead ends. More repairs a late
// mistake, fewer an early one.
constexpr std::size_t kMostBranches = 2;
constexpr std::size_t kMostFailures = 6;
// Each step fixes at least one in so many of the sheets left: the first number in the first dive,
// twice that in the second, and so on. Fewer is quicker, and coarser.
constexpr std::size_t kFirstSteps = 3;
constexpr std::size_t kMostSteps = 24;
constexpr double kSetUpCost = 20;  // Nanoseconds for a master problem, for each pair of kinds.

}  // namespace

Diver::Diver(const Problem& problem, std::uint64_t seed, unsigned stream)
    : problem_(problem),
      random_(mix(seed) + stream),
      finder_(problem, random_.next()),
      least_share_(kFirstLeastShare) {
  path_.push_back({MasterProblem(problem, demands_of(problem))});
}

std::optional<Sheets> Diver::run(const PatternPool& pool, std::size_t to_beat, double effort) {
  allowed_ += effort;
  while (spent_ < allowed_) {
    Node& node = path_.back();
    if (!node.starts.empty()) {
      price(node, allowed_);
    } else if (!node.settled) {
      if (node.master.solve(pool, spent_, allowed_)) settle(node, to_beat);
    } else if (node.branches.empty()) {
      backtrack();
    } else {
      descend(node);
      if (std::ranges::max(path_.back().master.demands()) > 0) continue;
      Sheets sheets = fixed_;
      restart();
      if (sheets.size() < to_beat) return sheets;
    }
  }
  return std::nullopt;
}

void Diver::price(Node& node, double until) {
  const double for_piece = kPricingEffort * std::sqrt(static_cast<double>(dives_ + 1));
  while (!node.starts.empty() && spent_ < until) {
    const double effort =
        for_piece * static_cast<double>(node.starts.back().pattern->layout.size());
    for (const SharedPattern& pattern : node.master.find_missing(
             finder_, {&node.starts.back(), 1}, static_cast<std::uint64_t>(effort))) {
      node.master.add(pattern);
      found_.push_back(pattern);
    }
    node.starts.pop_back();
    spent_ += effort;
  }
}

// Begins another round of pricing, or else lists the node's branches.
void Diver::settle(Node& node, std::size_t to_beat) {
  const double sheets = static_cast<double>(node.fixed) + node.master.sheets();
  const double least_gain = std::max(kLeastGain, least_share_ * node.master.sheets());
  const bool stalled = node.sheets_at_round > 0 && node.sheets_at_round - sheets < least_gain;
  node.sheets_at_round = sheets;
  if (!stalled) {
    node.starts = node.master.uses();
    return;
  }
  node.settled = true;
  if (node.fixed == 0) estimate_ = sheets;
  if (sheets > static_cast<double>(to_beat) - 1 + kTolerance) return;
  node.branches = node.master.uses();
  std::vector<std::pair<double, std::size_t>> order;
  for (std::size_t index = 0; index < node.branches.size(); ++index)
    order.emplace_back(node.branches[index].amount + kNoise * random_.fraction(), index);
  std::ranges::sort(order);
  const std::vector<MasterProblem::Use> uses = node.branches;
  for (std::size_t index = 0; index < order.size(); ++index)
    node.branches[index] = uses[order[index].second];
}

// Fixes the best branches, and all but one of the whole copies of any other.
void Diver::descend(Node& node) {
  Demands demands = node.master.demands();
  fixed_.resize(node.fixed);
  const auto wanted = static_cast<std::size_t>(node.master.sheets()) /
                          std::min(kFirstSteps * (dives_ + 1), kMostSteps) +
                      1;
  for (auto use = node.branches.rbegin(); use != node.branches.rend(); ++use) {
    const auto whole = static_cast<std::size_t>(use->amount + kTolerance);
    const std::size_t copies = whole > 1 ? whole - 1 : fixed_.size() < node.fixed + wanted ? 1 : 0;
    for (std::size_t copy = 0; copy < copies; ++copy) fix(use->pattern->layout, demands);
  }
  node.branches.pop_back();
  if (node.branches.size() + kMostBranches <= node.master.uses().size()) node.branches.clear();
  Node child{MasterProblem(problem_, std::move(demands)), fixed_.size()};
  for (MasterProblem::Use& use : node.master.uses()) child.master.add(std::move(use.pattern));
  spent_ += kSetUpCost * static_cast<double>(problem_.kinds.size() * problem_.kinds.size()) / 2;
  path_.push_back(std::move(child));
}

// Where no copy of a piece is left, the largest that fits inside it takes its place.
void Diver::fix(const Layout& layout, Demands& demands) {
  Layout sheet;
  Layout vacant;
  for (const Spot& spot : layout) {
    (demands[spot.kind] > 0 ? sheet : vacant).push_back(spot);
    if (demands[spot.kind] > 0) --demands[spot.kind];
  }
  for (const Spot& spot : vacant) {
    const Shape place = shape_at(problem_, spot);
    for (std::uint32_t index = spot.kind + 1; index < demands.size(); ++index) {
      const Kind& kind = problem_.kinds[index];
      if (demands[index] == 0 || !fits_within(kind, place.width, place.height)) continue;
      const bool turned = kind.width > place.width || kind.height > place.height;
      sheet.push_back({index, turned, spot.x, spot.y});
      --demands[index];
      break;
    }
  }
  if (!sheet.empty()) fixed_.push_back(std::move(sheet));
}

void Diver::backtrack() {
  while (path_.size() > 1 && path_.back().branches.empty()) path_.pop_back();
  if (path_.back().branches.empty() || ++failures_ == kMostFailures) restart();
}

void Diver::restart() {
  path_.erase(path_.begin() + 1, path_.end());
  path_.front().settled = false;
  path_.front().sheets_at_round = 0;
  path_.front().branches.clear();
  failures_ = 0;
  ++dives_;
  least_share_ /= 2;
}

}  // namespace snug
