// The verifier. It works in the user's unit and shares no code with the engines or the grid.
#include <algorithm>
#include <iterator>
#include <map>
#include <string>
#include <vector>

#include "snug/instance.hpp"

namespace snug {
namespace {

std::string name(std::size_t placement) { return "placement " + std::to_string(placement); }

std::optional<std::string> find_misfit(const Instance& instance, const Box& box,
                                       const Placement& placement) {
  if (placement.piece >= instance.pieces.size()) return "names a piece that does not exist";
  const Piece& piece = instance.pieces[placement.piece];
  if (placement.width != (placement.rotated ? piece.height : piece.width) ||
      placement.height != (placement.rotated ? piece.width : piece.height)) {
    return "does not have the size of piece " + std::to_string(placement.piece);
  }
  if (placement.rotated && !instance.may_turn(piece)) return "turns a piece that may not turn";
  if (placement.x < 0 || placement.y < 0 || placement.x > box.width - placement.width ||
      placement.y > box.height - placement.height) {
    return "lies outside the box";
  }
  return std::nullopt;
}

// Sweeps from left to right over the pieces, each grown by the gap to the right and to the top. The
// pieces on the sweep line are disjoint, so a new one can only meet its two neighbours.
std::optional<std::string> find_overlap(const std::vector<Placement>& placements,
                                        const Number& gap) {
  using Event = std::pair<Number, std::size_t>;
  std::vector<Event> starts;
  std::vector<Event> ends;
  starts.reserve(placements.size());
  ends.reserve(placements.size());
  for (std::size_t index = 0; index < placements.size(); ++index) {
    starts.emplace_back(placements[index].x, index);
    ends.emplace_back(placements[index].x + placements[index].width + gap, index);
  }
  std::ranges::sort(starts, {}, &Event::first);
  std::ranges::sort(ends, {}, &Event::first);
  const auto top = [&](std::size_t index) {
    return placements[index].y + placements[index].height + gap;
  };
  std::map<Number, std::size_t> line;
  auto end = ends.begin();
  for (const auto& [x, index] : starts) {
    for (; end->first <= x; ++end) line.erase(placements[end->second].y);
    const auto above = line.lower_bound(placements[index].y);
    auto met = line.end();
    if (above != line.end() && above->first < top(index)) met = above;
    if (above != line.begin() && top(std::prev(above)->second) > placements[index].y) {
      met = std::prev(above);
    }
    if (met != line.end()) {
      return name(met->second) + " and " + name(index) +
             (gap == 0 ? " overlap" : " are closer than the gap");
    }
    line.emplace_hint(above, placements[index].y, index);
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> find_fault(const Instance& instance, const Packing& packing) {
  validate(instance);
  std::vector<std::uint64_t> placed(instance.pieces.size());
  for (std::size_t index = 0; index < packing.placements.size(); ++index) {
    const Placement& placement = packing.placements[index];
    if (const auto misfit = find_misfit(instance, packing.box, placement)) {
      return name(index) + " " + *misfit;
    }
    ++placed[placement.piece];
  }
  for (std::size_t index = 0; index < placed.size(); ++index) {
    if (placed[index] != instance.pieces[index].count) {
      return "piece " + std::to_string(index) + " is placed " + std::to_string(placed[index]) +
             " times, but its count is " + std::to_string(instance.pieces[index].count);
    }
  }
  return find_overlap(packing.placements, instance.gap);
}

}  // namespace snug
