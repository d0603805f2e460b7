#include "parallel/decision/table_building.hpp"

#include <atomic>
#include <cstdint>

#include "core/engines/guillotine/peeling_tree.hpp"

namespace snug {
namespace {

// What a thread does at a time. Less notices a stop sooner, and wakes other threads for stages that
// are too short to share.
constexpr Effort kSlice = 50'000;

}  // namespace

Effort build_table(BlockTable& table, Effort effort, RunContext& context) {
  std::atomic<std::int64_t> spent = 0;
  const auto add = [&](Effort more) { spent += static_cast<std::int64_t>(more); };
  const auto may_go_on = [&] { return static_cast<Effort>(spent) < effort && !context.stopped(); };
  while (!table.is_complete() && !table.is_too_large()) {
    add(table.has_tasks() ? table.work(kSlice) : table.begin_next_stage());
    if (!may_go_on()) break;
    if (!table.has_tasks() || context.threads() == 1) continue;
    add(table.work(kSlice));
    if (!table.has_tasks()) continue;
    context.for_each(context.cores(), [&](std::size_t) {
      while (table.has_tasks() && may_go_on()) add(table.work(kSlice));
    });
  }
  // It counts as the nodes of a search that would take as long.
  context.add_nodes(static_cast<std::uint64_t>(static_cast<Effort>(spent) / kPeelingPace.node) + 1);
  return static_cast<Effort>(spent);
}

}  // namespace snug
