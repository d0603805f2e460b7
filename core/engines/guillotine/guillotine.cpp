#include "core/engines/guillotine/guillotine.hpp"

#include <vector>

#include "core/engines/guillotine/all_pieces.hpp"

namespace snug {
namespace {
constexpr std::int64_t kJoining = 0;
constexpr std::int64_t kPeeling = 1;
}  // namespace

Plan guillotine_plan(const Problem& problem, Plan base) {
  base.engine = Engine::guillotine;
  base.parameters = {PackedCounts::can_hold(problem.kinds) ? kPeeling : kJoining};
  return base;
}

Plan without_table(Plan plan) {
  plan.parameters = {kJoining};
  return plan;
}

std::shared_ptr<BlockTable> table_for(const Problem& problem, const Plan& plan) {
  if (plan.parameters == std::vector{kJoining}) return nullptr;
  if (plan.parameters != std::vector{kPeeling} || !PackedCounts::can_hold(problem.kinds))
    throw InputError("the stored search is not one of this instance");
  return std::make_shared<BlockTable>(bounds_for_all_pieces(problem, plan.techniques));
}

}  // namespace snug
