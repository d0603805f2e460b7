#include "core/selection/piece_set.hpp"

#include <algorithm>
#include <utility>

#include "core/problem/random.hpp"

namespace snug {

std::size_t PieceSetHash::operator()(const PieceSet& set) const {
  std::uint64_t hash = 0;
  for (const auto [kind, count] : set) hash = mix(hash + (std::uint64_t{kind} << 32) + count);
  return hash;
}

PieceSet set_of(const Layout& layout) {
  std::vector<std::uint32_t> kinds(layout.size());
  std::ranges::transform(layout, kinds.begin(), &Spot::kind);
  std::ranges::sort(kinds);
  PieceSet set;
  for (const std::uint32_t kind : kinds) set = with_piece(std::move(set), kind);
  return set;
}

PieceSet with_piece(PieceSet set, std::uint32_t kind) {
  if (set.empty() || set.back().kind != kind) set.push_back({kind, 0});
  ++set.back().count;
  return set;
}

bool fits_inside(const Problem& problem, const Kind& inner, const Kind& outer) {
  const auto takes_place = [&](Length width, Length height) {
    return width > problem.width || height > problem.height || fits_within(inner, width, height);
  };
  return takes_place(outer.width, outer.height) &&
         (!outer.turns || takes_place(outer.height, outer.width));
}

Value value_of(const Knapsack& knapsack, const PieceSet& set) {
  Value sum = 0;
  for (const auto [kind, count] : set) sum += knapsack.values[kind] * count;
  return sum;
}

SetProblem::SetProblem(const Problem& whole, const PieceSet& set)
    : problem_{whole.width, whole.height, {}, whole.obstacles, whole.guillotine} {
  for (const auto [index, count] : set) {
    Kind kind = whole.kinds[index];
    kind.count = problem_.kinds.empty() ? 0 : problem_.kinds.back().count;
    if (problem_.kinds.empty() || problem_.kinds.back() != kind) {
      kind.count = 0;
      problem_.kinds.push_back(kind);
      kinds_.push_back(index);
    }
    problem_.kinds.back().count += count;
  }
}

Layout SetProblem::in_whole(Layout layout) const {
  for (Spot& spot : layout) spot.kind = kinds_[spot.kind];
  return layout;
}

}  // namespace snug
