// Builds a table of blocks on all threads.
#pragma once

#include "core/engines/guillotine/block_table.hpp"
#include "parallel/runtime/run_context.hpp"

namespace snug {

/// Goes on until about this effort is spent, the table is complete or too large, or the context
/// stops. Returns the effort spent.
Effort build_table(BlockTable& table, Effort effort, RunContext& context);

}  // namespace snug
