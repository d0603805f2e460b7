#include "core/heuristics/network_scorer.hpp"

#include <algorithm>
#include <cassert>

namespace snug::heuristics {
namespace {

/// Valleys that could take a piece are given up only for so many pieces' share of the slack. More
/// finds a few other packings, at a higher cost for each position.
constexpr double kSharesGivenUp = 3;
constexpr bool kNetworkByHeadroom = true;

float tick_along(Length side) {
  return std::max(1.0F, static_cast<float>(side) / (network::Ways::kMostTicks - 2));
}

}  // namespace

bool NetworkScorer::takes(const Problem& problem) {
  return std::max(problem.width, problem.height) <= network::kLongestSide &&
         problem.kinds.size() <= network::kMostShapes &&
         shapes_of(problem).size() <= network::kMostShapes;
}

NetworkScorer::NetworkScorer(const Subproblem& subproblem, const network::Network& network,
                             VectorPath path)
    : network_(network), kernel_(network::kernel_for(path)) {
  const Problem& problem = subproblem.problem();
  assert(takes(problem));
  std::array<int, network::kMostShapes> shapes_of_kind{};
  for (const Shape& shape : subproblem.shapes()) ++shapes_of_kind[shape.kind];
  for (const Shape& shape : subproblem.shapes()) {
    const auto width = static_cast<float>(shape.width);
    const auto height = static_cast<float>(shape.height);
    const float least = std::min(width, height);
    entries_.push_back(shapes_of_kind[shape.kind] == 2
                           ? Entry{width, height, least, least, 0.5F, shape.kind}
                           : Entry{width, height, width, height, 1, shape.kind});
  }
  trace_.across.tick = tick_along(problem.width);
  trace_.up.tick = tick_along(problem.height);
  charge(8000 + 100 * entries_.size());
}

void NetworkScorer::set_pieces_left(std::size_t pieces_left) {
  trace_.pieces.count = static_cast<float>(pieces_left);
}

bool NetworkScorer::score_moves(const Position& position, std::vector<ScoredMove>& moves) {
  if (position.slack < 0 || position.skyline.size() > network::kMostSteps) return false;
  describe_pieces(position);
  double slack = position.slack;
  double may_give_up = slack * kSharesGivenUp / trace_.pieces.count;
  bool scored = false;
  for (std::uint32_t closures = 0;; ++closures) {
    const int valley = skyline_.next_valley(kNetworkByHeadroom);
    if (valley == 0) break;
    if (takes_a_piece(valley)) {
      describe_steps(valley, slack);
      charge(350 + 14 * trace_.pieces.shapes);
      if (!kernel_.score_moves(network_, trace_)) break;
      charge(700 + 14 * trace_.pieces.shapes + 55 * trace_.moves.count);
      scored = true;
      for (int index = 0; index < trace_.moves.count; ++index) {
        if (trace_.moves.waste[index] <= trace_.steps.slack)
          moves.push_back({move_at(index, valley, closures), trace_.moves.score[index]});
      }
    }
    slack -= skyline_.capacity(valley);
    if (scored) may_give_up -= skyline_.capacity(valley);
    if (slack < 0 || may_give_up < 0) break;
    skyline_.close(valley);
  }
  return scored;
}

int NetworkScorer::retrace(const Position& position, Move move) {
  describe_pieces(position);
  double slack = position.slack;
  int valley = skyline_.next_valley(kNetworkByHeadroom);
  for (std::uint32_t closure = 0; closure < move.closures; ++closure) {
    slack -= skyline_.capacity(valley);
    skyline_.close(valley);
    valley = skyline_.next_valley(kNetworkByHeadroom);
  }
  describe_steps(valley, slack);
  kernel_.score_moves(network_, trace_);
  int index = 0;
  while (index < trace_.moves.count && move_at(index, valley, move.closures) != move) ++index;
  assert(index < trace_.moves.count);
  return index;
}

void NetworkScorer::describe_pieces(const Position& position) {
  network::Pieces& pieces = trace_.pieces;
  int shapes = 0;
  for (std::uint32_t index = 0; index < entries_.size(); ++index) {
    shapes_left_[shapes] = index;
    shapes += position.counts[entries_[index].kind] != 0 ? 1 : 0;
  }
  float area = 0;
  float widths = 0;
  float heights = 0;
  float orientations = 0;
  auto lowest = static_cast<float>(network::kLongestSide);
  for (int shape = 0; shape < shapes; ++shape) {
    const Entry& entry = entries_[shapes_left_[shape]];
    const auto copies = static_cast<float>(position.counts[entry.kind]);
    const float share = copies * entry.share;
    pieces.width[shape] = entry.width;
    pieces.height[shape] = entry.height;
    pieces.least_width[shape] = entry.least_width;
    pieces.least_height[shape] = entry.least_height;
    pieces.copies[shape] = copies;
    pieces.share[shape] = share;
    pieces.area_of[shape] = share * entry.width * entry.height;
    area += pieces.area_of[shape];
    widths += share * entry.width;
    heights += share * entry.height;
    orientations += copies;
    lowest = std::min(lowest, entry.height);
  }
  // The vector loops must find no piece past the end.
  std::fill_n(&pieces.width[shapes], network::kPadding, 0);
  std::fill_n(&pieces.height[shapes], network::kPadding, 0);
  pieces.shapes = shapes;
  pieces.area = area;
  pieces.mean_width = widths / pieces.count;
  pieces.mean_height = heights / pieces.count;
  pieces.turning = orientations / pieces.count - 1;
  trace_.across.shortest = pieces.width[0];
  trace_.up.shortest = lowest;

  const Length ceiling = position.skyline.ceiling();
  skyline_.assign(position.skyline.steps(), ceiling);
  Length floor = ceiling;
  Length run = 0;
  Length longest_run = 0;
  for (const Step& step : skyline_.steps()) {
    floor = std::min(floor, step.y);
    run = step.y < ceiling ? run + step.width : 0;
    longest_run = std::max(longest_run, run);
  }
  kernel_.count_ways(trace_, static_cast<float>(longest_run), static_cast<float>(ceiling - floor));
  charge(200 + shapes * (35 + (trace_.across.ticks + trace_.up.ticks) / 14));
}

bool NetworkScorer::takes_a_piece(int valley) const {
  const network::Pieces& pieces = trace_.pieces;
  const auto width = static_cast<float>(skyline_[valley].width);
  const auto headroom = static_cast<float>(skyline_.ceiling() - skyline_[valley].y);
  for (int shape = 0; shape < pieces.shapes && pieces.width[shape] <= width; ++shape) {
    if (pieces.height[shape] <= headroom) return true;
  }
  return false;
}

void NetworkScorer::describe_steps(int valley, double slack) {
  network::Steps& steps = trace_.steps;
  const Skyline& skyline = skyline_;
  int count = 0;
  for (int index = 1; index <= skyline.size(); ++index) {
    const Step step = skyline[index];
    if (step.y == skyline.ceiling()) continue;
    if (index == valley) steps.valley = count;
    Length span = step.width;
    bool first_in_row = true;
    int left = index - 1;
    int right = index + 1;
    for (; skyline[left].y <= step.y; --left) {
      span += skyline[left].width;
      first_in_row = first_in_row && skyline[left].y < step.y;
    }
    for (; skyline[right].y <= step.y; ++right) span += skyline[right].width;
    const Length rim = first_in_row ? std::min(skyline[left].y, skyline[right].y) : step.y;
    const Length left_wall = skyline[index - 1].y - step.y;
    const Length right_wall = skyline[index + 1].y - step.y;
    steps.width[count] = static_cast<float>(step.width);
    steps.headroom[count] = static_cast<float>(skyline.ceiling() - step.y);
    steps.high_wall[count] = static_cast<float>(std::max(left_wall, right_wall));
    steps.low_wall[count] = static_cast<float>(std::min(left_wall, right_wall));
    steps.span[count] = static_cast<float>(span);
    steps.depth[count] = static_cast<float>(rim - step.y);
    ++count;
  }
  const int high_side = skyline[valley + 1].y > skyline[valley - 1].y ? 1 : -1;
  steps.count = count;
  steps.slack = static_cast<float>(slack);
  steps.beside_high_wall = static_cast<float>(skyline[valley + high_side].width);
  steps.beside_low_wall = static_cast<float>(skyline[valley - high_side].width);
}

Move NetworkScorer::move_at(int index, int valley, std::uint32_t closures) const {
  const bool high_wall_is_right = skyline_[valley + 1].y > skyline_[valley - 1].y;
  return {shapes_left_[trace_.moves.shape[index]], closures,
          high_wall_is_right == (trace_.moves.at_low_wall[index] == 0), kNetworkByHeadroom};
}

}  // namespace snug::heuristics
