// Start from a box that is known to be too small for the squares 1 to m, though it has the area.
// Scale it by 1000, enlarge the three smallest squares a little, and add squares that use up the
// slack exactly. Dropping the added squares from a packing, and shrinking the enlarged ones, would
// give a packing of the original, so there is none. That holds as far as the published result for m
// does. The sides have no factor common to all of them; two of them may well share one.
#include "core/generate/coprime.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <string>
#include <vector>

#include "core/problem/problem.hpp"

namespace snug {
namespace {

struct Misfit {
  std::uint64_t squares;
  Length side;
};

// Each side is one less than the least that holds the squares, from OEIS A005842. Only those that
// leave some slack are listed.
constexpr std::array<Misfit, 19> kMisfits{{{3, 4},
                                           {4, 6},
                                           {5, 8},
                                           {6, 10},
                                           {7, 12},
                                           {9, 17},
                                           {10, 20},
                                           {11, 23},
                                           {12, 26},
                                           {13, 29},
                                           {14, 32},
                                           {18, 46},
                                           {26, 79},
                                           {28, 88},
                                           {32, 107},
                                           {33, 112},
                                           {34, 117},
                                           {47, 189},
                                           {48, 195}}};

constexpr Length kScale = 1000;
constexpr std::uint64_t kEnlarged = 3;
constexpr Length kMostGrowth = 40;
constexpr std::uint64_t kFewestAdded = 2;
constexpr std::uint64_t kMostSquares = 100;

// One try: all sides are drawn but the last two, and what is left may be no sum of two squares.
// Gives nothing in that case.
std::vector<Length> draw_sides(std::uint64_t n, const Misfit& misfit, Random& random) {
  std::vector<Length> sides;
  Length left = misfit.side * misfit.side * kScale * kScale;
  const auto add = [&](Length side) {
    sides.push_back(side);
    left -= side * side;
  };
  for (std::uint64_t square = 1; square <= misfit.squares; ++square) {
    const Length growth = square <= kEnlarged ? random.between(1, kMostGrowth) : 0;
    add(static_cast<Length>(square) * kScale + growth);
  }
  while (sides.size() + kFewestAdded < n) {
    const Length even = floor_root(left / static_cast<Length>(n - sides.size()));
    add(random.between(even - even / 4, even + even / 4));
  }
  for (Length side = floor_root(left / 2); side > 0; --side) {
    const Length other = floor_root(left - side * side);
    if (side * side + other * other != left) continue;
    add(side);
    add(other);
    return sides;
  }
  return {};
}

}  // namespace

std::int64_t floor_root(Int128 area) {
  auto root = static_cast<std::int64_t>(std::sqrt(static_cast<double>(area)));
  while (Int128{root} * root > area) --root;
  while (Int128{root + 1} * (root + 1) <= area) ++root;
  return root;
}

Instance coprime_squares(std::uint64_t n, Random& random) {
  const std::uint64_t fewest = kMisfits.front().squares + kFewestAdded;
  if (n < fewest || n > kMostSquares) {
    throw InputError("coprime takes from " + std::to_string(fewest) + " to " +
                     std::to_string(kMostSquares) + " squares, not " + std::to_string(n));
  }
  const Misfit& misfit =
      *(std::ranges::upper_bound(kMisfits, n - kFewestAdded, {}, &Misfit::squares) - 1);
  std::vector<Length> sides;
  while (std::accumulate(sides.begin(), sides.end(), Length{0},
                         [](Length factor, Length side) { return std::gcd(factor, side); }) != 1) {
    sides = draw_sides(n, misfit, random);
  }
  std::ranges::sort(sides);
  Instance instance{misfit.side * kScale, misfit.side * kScale};
  for (const Length side : sides) instance.pieces.push_back({side, side});
  return instance;
}

}  // namespace snug
