#include "tests/support/random_problems.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "core/generate/tiling.hpp"
#include "tests/support/layouts.hpp"

namespace snug::test {
namespace {

constexpr std::size_t kMostPieces = 10;

bool one_in(Random& random, std::uint64_t times) { return random.below(times) == 0; }

Area area_of(const std::vector<Size>& sizes) {
  Area area = 0;
  for (const Size& size : sizes) area += Area{size.width} * size.height;
  return area;
}

// Shortens random sides by one, which keeps a packing valid.
void loosen(Random& random, std::vector<Size>& sizes, Area most_slack) {
  for (std::uint64_t tries = random.below(2 * sizes.size()); tries > 0; --tries) {
    Size& size = sizes[random.below(sizes.size())];
    const bool across = one_in(random, 2);
    Length& side = across ? size.width : size.height;
    const Length freed = across ? size.height : size.width;
    if (side == 1 || freed > most_slack) continue;
    --side;
    most_slack -= freed;
  }
}

// Draws pieces from `draw` for as long as the box has area for them.
template <typename Draw>
std::vector<Size> fill_by_area(Size box, Draw draw) {
  std::vector<Size> sizes;
  Area left = Area{box.width} * box.height;
  for (int misses = 0; misses < 12 && sizes.size() <= kMostPieces;) {
    const std::vector<Size> group = draw();
    if (area_of(group) > left) {
      ++misses;
      continue;
    }
    left -= area_of(group);
    sizes.insert(sizes.end(), group.begin(), group.end());
  }
  return sizes;
}

std::vector<Size> random_sizes(Random& random, Size box, Area most_slack) {
  const auto any_size = [&] {
    return Size{random.between(1, box.width - 1), random.between(1, box.height - 1)};
  };
  const auto tiling = [&] { return random_tiling(random, box, random.between(3, 9)); };
  using Group = std::vector<Size>;
  switch (random.below(8)) {
    case 0: {
      Group sizes = tiling();
      loosen(random, sizes, most_slack);
      return sizes;
    }
    case 1: {  // A tiling with a few pieces turned.
      Group sizes = tiling();
      for (Size& size : sizes) {
        if (one_in(random, 3)) std::swap(size.width, size.height);
      }
      loosen(random, sizes, most_slack);
      return sizes;
    }
    case 2: {  // A tiling in which one piece has passed some of its area to a new one.
      Group sizes = tiling();
      Size& giver = sizes[random.below(sizes.size())];
      if (giver.width == 1) return sizes;
      --giver.width;
      sizes.push_back({giver.height, 1});
      return sizes;
    }
    case 3:
      return fill_by_area(box, [&] {
        const Length side = random.between(1, std::min(box.width, box.height) * 2 / 3 + 1);
        return Group{{side, side}};
      });
    case 4:
      return fill_by_area(box, [&] {
        const Size size = any_size();
        if (size.width == size.height) return Group{size};
        return Group{size, {size.height, size.width}};
      });
    case 5: {
      const Group few{any_size(), any_size(), any_size()};
      return fill_by_area(box, [&] { return Group{few[random.below(few.size())]}; });
    }
    default:
      return fill_by_area(box, [&] { return Group{any_size()}; });
  }
}

// Lets none, all or some of the pieces turn.
Problem problem_with_turns(Random& random, Size box, const std::vector<Size>& sizes) {
  Problem problem{box.width, box.height};
  const std::uint64_t mode = random.below(4);
  for (const Size& size : sizes) {
    add_piece(problem, size.width, size.height, mode == 0 || (mode == 1 && one_in(random, 2)));
  }
  return problem;
}

bool every_piece_fits(const Problem& problem) {
  return std::ranges::all_of(problem.kinds, [&](const Kind& kind) {
    return (kind.width <= problem.width && kind.height <= problem.height) ||
           (kind.turns && kind.height <= problem.width && kind.width <= problem.height);
  });
}

}  // namespace

Problem random_problem(Random& random, Length longest_side, Area most_slack) {
  const Length shortest_side = std::max<Length>(2, longest_side / 2);
  while (true) {
    Size box{random.between(shortest_side, longest_side),
             random.between(shortest_side, longest_side)};
    if (one_in(random, 3)) box.height = box.width;
    const std::vector<Size> sizes = random_sizes(random, box, most_slack);
    if (sizes.size() < 2 || sizes.size() > kMostPieces) continue;
    if (sizes.size() < 4 && !one_in(random, 4)) continue;
    Problem problem = problem_with_turns(random, box, sizes);
    if (problem.slack() <= most_slack && every_piece_fits(problem)) return problem;
  }
}

Problem planted_problem(Random& random, Length side, int pieces, Area most_slack) {
  Size box{random.between(side - side / 3, side), random.between(side - side / 3, side)};
  if (one_in(random, 3)) box.height = box.width;
  std::vector<Size> sizes = random_tiling(random, box, pieces);
  loosen(random, sizes, most_slack);
  return problem_with_turns(random, box, sizes);
}

}  // namespace snug::test
