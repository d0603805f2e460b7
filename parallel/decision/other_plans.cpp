#include "parallel/decision/other_plans.hpp"

#include <algorithm>
#include <utility>

#include "core/problem/obstacles.hpp"

namespace snug {

bool is_own_transpose(const Problem& problem) {
  if (diagonal_images({problem.width, problem.height, problem.kinds}).empty()) return false;
  return std::ranges::all_of(transposed(problem).obstacles, [&](const Obstacle& image) {
    return is_covered(image, problem.obstacles);
  });
}

OtherPlans other_plans(const Problem& problem, std::vector<PlanFamily> families,
                       const Stats& earlier) {
  // The guillotine engine treats both axes alike, so it lists just one of them.
  if (problem.guillotine) {
    families.front().front().transposed = earlier.axis == "x" && !is_own_transpose(problem);
    return {std::move(families), {}};
  }
  const bool has_other_axis = !earlier.axis.empty() && !is_own_transpose(problem);
  std::vector<PlanFamily> engines;
  std::vector<PlanFamily> axes;
  for (const PlanFamily& family : families) {
    const Plan& plan = family.front();
    if (to_string(plan.engine) != earlier.engine) {
      engines.push_back(family);
    } else if (has_other_axis && plan.transposed != (earlier.axis == "y")) {
      axes.push_back(family);
    }
  }
  if (engines.empty()) return {axes.empty() ? std::move(families) : std::move(axes), {}};
  if (!axes.empty()) axes.insert(axes.end(), engines.begin(), engines.end());
  return {std::move(engines), std::move(axes)};
}

}  // namespace snug
