// Lower bounds on the number of sheets.
//
// A *measure* gives each kind a size and the sheet a capacity, such that the pieces of no sheet add
// up to more. The true areas are one. So are the areas under dual feasible functions (see
// dual_functions.hpp), and prices with the most that a sheet is proved to be worth.
//
// Why it loses no packing: n sheets hold at most n times the capacity.
#pragma once

#include <cstdint>
#include <vector>

#include "core/presolve/dual_functions.hpp"
#include "snug/plan.hpp"

namespace snug {

/// Its capacity is positive, and so small that any number of pieces can be added up.
using Measure = ScaledAreas;

/// The sum over all pieces.
Area total_of(const Problem& problem, const Measure& measure);
std::uint64_t sheets_needed(const Problem& problem, const Measure& measure);

/// The true areas first. With kRefusals, the rescaled ones that need the most sheets follow. Every
/// kind must have a place on the sheet.
std::vector<Measure> measures_for(const Problem& problem, Techniques techniques);

}  // namespace snug
