#include "app/report/piece_tables.hpp"

#include <cstdint>
#include <map>

#include "app/input/published/bouwkamp.hpp"
#include "app/report/figures.hpp"
#include "app/strings/messages.hpp"

namespace snug::app {
namespace {

constexpr std::size_t kMostPlacementsListed = 100;
constexpr std::size_t kMostPiecesNamed = 100;

}  // namespace

std::vector<PieceCount> placed_copies(const Packing& packing) {
  std::map<std::size_t, std::uint64_t> copies;
  for (const Placement& placed : packing.placements) ++copies[placed.piece];
  std::vector<PieceCount> counts;
  counts.reserve(copies.size());
  for (const auto& [piece, count] : copies) counts.push_back({piece, count});
  return counts;
}

std::string piece_table(const Instance& instance, const std::vector<PieceCount>& counts,
                        bool with_values) {
  std::vector<std::vector<std::string>> rows{{"piece", "copies", "size"}};
  if (with_values) rows.front().emplace_back("value each");
  for (const auto& [index, count] : counts) {
    if (rows.size() > kMostPiecesNamed) {
      return table(rows) + "  and " + grouped(counts.size() - kMostPiecesNamed) +
             " more, which --json lists.\n";
    }
    const Piece& piece = instance.pieces.at(index);
    auto& row = rows.emplace_back();
    row = {std::to_string(index), grouped(count), size_text(piece.width, piece.height)};
    if (with_values) row.push_back(value_of(piece).to_string());
    if (!piece.label.empty()) row.push_back(printable(piece.label));
    if (piece.position) row.emplace_back("(fixed)");
  }
  return table(rows);
}

std::string position_table(const Instance& instance, const Packing& packing) {
  if (packing.placements.size() > kMostPlacementsListed) {
    return "For the positions, use --json, --output, --svg or --csv.\n";
  }
  std::vector<std::vector<std::string>> rows{{"piece", "x", "y", "width", "height"}};
  for (const Placement& placement : packing.placements) {
    rows.push_back({std::to_string(placement.piece), placement.x.to_string(),
                    placement.y.to_string(), placement.width.to_string(),
                    placement.height.to_string()});
    const std::string& label = instance.pieces[placement.piece].label;
    if (!label.empty()) rows.back().push_back(printable(label));
    if (placement.rotated) rows.back().emplace_back("(turned)");
    if (instance.pieces[placement.piece].position) rows.back().emplace_back("(fixed)");
  }
  const auto code = bouwkamp_code(packing);
  return table(rows) + (code ? "\nBouwkamp code: " + *code + "\n" : "");
}

}  // namespace snug::app
