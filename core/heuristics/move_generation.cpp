// The moves from a position, each measured by what it changes near its valley.
#include <algorithm>
#include <cstdlib>

#include "core/heuristics/evaluation.hpp"

namespace snug::heuristics {
namespace {

/// Once there are this many moves, no more valleys are closed as waste to find others.
constexpr std::size_t kEnoughMoves = 500;
constexpr bool kValleyByHeadroom = false;

}  // namespace

bool Evaluator::score_moves(const Position& position, std::vector<ScoredMove>& moves) {
  if (!evaluate(position)) return false;
  const std::vector<Shape>& shapes = subproblem_.shapes();
  std::size_t live = 0;
  for (std::uint32_t index = 0; index < shapes.size(); ++index) {
    live_[live] = index;
    live += position.counts[shapes[index].kind] != 0 ? 1 : 0;
  }
  live_count_ = live;
  closed_.assign(position.skyline.steps(), position.skyline.ceiling());
  double closed = 0;
  for (std::uint32_t closures = 0;; ++closures) {
    const int valley = closed_.next_valley(kValleyByHeadroom);
    if (valley == 0) break;
    add_moves(position, valley, closures, closed, moves);
    closed += closed_.capacity(valley);
    if (closed > position.slack || moves.size() >= kEnoughMoves) break;
    closed_.close(valley);
  }
  charge(3 * shapes.size() + 80 * moves.size());
  return true;
}

// A shape goes against the higher wall. Without waste that loses no packing, but the lower wall is
// tried too if the shape is level with it.
void Evaluator::add_moves(const Position& position, int valley, std::uint32_t closures,
                          double closed, std::vector<ScoredMove>& moves) {
  const Step floor = closed_[valley];
  const Length headroom = closed_.ceiling() - floor.y;
  const bool at_right = closed_[valley + 1].y > closed_[valley - 1].y;
  const Length high = closed_[at_right ? valley + 1 : valley - 1].y - floor.y;
  const Length low = closed_[at_right ? valley - 1 : valley + 1].y - floor.y;
  const double slack = position.slack - closed;
  const double spare = spare_ - closed +
                       std::max(real(floor.width) * real(up_.shortfall(headroom)),
                                real(low) * real(across_.shortfall(floor.width)));
  const double per_area = 1 / area_left_;
  const double per_piece = 1 / mean_area_;
  const float per_width = 1 / static_cast<float>(floor.width);
  const float per_height = 1 / static_cast<float>(headroom);
  const float old_valley = ease(across_.ways(floor.width));
  const float old_high = high == headroom ? 0 : ease(up_.ways(high));
  const float old_low = low == headroom ? 0 : ease(up_.ways(low));

  charge(150);

  for (std::size_t live = 0; live < live_count_; ++live) {
    const Shape& shape = subproblem_.shapes()[live_[live]];
    const Length rest = floor.width - shape.width;
    const Length above = headroom - shape.height;
    if (rest < 0) break;
    if (above < 0) continue;
    const double column_waste = real(shape.width) * real(up_.shortfall(above));
    const double row_waste = real(std::min(shape.height, low)) * real(across_.shortfall(rest));
    charge(15);
    if ((up_.exact() && column_waste > slack) || (across_.exact() && row_waste > slack)) continue;

    const auto width = static_cast<float>(shape.width);
    const auto height = static_cast<float>(shape.height);
    MoveFeatures features{};
    features[kWorth] = pieces_[shape.kind].worth;
    features[kSides] = (width + height) * per_side_;
    features[kFills] = rest == 0 ? 1 : 0;
    features[kTops] = above == 0 ? 1 : 0;
    features[kRestEase] = ease(across_.ways(rest) - (rest == shape.width ? 1 : 0));
    features[kAboveEase] = ease(up_.ways(above) - (above == shape.height ? 1 : 0));
    features[kOldValleyEase] = old_valley;
    features[kAddedSlit] =
        above == 0 ? 0 : width * per_side_ / (1 + static_cast<float>(above) * per_side_);
    features[kWidthShare] = width * per_width;
    features[kHeightShare] = height * per_height;
    if (spare_ > 0) {
      const double kept = std::clamp(spare - column_waste - row_waste, 0.0, spare_);
      features[kLostShare] = features_[kSpareShare] - pieces_left_ * spare_log(kept * per_area);
      features[kLostPieces] = features_[kSparePieces] - spare_log(kept * per_piece);
    }
    const auto lean = [&](MoveFeatures& leaning, Length wall, float old_ease) {
      if (wall == headroom) return;
      const Length riser = std::abs(wall - shape.height);
      leaning[kLevels] += riser == 0 ? 1 : 0;
      leaning[kNewRiserEase] += ease(up_.ways(riser));
      leaning[kOldRiserEase] += old_ease;
      leaning[kAddedRise] += static_cast<float>(riser - wall) * per_side_;
    };
    if (rest == 0) {
      lean(features, low, old_low);
    } else {
      features[kAddedRise] = height * per_side_;
    }
    const auto add = [&](MoveFeatures leaning, bool right, Length wall, float old_ease) {
      lean(leaning, wall, old_ease);
      moves.push_back({{live_[live], closures, right, kValleyByHeadroom},
                       score_ + dot(leaning, move_weights_)});
    };
    add(features, at_right, high, old_high);
    if (rest > 0 && closed_.size() > 1 && (both_ends_ || (shape.height == low && low < high)))
      add(features, !at_right, low, old_low);
  }
}

}  // namespace snug::heuristics
