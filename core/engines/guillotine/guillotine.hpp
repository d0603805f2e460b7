// The engine for layouts that cuts from edge to edge take apart. A plan's one parameter is its
// form: the peeling tree over a table of blocks, or the joining tree, which needs none.
#pragma once

#include <memory>

#include "core/engines/guillotine/block_table.hpp"

namespace snug {

/// With a table, unless there are too many kinds for one.
Plan guillotine_plan(const Problem& problem, Plan base);
Plan without_table(Plan plan);

/// The table that the plan needs, not yet built; or null. Throws InputError if the plan has no form
/// that suits the problem.
std::shared_ptr<BlockTable> table_for(const Problem& problem, const Plan& plan);

}  // namespace snug
