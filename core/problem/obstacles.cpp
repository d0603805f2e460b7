#include "core/problem/obstacles.hpp"

#include <algorithm>
#include <string>
#include <utility>

namespace snug {
namespace {

// The steps that `free_starts` may take for all kinds. More cut more starts, but start slower.
constexpr Area kMostStartSteps = 1 << 22;
// Some steps that cannot be stopped take the square of this.
constexpr std::size_t kMostParts = 10'000;

// Adds the parts of `whole` outside `taken`: full columns on its left and right, then what is below
// and above it.
void add_difference(Obstacle whole, const Obstacle& taken, std::vector<Obstacle>& parts) {
  if (taken.is_thin() || !taken.meets_columns(whole.left, whole.right) ||
      !taken.meets_rows(whole.bottom, whole.top)) {
    parts.push_back(whole);
    return;
  }
  const Length left = std::max(whole.left, taken.left);
  const Length right = std::min(whole.right, taken.right);
  for (const Obstacle& part : {Obstacle{whole.left, whole.bottom, left, whole.top},
                               Obstacle{right, whole.bottom, whole.right, whole.top},
                               Obstacle{left, whole.bottom, right, taken.bottom},
                               Obstacle{left, taken.top, right, whole.top}}) {
    if (!part.is_thin()) parts.push_back(part);
  }
}

// The obstacles are sorted by their bottom.
bool has_place(const std::vector<Obstacle>& obstacles, const Shape& shape, Length x,
               Length height) {
  Length y = 0;
  for (const Obstacle& obstacle : obstacles) {
    if (obstacle.meets(x, y, shape.width, shape.height)) y = obstacle.top;
  }
  return y + shape.height <= height;
}

}  // namespace

// Mirrors and slides move pieces onto obstacles, and reductions change the lengths between them.
// Batches, tables and corner stacking do not know them. Two pieces that trade places have a new
// edge between them, which only a thin obstacle can notice.
//
// Every reduction keeps guillotine cuts: a row of blocks is a row of pieces, and free cells can be
// cut out of the waste. But the coarse grid takes longer to find than it saves that engine.
Techniques sound_techniques(const Problem& problem, Techniques techniques) {
  if (problem.guillotine) return techniques & ~kCoarseGrid;
  if (problem.obstacles.empty()) return techniques;
  if (std::ranges::any_of(problem.obstacles, &Obstacle::is_thin)) techniques &= ~kStackOrder;
  return techniques &
         ~(kWallDominance | kMirror | kDiagonal | kLightHalf | kBatches | kSetTables | kTightStack |
           kShrinkBox | kGrowPieces | kSetAside | kCoarseGrid | kUnitsAsSlack);
}

Area free_area(const Problem& problem) {
  Area area = problem.area();
  for (const Obstacle& obstacle : problem.obstacles) area -= obstacle.area();
  return area;
}

std::vector<Obstacle> without_overlaps(const std::vector<Obstacle>& obstacles) {
  std::vector<Obstacle> disjoint;
  for (auto next = obstacles.begin(); next != obstacles.end(); ++next) {
    std::vector<Obstacle> parts{*next};
    for (auto earlier = obstacles.begin(); earlier != next && !next->is_thin(); ++earlier) {
      for (const Obstacle& part : std::exchange(parts, {})) add_difference(part, *earlier, parts);
    }
    disjoint.insert(disjoint.end(), parts.begin(), parts.end());
    if (disjoint.size() > kMostParts) {
      throw InputError("the blocked areas cross each other too often: they make more than " +
                       std::to_string(kMostParts) + " rectangles");
    }
  }
  return disjoint;
}

std::vector<Obstacle> clipped(std::vector<Obstacle> obstacles, Length width, Length height) {
  std::erase_if(obstacles,
                [&](const Obstacle& obstacle) { return !obstacle.meets(0, 0, width, height); });
  for (Obstacle& obstacle : obstacles) {
    obstacle = {std::max<Length>(obstacle.left, 0), std::max<Length>(obstacle.bottom, 0),
                std::min(obstacle.right, width), std::min(obstacle.top, height), obstacle.is_piece};
  }
  return obstacles;
}

bool is_covered(const Obstacle& obstacle, const std::vector<Obstacle>& others) {
  if (obstacle.is_piece || obstacle.is_thin())
    return std::ranges::find(others, obstacle) != others.end();
  Area covered = 0;
  for (const auto& [left, bottom, right, top, is_piece] : others) {
    const Obstacle common{std::max(left, obstacle.left), std::max(bottom, obstacle.bottom),
                          std::min(right, obstacle.right), std::min(top, obstacle.top)};
    covered += is_piece ? 0 : common.area();
  }
  return covered == obstacle.area();
}

Problem with_obstacles_as_pieces(Problem problem) {
  for (const Obstacle& obstacle : std::exchange(problem.obstacles, {})) {
    if (!obstacle.is_thin())
      problem.kinds.push_back({obstacle.right - obstacle.left, obstacle.top - obstacle.bottom});
  }
  return problem;
}

// The obstacles in the shape's columns change only where it reaches one, or has passed one.
std::vector<Starts> free_starts(const Problem& problem, const Shape& shape) {
  const Length end = problem.width - shape.width + 1;
  const Area count = problem.obstacles.size();
  if (count * count * problem.kinds.size() > kMostStartSteps) return {{0, end - 1}};
  std::vector<Obstacle> obstacles = problem.obstacles;
  std::ranges::sort(obstacles, {}, &Obstacle::bottom);
  std::vector<Length> changes{0, end};
  for (const Obstacle& obstacle : obstacles) {
    for (const Length x : {obstacle.left - shape.width + 1, obstacle.right})
      changes.push_back(std::clamp<Length>(x, 0, end));
  }
  std::ranges::sort(changes);
  std::vector<Starts> starts;
  for (std::size_t index = 0; index + 1 < changes.size(); ++index) {
    const Length x = changes[index];
    if (x == changes[index + 1] || !has_place(obstacles, shape, x, problem.height)) continue;
    if (starts.empty() || starts.back().last + 1 < x) starts.push_back({x, x});
    starts.back().last = changes[index + 1] - 1;
  }
  return starts;
}

}  // namespace snug
