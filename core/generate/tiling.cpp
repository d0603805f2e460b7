#include "core/generate/tiling.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace snug {
namespace {

constexpr int kCandidates = 3;  // The largest of this many random pieces is cut next.
constexpr std::uint64_t kPinwheelOneIn = 3;

Area area_of(Size size) { return Area{size.width} * size.height; }

// A side of three or more in three parts.
std::array<Length, 3> three_parts(Random& random, Length side) {
  const Length first = random.between(1, side - 1);
  Length second = random.between(1, side - 2);
  if (second >= first) ++second;
  const auto [low, high] = std::minmax(first, second);
  return {low, high - low, side - high};
}

std::vector<Size> pinwheel(Random& random, Size size) {
  const auto [left, centre, right] = three_parts(random, size.width);
  const auto [bottom, middle, top] = three_parts(random, size.height);
  return {{left + centre, bottom},
          {right, bottom + middle},
          {centre + right, top},
          {left, middle + top},
          {centre, middle}};
}

// Every grid line through the piece is equally likely.
std::vector<Size> halves(Random& random, Size size) {
  const Length line = random.between(1, size.width + size.height - 2);
  if (line < size.width) return {{line, size.height}, {size.width - line, size.height}};
  const Length lower = line - size.width + 1;
  return {{size.width, lower}, {size.width, size.height - lower}};
}

}  // namespace

std::vector<Size> random_tiling(Random& random, Size box, std::size_t pieces) {
  std::vector<Size> sizes;
  std::size_t cells = 0;  // The 1x1 pieces, which cannot be cut, stay out of `sizes` until the end.
  const auto add = [&](Size size) {
    if (area_of(size) > 1) return sizes.push_back(size);
    ++cells;
  };
  add(box);
  while (!sizes.empty() && sizes.size() + cells < pieces) {
    std::size_t chosen = random.below(sizes.size());
    for (int candidate = 1; candidate < kCandidates; ++candidate) {
      const std::size_t other = random.below(sizes.size());
      if (area_of(sizes[other]) > area_of(sizes[chosen])) chosen = other;
    }
    const Size size = sizes[chosen];
    const bool wheel = sizes.size() + cells + 4 <= pieces &&
                       std::min(size.width, size.height) >= 3 && random.below(kPinwheelOneIn) == 0;
    sizes[chosen] = sizes.back();
    sizes.pop_back();
    for (const Size part : wheel ? pinwheel(random, size) : halves(random, size)) add(part);
  }
  sizes.insert(sizes.end(), cells, Size{1, 1});
  for (std::size_t end = sizes.size(); end > 1; --end) {
    std::swap(sizes[end - 1], sizes[random.below(end)]);
  }
  return sizes;
}

}  // namespace snug
