#include "core/presolve/reasons.hpp"

#include <algorithm>
#include <vector>

namespace snug {
namespace {

constexpr std::size_t kMostNames = 8;
constexpr std::size_t kLongestLabel = 60;  // In bytes.

std::vector<const Piece*> pieces_of(const std::vector<std::uint32_t>& kinds, const Grid& grid) {
  std::vector<const Piece*> pieces;
  for (const std::uint32_t kind : kinds)
    std::ranges::copy(grid.pieces_of(kind), back_inserter(pieces));
  std::ranges::sort(pieces);  // As the user gave them.
  pieces.erase(std::unique(pieces.begin(), pieces.end()), pieces.end());
  return pieces;
}

// Such as "A, 2 of B and C".
std::string list_of(const std::vector<const Piece*>& pieces, bool with_counts) {
  std::string list;
  for (std::size_t index = 0; index < pieces.size(); ++index) {
    if (index == kMostNames)
      return list + " and " + std::to_string(pieces.size() - index) + " more";
    if (index > 0) list += index + 1 == pieces.size() ? " and " : ", ";
    if (with_counts && pieces[index]->count > 1)
      list += std::to_string(pieces[index]->count) + " of ";
    list += name_of(*pieces[index]);
  }
  return list;
}

std::string pair_of(const std::vector<std::uint32_t>& kinds, const Grid& grid) {
  const std::vector<const Piece*> first = grid.pieces_of(kinds[0]);
  const Piece* const other = grid.pieces_of(kinds[1])[0];
  if (kinds[0] != kinds[1])
    return list_of({std::min(first[0], other), std::max(first[0], other)}, false);
  return first[0]->count > 1 ? "2 of " + name_of(*first[0]) : list_of({first[0], first[1]}, false);
}

}  // namespace

std::string name_of(const Piece& piece) {
  std::string size = piece.width.to_string() + " x " + piece.height.to_string();
  if (piece.label.empty()) return size;
  std::size_t end = std::min(piece.label.size(), kLongestLabel);
  while (end > 0 && (piece.label[end] & 0xC0) == 0x80) --end;  // Not inside a UTF-8 character.
  const char* const closing = end < piece.label.size() ? "...\" (" : "\" (";
  return std::string(1, '"').append(piece.label, 0, end).append(closing) + size + ")";
}

std::string reason_for(const Refusal& refusal, const Grid& grid, std::string_view too_large) {
  const std::vector<const Piece*> pieces = pieces_of(refusal.kinds, grid);
  switch (refusal.cause) {
    using enum Refusal::Cause;
    case piece_too_large:
      return "a piece fits nowhere: " + list_of(pieces, false) +
             (pieces.size() == 1 ? " is " : " are ") + std::string(too_large);
    case piece_is_blocked:
      return "a piece fits nowhere: the fixed pieces and blocked areas leave no place for " +
             list_of(pieces, false);
    case area:
      return "the pieces need more area than they can use in the box";
    case colliding_pair:
      return "two pieces cannot avoid each other: " + pair_of(refusal.kinds, grid) +
             " fit neither side by side nor one above the other";
    case wide_pieces:
      return "the pieces wider than half the box cannot avoid each other: " +
             list_of(pieces, true) + " together are too high";
    case tall_pieces:
      return "the pieces higher than half the box cannot avoid each other: " +
             list_of(pieces, true) + " together are too wide";
    case width_is_no_sum:
      return "the pieces must fill the box, but no subset of their sides sums to its width";
    case height_is_no_sum:
      return "the pieces must fill the box, but no subset of their sides sums to its height";
    case dual_function:
      return "the pieces need more area than the box has, once each counts with the space that it "
             "makes useless (a dual feasible function)";
    case reduced_problem:
      return "the pieces do not fit in the part of the box that rows of them can use" +
             (pieces.empty() ? "" : ": already " + list_of(pieces, true) + " do not");
    case exhaustive_search:
      break;
  }
  return std::string("an exhaustive search found no packing") +
         (grid.problem(0, 0).guillotine ? " with guillotine cuts" : "");
}

}  // namespace snug
