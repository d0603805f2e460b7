#include "core/presolve/dual_functions.hpp"

#include <algorithm>
#include <vector>

#include "core/problem/obstacles.hpp"

namespace snug {
namespace {

constexpr std::size_t kMostThresholds = 16;
constexpr Length kMostParts = 4;

// The values of one function: for each shape, and last for the box.
using Values = std::vector<Length>;

std::vector<Values> functions_for(std::vector<Length> lengths, Length side) {
  std::vector<Length> thresholds;
  thresholds.reserve(lengths.size());
  for (const Length length : lengths) thresholds.push_back(std::min(length, side - length + 1));
  std::erase_if(thresholds, [&](Length threshold) { return 2 * threshold > side; });
  std::ranges::sort(thresholds);
  thresholds.erase(std::unique(thresholds.begin(), thresholds.end()), thresholds.end());
  lengths.push_back(side);
  std::vector<Values> functions{lengths};
  const auto add = [&](auto function) {
    Values values(lengths.size());
    std::ranges::transform(lengths, values.begin(), function);
    functions.push_back(std::move(values));
  };
  // Rounds down to multiples of 1/parts of the side, after stretching by (parts + 1)/parts.
  for (Length parts = 1; parts <= kMostParts; ++parts) {
    add([&](Length length) {
      const Area stretched = Area{length} * (parts + 1);
      return static_cast<Length>(stretched / side) * (stretched % side == 0 ? parts : parts + 1);
    });
  }
  for (std::size_t index = 0; index < thresholds.size();
       index += thresholds.size() / kMostThresholds + 1) {
    const Length least = thresholds[index];
    // Drops what is below the threshold, and grows what leaves room for nothing else.
    add([&](Length length) { return length > side - least ? side : length < least ? 0 : length; });
    // Counts how often the threshold goes in (Carlier, Clautiaux and Moukrim).
    add([&](Length length) {
      if (2 * length == side) return side / least;
      return 2 * (2 * length < side ? length / least : side / least - (side - length) / least);
    });
  }
  return functions;
}

// Calls `holds` with each kind and its scaled area, as long as that returns true.
template <typename Holds>
bool all_areas(const std::vector<Shape>& shapes, const Values& widths, const Values& heights,
               Holds holds) {
  for (std::size_t index = 0; index < shapes.size(); ++index) {
    Area area = Area{widths[index]} * heights[index];
    if (index + 1 < shapes.size() && shapes[index + 1].kind == shapes[index].kind) {
      ++index;
      area = std::min(area, Area{widths[index]} * heights[index]);
    }
    if (!holds(shapes[index].kind, area)) return false;
  }
  return true;
}

// Calls `test` with the shapes and each pair of functions, until that returns true.
template <typename Test>
bool any_pair(const Problem& problem, std::size_t most_shapes, Test test) {
  const std::vector<Shape> shapes = shapes_of(problem);
  if (shapes.size() > most_shapes) return false;
  std::vector<Length> widths;
  std::vector<Length> heights;
  for (const Shape& shape : shapes) {
    widths.push_back(shape.width);
    heights.push_back(shape.height);
  }
  const std::vector<Values> down = functions_for(heights, problem.height);
  return std::ranges::any_of(functions_for(widths, problem.width), [&](const Values& across) {
    return std::ranges::any_of(down,
                               [&](const Values& other) { return test(shapes, across, other); });
  });
}

}  // namespace

bool dual_functions_refute(const Problem& problem) {
  return any_pair(problem, kMostShapesToScale,
                  [&](const auto& shapes, const Values& widths, const Values& heights) {
                    Area left = Area{widths.back()} * heights.back();
                    return !all_areas(shapes, widths, heights, [&](std::uint32_t kind, Area area) {
                      const std::uint32_t count = problem.kinds[kind].count;
                      if (count > 1 && __builtin_mul_overflow(area, Area{count}, &area))
                        return false;
                      left -= area;
                      return left >= 0;
                    });
                  });
}

ScaledAreas true_areas(const Problem& problem) {
  ScaledAreas areas{std::vector<Area>(problem.kinds.size()), free_area(problem)};
  std::ranges::transform(problem.kinds, areas.of_kinds.begin(), &Kind::area);
  return areas;
}

void for_each_scaling(const Problem& problem, const std::function<void(const ScaledAreas&)>& visit,
                      std::size_t most_shapes) {
  ScaledAreas areas{std::vector<Area>(problem.kinds.size())};
  const auto scale = [&](const auto& shapes, const Values& widths, const Values& heights) {
    areas.of_box = Area{widths.back()} * heights.back();
    all_areas(shapes, widths, heights, [&](std::uint32_t kind, Area area) {
      if (kind < areas.of_kinds.size()) {
        areas.of_kinds[kind] = area;
      } else {
        areas.of_box -= area;
      }
      return true;
    });
    visit(areas);
    return false;
  };
  any_pair(with_obstacles_as_pieces(problem), most_shapes, scale);
}

}  // namespace snug
