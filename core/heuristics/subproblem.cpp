#include "core/heuristics/subproblem.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace snug::heuristics {
namespace {

Length least_left(const std::vector<Subproblem::Need>& needs, const Position& position) {
  const auto least = std::find_if(needs.rbegin(), needs.rend(), [&](const Subproblem::Need& need) {
    return position.counts[need.kind] > 0;
  });
  return least == needs.rend() ? 0 : least->length;
}

}  // namespace

Subproblem::Subproblem(Problem problem, const std::vector<Step>& floor, double slack)
    : problem_(std::move(problem)), shapes_(shapes_of(problem_)) {
  start_.skyline.assign(floor, problem_.height);
  start_.slack = slack;
  for (std::uint32_t kind = 0; kind < problem_.kinds.size(); ++kind) {
    start_.counts.push_back(problem_.kinds[kind].count);
    widths_.push_back({problem_.width, kind});
    heights_.push_back({problem_.height, kind});
  }
  for (const Shape& shape : shapes_) {
    widths_[shape.kind].length = std::min(widths_[shape.kind].length, shape.width);
    heights_[shape.kind].length = std::min(heights_[shape.kind].length, shape.height);
  }
  std::sort(shapes_.begin(), shapes_.end(), [](const Shape& one, const Shape& other) {
    return std::tie(one.width, one.kind) < std::tie(other.width, other.kind);
  });
  for (std::vector<Need>* needs : {&widths_, &heights_}) {
    std::sort(needs->begin(), needs->end(), [](const Need& one, const Need& other) {
      return std::tie(one.length, one.kind) > std::tie(other.length, other.kind);
    });
  }
}

Subproblem::Subproblem(const Problem& problem)
    : Subproblem(problem, {{problem.width, 0}}, static_cast<double>(problem.slack())) {}

Spot Subproblem::apply(Position& position, Move move) {
  before_.assign(position.skyline.steps(), problem_.height);
  int valley = before_.next_valley(move.by_headroom);
  for (unsigned closure = 0; closure < move.closures; ++closure) {
    position.slack -= before_.capacity(valley);
    before_.close(valley);
    valley = before_.next_valley(move.by_headroom);
  }
  const Shape& shape = shapes_[move.shape];
  position.skyline.place(before_, valley, shape, move.at_right);
  --position.counts[shape.kind];
  if (position.slack > 0) {
    position.slack -= position.skyline.close_unusable(least_left(widths_, position),
                                                      least_left(heights_, position));
  }
  const Length offset = move.at_right ? before_[valley].width - shape.width : 0;
  return {shape.kind, shape.turned, before_.left_end(valley) + offset, before_[valley].y};
}

}  // namespace snug::heuristics
