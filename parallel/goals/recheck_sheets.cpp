#include "parallel/goals/recheck_sheets.hpp"

#include <algorithm>
#include <utility>

#include "core/sheets/assignment_tree.hpp"
#include "core/sheets/material.hpp"
#include "parallel/goals/second_proof.hpp"

namespace snug {
namespace {

using Verdict = Recheck::Verdict;

// Goes on from the claim's packing, and stops soon after it has a better one.
Result minimize_from(const Instance& instance, const Packing& packing, Options options) {
  const std::size_t claimed = sheet_count(packing);
  const StopWhen stop(options,
                      [&](const Progress& now) { return now.upper_bound < Number(claimed); });
  options.resume = Checkpoint{Goal::minimize_sheets, instance, false, {.packing = packing}};
  return minimize(instance, Objective::sheets, options);
}

}  // namespace

// The first proof looked at the free space of a sheet. This one solves a box for each piece.
Recheck recheck_misfit(const Instance& instance, const Result& claim, const Options& given) {
  const Options options = independent_options(given, claim.stats);
  const std::string method = "solve, for each piece alone on a sheet";
  Instance alone = instance;
  Packing packing{box_of(instance)};
  Stats stats;
  for (std::size_t index = 0; index < instance.pieces.size(); ++index) {
    alone.pieces = {instance.pieces[index]};
    alone.pieces.front().count = 1;
    const Result result = solve(alone, options);
    stats = {result.stats.engine, result.stats.axis, result.stats.threads,
             stats.nodes + result.stats.nodes, stats.seconds + result.stats.seconds};
    if (result.status == Status::infeasible) return {Verdict::confirmed, method, "", {}, stats};
    if (!result.packing) return {Verdict::undecided, method, result.reason, {}, stats};
    for (std::uint64_t copy = 0; copy < instance.pieces[index].count; ++copy) {
      const std::size_t sheet = packing.placements.size();
      Placement& placement = packing.placements.emplace_back(result.packing->placements.front());
      placement.piece = index;
      placement.sheet = sheet;
      for (const Cut& cut : result.packing->cuts) packing.cuts.emplace_back(cut).sheet = sheet;
    }
  }
  return {Verdict::contradicted, method, "every piece fits a sheet", std::move(packing), stats};
}

// The bounds are what most proofs rest on, so it first tries without them.
Recheck recheck_sheets(const Instance& instance, const Result& claim, const Packing& packing,
                       const Options& given) {
  if (const auto fault = find_fault_in_sheets(instance, packing))
    return by_verifier(Verdict::contradicted, "the claim's packing is not valid: " + *fault);
  if (packing.box != box_of(instance))
    return by_verifier(Verdict::contradicted, "the claim's sheets are not the instance's");
  const std::size_t sheets = sheet_count(packing);
  if (claim.sheets.value_or(sheets) != sheets)
    return by_verifier(Verdict::contradicted, "the claim's packing has another number of sheets");
  if (claim.lower_bound > Number(sheets))
    return by_verifier(Verdict::contradicted, "the claim's packing beats its lower bound", packing);

  Options options = independent_options(given, claim.stats);
  Options plain = without_bounds(options);
  plain.techniques &= ~kPatternBound;
  const bool has_tree = std::ranges::all_of(materials_of(instance), [](const auto& material) {
    return suits_assignment_tree(material->problem());
  });
  plain.time_limit = has_tree ? patience_for(options) / kSecond : 0;
  Result result = minimize_from(instance, packing, plain);
  std::string method = result.stats.nodes == 0
                           ? "only the plain bound by area"
                           : "a search of the assignments to sheets, with only the bound by area";
  if (result.status != Status::optimal && result.sheets == sheets) {
    const Stats earlier = result.stats;
    if (options.time_limit)
      options.time_limit = std::max(0.0, *options.time_limit - earlier.seconds);
    result = minimize_from(instance, packing, options);
    result.stats.nodes += earlier.nodes;
    result.stats.seconds += earlier.seconds;
    method =
        "minimize again, without reductions, dominance rules or symmetry rules, but with the "
        "bounds";
  }
  method += ", which the first proof may have used too";
  if (result.sheets < sheets) {
    return {Verdict::contradicted, method, "fewer sheets hold the pieces",
            std::move(result.packing), result.stats};
  }
  return {result.status == Status::optimal ? Verdict::confirmed : Verdict::undecided, method,
          result.reason, std::nullopt, result.stats};
}

}  // namespace snug
