// The sweep engine: choose every x from left to right, then stack.
//
// Why it loses no packing: any packing can be pushed left until each piece starts at 0 or where
// another ends. At each such event the sweep tries every set of pieces that fits the free height.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "core/search/pace.hpp"
#include "core/search/tree.hpp"

namespace snug {

/// Those of `allowed` that pay on this problem and this processor.
Techniques sweep_techniques(const Problem& problem, Techniques allowed);

/// Plan::parameters: the greatest height that is filled at once, then a density for each kind. The
/// first setting is the usual one; the others are worth a probe before a long search.
std::vector<std::vector<std::int64_t>> sweep_settings(const Problem& problem);
/// The same for a plan with kBatches.
std::vector<std::vector<std::int64_t>> batch_settings(const Problem& problem);

/// Throws InputError if the plan's parameters do not suit the problem.
std::unique_ptr<Tree> make_sweep_tree(const Problem& problem, const Plan& plan);

/// For counting: the mirror image of a perfect packing, if the tree has cut it.
std::optional<Layout> cut_mirror_image(const Problem& problem, const Plan& plan, Layout layout);

Pace sweep_pace(const Problem& problem, const Plan& plan);

}  // namespace snug
