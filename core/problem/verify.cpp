// The verifier. It works in the user's unit and shares no code with the engines or the grid.
#include <algorithm>
#include <string>
#include <vector>

#include "core/problem/overlap.hpp"
#include "snug/instance.hpp"

namespace snug {
namespace {

enum class Copies { all, some, unlimited };

std::string name(std::size_t placement) { return "placement " + std::to_string(placement); }

bool lies_within(const Placement& placement, const Box& box, const Number& margin) {
  return placement.x >= margin && placement.y >= margin &&
         placement.x <= box.width - margin - placement.width &&
         placement.y <= box.height - margin - placement.height;
}

std::optional<std::string> find_misfit(const Instance& instance, const Box& box,
                                       const Placement& placement) {
  if (placement.piece >= instance.pieces.size()) return "names a piece that does not exist";
  const Piece& piece = instance.pieces[placement.piece];
  if (placement.width != (placement.rotated ? piece.height : piece.width) ||
      placement.height != (placement.rotated ? piece.width : piece.height)) {
    return "does not have the size of piece " + std::to_string(placement.piece);
  }
  if (placement.rotated && !instance.may_turn(piece)) return "turns a piece that may not turn";
  if (piece.position && *piece.position != Position{placement.x, placement.y})
    return "moves a piece that is fixed";
  if (!lies_within(placement, box, instance.margin))
    return lies_within(placement, box, 0) ? "reaches into the margin" : "lies outside the box";
  if (const auto area = find_blocking(instance, placement))
    return "overlaps blocked area " + std::to_string(*area);
  return std::nullopt;
}

std::vector<std::uint64_t> copies_placed(const Instance& instance, const Packing& packing) {
  std::vector<std::uint64_t> placed(instance.pieces.size());
  for (const Placement& placement : packing.placements) ++placed.at(placement.piece);
  return placed;
}

bool is_allowed(const Piece& piece, std::uint64_t placed, Copies copies) {
  if (piece.position || copies == Copies::all) return placed == piece.count;
  return copies == Copies::unlimited || placed <= piece.count;
}

std::optional<std::string> find_fault(const Instance& instance, const Packing& packing,
                                      Copies copies) {
  validate(instance);
  for (std::size_t index = 0; index < packing.placements.size(); ++index) {
    if (const auto misfit = find_misfit(instance, packing.box, packing.placements[index])) {
      return name(index) + " " + *misfit;
    }
  }
  const std::vector<std::uint64_t> placed = copies_placed(instance, packing);
  for (std::size_t index = 0; index < placed.size(); ++index) {
    if (!is_allowed(instance.pieces[index], placed[index], copies)) {
      return "piece " + std::to_string(index) + " is placed " + std::to_string(placed[index]) +
             " times, but its count is " + std::to_string(instance.pieces[index].count);
    }
  }
  const auto pair = find_overlap(packing.placements, instance.gap);
  if (!pair) return std::nullopt;
  return name(pair->first) + " and " + name(pair->second) +
         (instance.gap == 0 ? " overlap" : " are closer than the gap");
}

}  // namespace

std::optional<std::string> find_fault(const Instance& instance, const Packing& packing) {
  return find_fault(instance, packing, Copies::all);
}

std::optional<std::string> find_fault_in_choice(const Instance& instance, const Packing& packing,
                                                bool unlimited) {
  return find_fault(instance, packing, unlimited ? Copies::unlimited : Copies::some);
}

std::size_t sheet_count(const Packing& packing) {
  std::size_t last = 0;
  for (const Placement& placement : packing.placements) last = std::max(last, placement.sheet);
  return last + 1;
}

Number value_of(const Piece& piece) {
  return piece.value ? *piece.value : piece.width * piece.height;
}

Number value_of(const Instance& instance, const Packing& packing) {
  const std::vector<std::uint64_t> placed = copies_placed(instance, packing);
  Number sum;
  for (std::size_t index = 0; index < placed.size(); ++index) {
    if (placed[index] > 0) sum = sum + value_of(instance.pieces[index]) * placed[index];
  }
  return sum;
}

std::vector<PieceCount> left_out_of(const Instance& instance, const Packing& packing) {
  const std::vector<std::uint64_t> placed = copies_placed(instance, packing);
  std::vector<PieceCount> left_out;
  for (std::size_t index = 0; index < placed.size(); ++index) {
    const std::uint64_t count = instance.pieces[index].count;
    if (placed[index] < count) left_out.push_back({index, count - placed[index]});
  }
  return left_out;
}

}  // namespace snug
