#include "parallel/decision/checkpoints.hpp"

#include <utility>

#include "core/engines/job.hpp"
#include "core/problem/grid.hpp"

namespace snug {
namespace {

std::optional<std::string> find_fault_for(Goal goal, const Instance& instance,
                                          const Packing& packing) {
  if (goal == Goal::minimize_sheets) {
    if (packing.box != box_of(instance)) return "its sheets are not the instance's";
    return find_fault_in_sheets(instance, packing);
  }
  if (goal == Goal::maximize || goal == Goal::maximize_unlimited)
    return find_fault_in_choice(instance, packing, goal == Goal::maximize_unlimited);
  return find_fault(instance, packing);
}

}  // namespace

Checkpoint starting_point(const Instance& instance, Goal goal, const Options& options) {
  check_engine(options.engine, instance.guillotine);
  if (!options.resume) return {goal, options.on_checkpoint ? instance : Instance{}};
  const Checkpoint& stored = *options.resume;
  if (stored.goal != goal) throw InputError("the checkpoint was made by another command");
  if (stored.instance != instance) throw InputError("the checkpoint was made for another instance");
  if (stored.result.packing) {
    if (const auto fault = find_fault_for(goal, instance, *stored.result.packing))
      throw InputError("the checkpoint's packing is not valid: " + *fault);
  }
  return stored;
}

Result refuse(Checkpoint checkpoint, std::string reason, const RunContext& context) {
  checkpoint.finished = true;
  checkpoint.result = {
      .status = Status::infeasible, .reason = std::move(reason), .stats = context.stats()};
  checkpoint.result.stats.engine = "bounds";
  if (checkpoint.goal == Goal::count) checkpoint.result.count = checkpoint.result.distinct = 0;
  hand_over(checkpoint, context.options());
  return std::move(checkpoint.result);
}

void hand_over(const Checkpoint& checkpoint, const Options& options) {
  if (options.on_checkpoint) options.on_checkpoint(checkpoint);
}

}  // namespace snug
