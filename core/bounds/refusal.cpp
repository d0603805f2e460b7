#include "core/bounds/refusal.hpp"

#include <algorithm>
#include <vector>

#include "core/bounds/dual_functions.hpp"
#include "core/bounds/sums.hpp"

namespace snug {
namespace {

constexpr std::size_t kMostKindsForPairs = 512;

// Two pieces that do not overlap lie side by side or one above the other.
bool has_colliding_pair(const Problem& problem, const std::vector<Shape>& shapes) {
  const std::size_t kinds = problem.kinds.size();
  if (kinds > kMostKindsForPairs) return false;
  std::vector<char> avoid(kinds * kinds);
  for (const Shape& one : shapes) {
    for (const Shape& other : shapes) {
      if (one.width + other.width <= problem.width || one.height + other.height <= problem.height) {
        avoid[one.kind * kinds + other.kind] = 1;
      }
    }
  }
  for (std::size_t kind = 0; kind < kinds; ++kind) {
    if (problem.kinds[kind].count == 1) avoid[kind * kinds + kind] = 1;
  }
  return std::ranges::count(avoid, 0) != 0;
}

// Pieces wider than half the box all cross its centre line, so their heights add up.
bool wide_pieces_overflow(const Problem& problem) {
  std::vector<Length> least(problem.kinds.size(), problem.height);
  for (const Shape& shape : shapes_of(problem)) {
    least[shape.kind] =
        std::min(least[shape.kind], 2 * shape.width > problem.width ? shape.height : 0);
  }
  Area total = 0;
  for (std::size_t kind = 0; kind < least.size(); ++kind) {
    total += Area{least[kind]} * problem.kinds[kind].count;
  }
  return total > problem.height;
}

// Without slack, the pieces along a wall fill it exactly.
bool width_is_no_sum(const Problem& problem) {
  return problem.slack() == 0 &&
         Sums(problem.kinds, problem.width).at_most(problem.width) != problem.width;
}

}  // namespace

std::optional<std::string> find_refusal(const Problem& problem, Techniques techniques) {
  const std::vector<Shape> shapes = shapes_of(problem);
  std::vector<char> fits(problem.kinds.size());
  for (const Shape& shape : shapes) fits[shape.kind] = 1;
  if (std::ranges::count(fits, 0) != 0) return "a piece fits nowhere: it is larger than the box";
  if (problem.slack() < 0) return "the pieces need more area than they can use in the box";
  if ((techniques & kRefusals) == 0) return std::nullopt;
  if (has_colliding_pair(problem, shapes)) {
    return "two pieces cannot avoid each other: they fit neither side by side nor one above the "
           "other";
  }
  const Problem turned = transposed(problem);
  if (wide_pieces_overflow(problem)) {
    return "the pieces wider than half the box cannot avoid each other: together they are too high";
  }
  if (wide_pieces_overflow(turned)) {
    return "the pieces higher than half the box cannot avoid each other: together they are too "
           "wide";
  }
  if (width_is_no_sum(problem)) {
    return "the pieces must fill the box, but no subset of their sides sums to its width";
  }
  if (width_is_no_sum(turned)) {
    return "the pieces must fill the box, but no subset of their sides sums to its height";
  }
  if (dual_functions_refute(problem)) {
    return "the pieces need more area than the box has, once each counts with the space that it "
           "makes useless (a dual feasible function)";
  }
  return std::nullopt;
}

}  // namespace snug
