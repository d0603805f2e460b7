#include "core/heuristics/panel_set.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <numeric>
#include <optional>
#include <stdexcept>
#include <utility>

namespace snug::heuristics {
namespace {

/// A sheet with more pieces is divided, into panels with at most the second number. Larger panels
/// pool more slack, but their moves are slower.
constexpr double kMostWholePieces = 128;
constexpr double kMostPanelPieces = 48;
/// More fixed rectangles than this make a panel too slow, so it is divided too.
constexpr std::size_t kMostFixed = 200;
/// Sheets are opened until they have this many pieces. More offer more trades, but leave the cache.
constexpr double kOpenPieces = 2000;
/// A sheet with more pieces stays as it is, since one step of dividing it would take too long.
constexpr std::size_t kMostSheetPieces = 50'000;
/// What has not been divided after this effort stays as it is. Only deeply nested cuts need more.
constexpr std::uint64_t kMostDividingEffort = 100'000'000;

int longer_axis(const Rectangle& region) { return region.side(0) >= region.side(1) ? 0 : 1; }

// In the middle third.
Length draw_line(const Rectangle& region, int axis, Random& random) {
  const Length third = region.side(axis) / 3;
  return random.between(region.low[axis] + third, region.high[axis] - third);
}

// The line nearest to `wanted` that has pieces on both sides and crosses none.
std::optional<Length> nearest_cut(const Problem& problem, const Layout& pieces, int axis,
                                  Length wanted) {
  std::vector<std::pair<Length, Length>> spans;
  spans.reserve(pieces.size());
  for (const Spot& spot : pieces) {
    const Rectangle place = rectangle_of(problem, spot);
    spans.emplace_back(place.low[axis], place.high[axis]);
  }
  std::ranges::sort(spans);
  std::optional<Length> best;
  Length reach = spans[0].second;
  for (const auto& [low, high] : spans) {
    if (low >= reach && (!best || std::abs(reach - wanted) < std::abs(*best - wanted)))
      best = reach;
    reach = std::max(reach, high);
  }
  return best;
}

}  // namespace

PanelSet::PanelSet(const Problem& problem)
    : problem_(problem), shortest_(shortest_sides(problem)) {}

void PanelSet::assign(Sheets sheets) {
  close();
  sheets_ = std::move(sheets);
  order_.resize(sheets_.size());
  std::iota(order_.rbegin(), order_.rend(), 0);
}

void PanelSet::close() {
  panels_.clear();
  pending_.clear();
  kept_.clear();
  sheet_of_.clear();
  areas_.clear();
}

const Sheets& PanelSet::sheets() {
  if (!ready()) return sheets_;  // No panel has changed yet.
  for (const std::size_t sheet : sheet_of_) sheets_[sheet].clear();
  for (const auto& [sheet, spot] : kept_) sheets_[sheet].clear();
  for (const auto& [sheet, spot] : kept_) sheets_[sheet].push_back(spot);
  for (std::size_t panel = 0; panel < size(); ++panel)
    panels_[panel]->append_to(sheets_[sheet_of_[panel]]);
  return sheets_;
}

std::uint64_t PanelSet::reopen(bool prefer_cuts, Random& random) {
  sheets();
  close();
  prefer_cuts_ = prefer_cuts || problem_.guillotine;
  dividing_effort_ = 0;
  std::size_t load = 0;
  for (std::size_t rank = 0; rank < order_.size(); ++rank) {
    if (rank > 1 && static_cast<double>(load) >= kOpenPieces) break;
    if (rank > 0) std::swap(order_[rank], order_[rank + random.below(order_.size() - rank)]);
    const Layout& pieces = sheets_[order_[rank]];
    if (pieces.size() > kMostSheetPieces) continue;
    Part part{order_[rank], {{0, 0}, {problem_.width, problem_.height}}, pieces, {}};
    for (const Obstacle& obstacle : problem_.obstacles)
      part.fixed.push_back(rectangle_of(obstacle));
    load += pieces.size() + part.fixed.size();
    pending_.push_back(std::move(part));
  }
  return 100 + 60 * pending_.size() + 20 * load;
}

std::uint64_t PanelSet::divide(Random& random) {
  const Part part = std::move(pending_.back());
  pending_.pop_back();
  const std::size_t pieces = part.pieces.size();
  const double most = pieces == sheets_[part.sheet].size() ? kMostWholePieces : kMostPanelPieces;
  if (static_cast<double>(pieces) <= most && part.fixed.size() <= kMostFixed) return add_panel(part);
  const bool may_cut = prefer_cuts_ && part.fixed.empty();
  const std::uint64_t effort = 200 + pieces * (may_cut ? 10 * std::bit_width(pieces) : 20) + 10 * part.fixed.size();
  dividing_effort_ += effort;
  if (dividing_effort_ < kMostDividingEffort &&
      ((may_cut && split_at_cut(part, random)) || (!problem_.guillotine && split_anywhere(part, random))))
    return effort;
  for (const Spot& spot : part.pieces) kept_.emplace_back(part.sheet, spot);
  return effort;
}

bool PanelSet::split_at_cut(const Part& part, Random& random) {
  const int longer = longer_axis(part.region);
  for (const int axis : {longer, 1 - longer}) {
    const std::optional<Length> line = nearest_cut(problem_, part.pieces, axis, draw_line(part.region, axis, random));
    if (!line) continue;
    split(part, axis, *line);
    return true;
  }
  return false;
}

bool PanelSet::split_anywhere(const Part& part, Random& random) {
  const int longer = longer_axis(part.region);
  for (const int axis : {longer, 1 - longer}) {
    if (part.region.side(axis) / 3 < shortest_[axis]) continue;
    split(part, axis, draw_line(part.region, axis, random));
    return true;
  }
  return false;
}

// A piece that the line crosses is fixed on both sides.
void PanelSet::split(const Part& part, int axis, Length line) {
  for (const bool beyond : {false, true}) {
    Part half{part.sheet, part.region, {}, {}};
    (beyond ? half.region.low : half.region.high)[axis] = line;
    for (const Rectangle& place : part.fixed) {
      if (half.region.meets(place)) half.fixed.push_back(place);
    }
    for (const Spot& spot : part.pieces) {
      const Rectangle place = rectangle_of(problem_, spot);
      if (half.region.contains(place)) {
        half.pieces.push_back(spot);
      } else if (half.region.meets(place)) {
        half.fixed.push_back(place);
        if (beyond) kept_.emplace_back(part.sheet, spot);
      }
    }
    pending_.push_back(std::move(half));
  }
}

std::uint64_t PanelSet::add_panel(const Part& part) {
  const std::size_t panel = size();
  if (panel == trees_.size()) {
    trees_.emplace_back(problem_);
    free_panels_.emplace_back(problem_);
  }
  sheet_of_.push_back(part.sheet);
  areas_.push_back(part.region.area());
  if (prefer_cuts_ && part.fixed.empty() && trees_[panel].load(part.region, part.pieces, shortest_)) {
    panels_.push_back(&trees_[panel]);
    return 100 + 150 * part.pieces.size();
  }
  if (problem_.guillotine) throw std::logic_error("a layout that should be guillotine is not");
  panels_.push_back(&free_panels_[panel]);
  return 100 + free_panels_[panel].load(part.region, part.pieces, part.fixed, shortest_);
}

}  // namespace snug::heuristics
