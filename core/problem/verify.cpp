// The verifier. It works in the user's unit and shares no code with the engines or the grid.
#include <algorithm>
#include <string>
#include <vector>

#include "core/problem/overlap.hpp"
#include "core/problem/replay_cuts.hpp"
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

std::optional<std::string> find_fault_in_pieces(const Instance& instance, const Packing& packing,
                                                Copies copies) {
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
  return std::nullopt;
}

std::optional<std::string> find_fault_on_sheet(const Instance& instance, const Packing& packing,
                                               const std::vector<std::size_t>& sheet) {
  const bool is_only_sheet = sheet.size() == packing.placements.size();
  std::vector<Placement> some;
  if (!is_only_sheet) {
    for (const std::size_t index : sheet) some.push_back(packing.placements[index]);
  }
  const auto pair = find_overlap(is_only_sheet ? packing.placements : some, instance.gap);
  if (!pair) return std::nullopt;
  return name(sheet[pair->first]) + " and " + name(sheet[pair->second]) +
         (instance.gap == 0 ? " overlap" : " are closer than the gap");
}

// `sheets` lists the placements on each sheet.
std::optional<std::string> find_fault_in_layout(
    const Instance& instance, const Packing& packing,
    const std::vector<std::vector<std::size_t>>& sheets) {
  for (const std::vector<std::size_t>& sheet : sheets) {
    if (auto fault = find_fault_on_sheet(instance, packing, sheet)) return fault;
  }
  if (instance.guillotine) return replay_cuts(packing, instance.gap, sheets);
  if (!packing.cuts.empty())
    return "there are cuts, but the instance does not ask for guillotine cuts";
  return std::nullopt;
}

std::optional<std::string> find_fault(const Instance& instance, const Packing& packing,
                                      Copies copies) {
  validate(instance);
  std::vector<std::vector<std::size_t>> sheets(1);
  for (std::size_t index = 0; index < packing.placements.size(); ++index) {
    if (packing.placements[index].sheet != 0)
      return name(index) + " is on another sheet, but there is only one box";
    sheets.front().push_back(index);
  }
  if (auto fault = find_fault_in_pieces(instance, packing, copies)) return fault;
  return find_fault_in_layout(instance, packing, sheets);
}

}  // namespace

std::optional<std::string> find_fault(const Instance& instance, const Packing& packing) {
  return find_fault(instance, packing, Copies::all);
}

std::optional<std::string> find_fault_in_choice(const Instance& instance, const Packing& packing,
                                                bool unlimited) {
  return find_fault(instance, packing, unlimited ? Copies::unlimited : Copies::some);
}

std::optional<std::string> find_fault_in_sheets(const Instance& instance, const Packing& packing) {
  validate(instance);
  for (std::size_t index = 0; index < instance.pieces.size(); ++index) {
    if (instance.pieces[index].position)
      return "piece " + std::to_string(index) +
             " is fixed, which no piece on several sheets can be";
  }
  if (auto fault = find_fault_in_pieces(instance, packing, Copies::all)) return fault;
  const std::vector<Placement>& placements = packing.placements;
  const auto material = [&](std::size_t index) -> const std::string& {
    return instance.pieces[placements[index].piece].material;
  };
  // With more sheets than placements, one of the first that many is empty.
  std::vector<std::vector<std::size_t>> sheets(std::min(sheet_count(packing), placements.size()));
  for (std::size_t index = 0; index < placements.size(); ++index) {
    if (placements[index].sheet >= sheets.size()) continue;
    std::vector<std::size_t>& sheet = sheets[placements[index].sheet];
    sheet.push_back(index);
    if (material(index) != material(sheet.front()))
      return name(sheet.front()) + " and " + name(index) + " share a sheet, but not a material";
  }
  for (std::size_t sheet = 0; sheet < sheets.size(); ++sheet) {
    if (sheets[sheet].empty()) return "sheet " + std::to_string(sheet) + " has no pieces";
  }
  return find_fault_in_layout(instance, packing, sheets);
}

std::size_t sheet_count(const Packing& packing) {
  std::size_t last = 0;
  for (const Placement& placement : packing.placements) last = std::max(last, placement.sheet);
  return std::max(last, last + 1);  // The highest number must not wrap around to 0.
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
