#include "core/heuristics/panel_set.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <numeric>
#include <optional>
#include <utility>

#include "core/heuristics/cut_tree.hpp"
#include "core/heuristics/free_panel.hpp"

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
  open_count_ = 0;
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

std::uint64_t PanelSet::reopen(bool as_trees, Random& random) {
  sheets();
  close();
  if (std::exchange(as_trees_, as_trees) != as_trees) panels_.clear();
  dividing_effort_ = 0;
  whole_ = true;
  std::size_t load = 0;
  for (std::size_t rank = 0; rank < order_.size(); ++rank) {
    if (rank > 1 && static_cast<double>(load) >= kOpenPieces) {
      whole_ = false;
      break;
    }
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
  if (static_cast<double>(pieces) <= most && part.fixed.size() <= kMostFixed)
    return add_panel(part, random);
  whole_ = false;
  const std::uint64_t effort =
      200 + pieces * (as_trees_ ? 10 * std::bit_width(pieces) : 20) + 10 * part.fixed.size();
  dividing_effort_ += effort;
  if (dividing_effort_ < kMostDividingEffort) {
    const int longer = part.region.side(0) >= part.region.side(1) ? 0 : 1;
    for (const int axis : {longer, 1 - longer}) {
      const Length third = part.region.side(axis) / 3;
      std::optional<Length> line =
          random.between(part.region.low[axis] + third, part.region.high[axis] - third);
      if (as_trees_) line = nearest_cut(problem_, part.pieces, axis, *line);
      if (!line || (!as_trees_ && third < shortest_[axis])) continue;
      split(part, axis, *line);
      return effort;
    }
  }
  for (const Spot& spot : part.pieces) kept_.emplace_back(part.sheet, spot);
  return effort;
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

std::uint64_t PanelSet::add_panel(const Part& part, Random& random) {
  if (size() == panels_.size()) {
    if (as_trees_) {
      panels_.push_back(std::make_unique<CutTree>(problem_));
    } else {
      panels_.push_back(std::make_unique<FreePanel>(problem_));
    }
  }
  sheet_of_.push_back(part.sheet);
  areas_.push_back(part.region.area());
  return 100 + panels_[size() - 1]->load(part.region, part.pieces, part.fixed, shortest_, random);
}

}  // namespace snug::heuristics
