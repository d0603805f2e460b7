#include "core/heuristics/evaluation.hpp"

#include <algorithm>
#include <cmath>

namespace snug::heuristics {
namespace {

/// With this many pieces left, weights are halfway from early to late.
constexpr float kHalfway = 12;

template <std::size_t Size>
std::array<float, Size> blend(const std::array<Weight, Size>& weights, float lateness) {
  std::array<float, Size> blended{};
  for (std::size_t index = 0; index < Size; ++index) {
    blended[index] = weights[index].early * (1 - lateness) + weights[index].late * lateness;
  }
  return blended;
}

}  // namespace

Evaluator::Evaluator(const Subproblem& subproblem, const Weights& weights,
                     std::span<const double> penalties, bool both_ends)
    : subproblem_(subproblem),
      weights_(weights),
      both_ends_(both_ends),
      pieces_(subproblem.problem().kinds.size()),
      across_(subproblem.problem().width),
      up_(subproblem.problem().height),
      live_(subproblem.shapes().size()),
      across_terms_(pieces_.size()),
      up_terms_(pieces_.size()) {
  const Problem& problem = subproblem.problem();
  mean_area_ = static_cast<double>(problem.area() - problem.slack()) /
               static_cast<double>(problem.piece_count());
  for (const Shape& shape : subproblem.shapes()) {
    Piece& piece = pieces_[shape.kind];
    const auto wide = static_cast<float>(real(shape.width) / real(problem.width));
    const auto tall = static_cast<float>(real(shape.height) / real(problem.height));
    if (piece.area > 0) {  // Its second orientation.
      piece.across.second = across_.ticks(shape.width);
      piece.up.second = up_.ticks(shape.height);
      piece.features[kWide] = piece.features[kTall] =
          std::min(piece.features[kTall], wide * wide) / 2;
      continue;
    }
    piece.across.first = across_.ticks(shape.width);
    piece.up.first = up_.ticks(shape.height);
    piece.area = real(shape.width) * real(shape.height);
    piece.sides = static_cast<float>(shape.width + shape.height);
    const auto size = static_cast<float>(piece.area / mean_area_);
    piece.features = {quick_log(size), std::sqrt(size),
                      quick_log(penalties[shape.kind] / piece.area), wide * wide, tall * tall};
  }
}

void Evaluator::set_pieces_left(std::size_t pieces_left) {
  pieces_left_ = static_cast<float>(pieces_left);
  const float lateness = kHalfway / (kHalfway + pieces_left_);
  position_weights_ = blend(weights_.position, lateness);
  move_weights_ = blend(weights_.move, lateness);
  for (Piece& piece : pieces_) {
    piece.worth = 0;
    for (std::size_t feature = 0; feature <= kTall; ++feature) {
      piece.worth -= position_weights_[feature] * piece.features[feature];
    }
  }
  charge(100 + 6 * pieces_.size());
}

bool Evaluator::evaluate(const Position& position) {
  if (position.slack < 0 || position.skyline.size() == Skyline::kMaxSteps) return false;
  features_.fill(0);
  evaluate_pieces(position);
  if (!has_room(position)) return false;
  tabulate(position.skyline);
  if (!evaluate_skyline(position)) return false;
  score_ = dot(features_, position_weights_);
  return true;
}

void Evaluator::evaluate_pieces(const Position& position) {
  std::size_t live = 0;
  for (std::uint32_t kind = 0; kind < pieces_.size(); ++kind) {
    live_[live] = kind;
    live += position.counts[kind] != 0 ? 1 : 0;
  }
  double area = 0;
  float sides = 0;
  float copies = 0;
  std::array<float, kTall + 1> sums{};
  for (std::size_t index = 0; index < live; ++index) {
    const Piece& piece = pieces_[live_[index]];
    const std::uint32_t count = position.counts[live_[index]];
    const auto times = static_cast<float>(count);
    across_terms_[index] = {piece.across.first, piece.across.second, count};
    up_terms_[index] = {piece.up.first, piece.up.second, count};
    area += piece.area * count;
    sides += piece.sides * times;
    copies += times * rough_log(times);
    for (std::size_t feature = 0; feature <= kTall; ++feature)
      sums[feature] += times * piece.features[feature];
  }
  term_count_ = live;
  area_left_ = area;
  per_side_ = 2 * pieces_left_ / sides;
  std::copy(sums.begin(), sums.end(), features_.begin());
  features_[kCopies] = copies;
  features_[kMeanArea] = pieces_left_ * quick_log(area / (mean_area_ * pieces_left_));
  features_[kMeanSides] = -pieces_left_ * quick_log(per_side_ * std::sqrt(mean_area_));
  charge(500 + 8 * pieces_.size() + 35 * live);
}

// For every height, the pieces at least that tall must fit, by area, into the free columns at least
// that tall. The same holds for widths and rows.
bool Evaluator::has_room(const Position& position) {
  const Skyline& skyline = position.skyline;
  std::array<Room, Skyline::kMaxSteps + 1> rooms;
  std::size_t size = 0;
  const auto add = [&](Length span, Length depth) {
    std::size_t index = size++;
    for (; index > 0 && rooms[index - 1].span < span; --index) rooms[index] = rooms[index - 1];
    rooms[index] = {span, real(span) * real(depth)};
  };
  for (const Step& step : skyline.steps()) add(skyline.ceiling() - step.y, step.width);
  add(0, 0);
  if (!holds({rooms.data(), size}, subproblem_.heights(), position)) return false;
  size = 0;
  skyline.for_each_row(add);
  add(0, 0);
  return holds({rooms.data(), size}, subproblem_.widths(), position);
}

// The rooms go from long to short, and end with an empty one.
bool Evaluator::holds(std::span<Room> rooms, const std::vector<Subproblem::Need>& needs,
                      const Position& position) {
  const double rounding = 1e-9 * area_left_;
  const double per_area = 1 / (area_left_ + position.slack);
  double open = 0;
  double used = 0;
  float share = 0;
  float crowding = 0;
  const Room* room = rooms.data();
  for (const Subproblem::Need& need : needs) {
    if (room->span >= need.length) {
      for (; room->span >= need.length; ++room) open += room->area;
      share = quick_log(open * per_area);
    }
    const std::uint32_t count = position.counts[need.kind];
    used += pieces_[need.kind].area * count;
    if (used > open + rounding) return false;
    crowding += share * static_cast<float>(count);
  }
  features_[kCrowding] += crowding;
  return true;
}

void Evaluator::tabulate(const Skyline& skyline) {
  Length floor = skyline.ceiling();
  Length open = 0;
  for (const Step& step : skyline.steps()) {
    floor = std::min(floor, step.y);
    open += step.y < skyline.ceiling() ? step.width : 0;
  }
  const float pair_weight = 1 / (pieces_left_ + 4);
  charge(across_.tabulate({across_terms_.data(), term_count_}, open, pair_weight));
  charge(up_.tabulate({up_terms_.data(), term_count_}, skyline.ceiling() - floor, pair_weight));
  features_[kMatches] = across_.matches() + up_.matches();
}

bool Evaluator::evaluate_skyline(const Position& position) {
  const Skyline& skyline = position.skyline;
  const Length ceiling = skyline.ceiling();
  const auto in_sides = [&](Length length) { return static_cast<float>(length) * per_side_; };
  double column_waste = 0;
  for (int index = 1; index <= skyline.size(); ++index) {
    const Step step = skyline[index];
    if (step.y == ceiling) continue;
    const Length left = skyline[index - 1].y - step.y;
    const Length right = skyline[index + 1].y - step.y;
    const Length headroom = ceiling - step.y;
    column_waste += real(step.width) * real(up_.shortfall(headroom));
    features_[kSteps] += 1;
    features_[kHeadroomEase] += ease(up_.ways(headroom));
    features_[kSlits] += in_sides(step.width) / (1 + in_sides(headroom));
    if (left > 0 && right > 0) {
      features_[kValleys] += 1;
      features_[kValleyEase] += ease(across_.ways(step.width));
      features_[kShafts] += in_sides(std::min(left, right)) / (1 + in_sides(step.width));
    } else if (left > 0 || right > 0) {
      features_[kLedgeEase] += ease(across_.ways(step.width));
    }
    if (left == headroom) {
      features_[kPits] += 1;
    } else {
      features_[kRise] += in_sides(std::abs(left));
      features_[kRiserEase] += ease(up_.ways(std::abs(left)));
    }
  }
  double row_waste = 0;
  skyline.for_each_row([&](Length width, Length depth) {
    row_waste += real(depth) * real(across_.shortfall(width));
  });
  charge(130 * skyline.size());
  if (up_.exact() && column_waste > position.slack) return false;
  if (across_.exact() && row_waste > position.slack) return false;
  spare_ = std::max(0.0, position.slack - std::max(row_waste, column_waste));
  features_[kSpareShare] = pieces_left_ * spare_log(spare_ / area_left_);
  features_[kSparePieces] = spare_log(spare_ / mean_area_);
  return true;
}

}  // namespace snug::heuristics
