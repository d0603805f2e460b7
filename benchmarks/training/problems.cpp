#include "benchmarks/training/problems.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/generate/tiling.hpp"
#include "core/heuristics/skyline.hpp"

namespace snug::training {
namespace {

using heuristics::real;

/// With 35 pieces of sides up to 80, the slack is up to this share. A narrow beam then packs about
/// one problem in three, so it sees both good and bad endings.
constexpr double kMostSlack = 0.028;

double uniform(Random& random, double low, double high) {
  return low + (high - low) * random.fraction();
}

bool chance(Random& random, double probability) { return random.fraction() < probability; }

std::vector<Size> different_squares(Random& random, Length count) {
  std::vector<Size> sizes;
  const Length longest = count + random.between(0, count / 2);
  for (Length side = 1; side <= longest; ++side) sizes.push_back({side, side});
  while (std::ssize(sizes) > count) sizes.erase(sizes.begin() + random.below(sizes.size()));
  return sizes;
}

std::vector<Size> rectangles(Random& random, Length count) {
  const double longest = 12 * std::pow(chance(random, 0.12) ? 60 : 11, random.fraction());
  const double shortest = 1 + 0.35 * longest * std::pow(random.fraction(), 3);
  const double skew = uniform(random, 0.6, 1.3);
  const auto side = [&] {
    return static_cast<Length>(shortest + (longest - shortest) * std::pow(random.fraction(), skew));
  };
  const Length most_copies = chance(random, 0.12) ? 4 : 1;
  std::vector<Size> sizes;
  while (std::ssize(sizes) < count) {
    const Size size{side(), side()};
    sizes.insert(sizes.end(), random.between(1, most_copies), size);
  }
  return sizes;
}

Problem problem_of(const std::vector<Size>& sizes, Size box, bool turning) {
  Problem problem{box.width, box.height};
  for (const Size& size : sizes) {
    const auto same = std::ranges::find_if(problem.kinds, [&](const Kind& kind) {
      return kind.width == size.width && kind.height == size.height;
    });
    if (same != problem.kinds.end()) {
      ++same->count;
    } else {
      problem.kinds.push_back({size.width, size.height, 1, turning && size.width != size.height});
    }
  }
  return problem;
}

// Few pieces need more slack, and so do long sides, which seldom agree.
Size box_for(const std::vector<Size>& sizes, Random& random) {
  double area = 0;
  Length longest = 0;
  for (const Size& size : sizes) {
    area += real(size.width * size.height);
    longest = std::max({longest, size.width, size.height});
  }
  area *= 1 + uniform(random, 0.1, 1) * kMostSlack * std::min(1.5, std::sqrt(real(longest) / 80)) *
                  std::pow(35 / real(std::ssize(sizes)), 1.3);
  const double spread = random.fraction();
  const double aspect = std::exp(uniform(random, -0.8, 0.8) * spread);
  const Length narrowest = std::max(longest, static_cast<Length>(std::sqrt(area * aspect)) - 4);
  Size best;
  for (Length width = narrowest; width <= narrowest + 8; ++width) {
    const Length height = std::max(longest, static_cast<Length>(std::ceil(area / real(width))));
    if (best.width == 0 || width * height < best.width * best.height) best = {width, height};
  }
  return best;
}

}  // namespace

Problem random_problem(Random& random) {
  const double sort = random.fraction();
  if (sort < 0.12) {
    const Length width = random.between(40, 240);
    const Size box{width, static_cast<Length>(real(width) * uniform(random, 0.6, 1.4))};
    return problem_of(random_tiling(random, box, random.between(25, 110)), box, false);
  }
  const bool turning = sort > 0.92;
  const Length count = turning ? random.between(14, 40) : random.between(14, 56);
  const std::vector<Size> sizes =
      sort < 0.22 ? different_squares(random, count) : rectangles(random, count);
  return problem_of(sizes, box_for(sizes, random), turning);
}

}  // namespace snug::training
