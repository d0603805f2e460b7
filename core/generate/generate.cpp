#include "snug/generate.hpp"

#include <algorithm>
#include <string>

#include "core/generate/coprime.hpp"
#include "core/generate/tiling.hpp"
#include "core/problem/random.hpp"

namespace snug {
namespace {

constexpr Length kCellsPerCutPiece = 50;
constexpr Length kMostHarmonicPieces = 41;  // The lcm of 1 to 43 is above kMaxSide.

Length least_square_for(Area area) { return floor_root(area - 1) + 1; }

Instance squares(Length n) {
  const Length side = least_square_for(Area{n} * (n + 1) * (2 * n + 1) / 6);
  Instance instance{side, side};
  for (Length k = 1; k <= n; ++k) instance.pieces.push_back({k, k});
  return instance;
}

Instance almost_squares(Length n) {
  const Area area = Area{n} * (n + 1) * (n + 2) / 3;
  const Length side = least_square_for(area);
  Instance instance{Area{side - 1} * side >= area ? side - 1 : side, side, {}, true};
  for (Length k = 1; k <= n; ++k) instance.pieces.push_back({k, k + 1});
  return instance;
}

Instance harmonic(Length n) {
  if (n > kMostHarmonicPieces) {
    throw InputError("harmonic takes at most " + std::to_string(kMostHarmonicPieces) +
                     " pieces: more need a common grid of over 10^18 steps");
  }
  Instance instance{1, 1, {}, true};
  for (Length k = 1; k <= n; ++k) instance.pieces.push_back({Number(1, k), Number(1, k + 1)});
  return instance;
}

Instance partridge(Length n) {
  const Length side = n * (n + 1) / 2;
  Instance instance{side, side};
  for (Length k = 1; k <= n; ++k) instance.pieces.push_back({k, k, static_cast<std::uint64_t>(k)});
  return instance;
}

// The cuts lie on whole numbers, or on the finer grid that a box with fractions needs.
Instance cut(Length n, const std::optional<Box>& given, Random& random) {
  const Length side = least_square_for(Area{n} * kCellsPerCutPiece);
  const Box box = given.value_or(Box{side, side});
  Instance instance{box.width, box.height, {{box.width, box.height}}};
  validate(instance);
  Number step(1, box.width.denominator());
  step = step * Number(1, (box.height / step).denominator());
  const Size cells{static_cast<Length>((box.width / step).numerator()),
                   static_cast<Length>((box.height / step).numerator())};
  if (Area{cells.width} * cells.height < n) {
    throw InputError("a box of " + box.width.to_string() + "x" + box.height.to_string() +
                     " has only " + std::to_string(cells.width * cells.height) +
                     " cells, too few to cut into " + std::to_string(n) + " pieces");
  }
  instance.pieces.clear();
  for (const Size size : random_tiling(random, cells, static_cast<std::size_t>(n))) {
    instance.pieces.push_back({step * size.width, step * size.height});
  }
  return instance;
}

Instance member_of(std::string_view family, Length n, const std::optional<Box>& box,
                   Random random) {
  if (family == "squares") return squares(n);
  if (family == "almost-squares") return almost_squares(n);
  if (family == "harmonic") return harmonic(n);
  if (family == "partridge") return partridge(n);
  if (family == "cut") return cut(n, box, random);
  if (box) throw InputError("coprime takes no box: it makes the one that its squares would fill");
  return coprime_squares(static_cast<std::uint64_t>(n), random);
}

}  // namespace

Instance generate(std::string_view family, std::uint64_t n, std::optional<Box> box,
                  std::uint64_t seed) {
  if (std::ranges::find(kFamilies, family) == kFamilies.end()) {
    std::string message = "unknown family '" + std::string(family) + "'; the families are";
    for (const std::string_view name : kFamilies) {
      message.append(name == kFamilies.front() ? " " : ", ").append(name);
    }
    throw InputError(message);
  }
  if (n == 0 || n > kMaxPieces) {
    throw InputError("N must be from 1 to " + std::to_string(kMaxPieces) + ", not " +
                     std::to_string(n));
  }
  Instance instance = member_of(family, static_cast<Length>(n), box, Random(seed));
  if (box) {
    instance.width = box->width;
    instance.height = box->height;
  }
  validate(instance);
  return instance;
}

}  // namespace snug
