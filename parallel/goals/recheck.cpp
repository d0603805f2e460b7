// `recheck`: turns a claim into boxes that must hold no packing, and has them decided again.
#include <algorithm>
#include <numeric>
#include <set>
#include <string>
#include <utility>

#include "parallel/goals/recheck_sheets.hpp"
#include "parallel/goals/second_proof.hpp"
#include "snug/snug.hpp"

namespace snug {
namespace {

using Verdict = Recheck::Verdict;

// For the least area, one box stands for all whose widths are within 1 / this of each other. Finer
// needs more boxes. Coarser ones have more slack, and more often hold a packing and prove nothing.
constexpr Length kFineness = 256;

Recheck conclude(const SecondProof& proof, std::optional<Packing> packing, std::string reason) {
  if (packing) {
    return {Verdict::contradicted, proof.method(), std::move(reason), std::move(packing),
            proof.stats()};
  }
  return {proof.undecided().empty() ? Verdict::confirmed : Verdict::undecided, proof.method(),
          proof.undecided(), std::nullopt, proof.stats()};
}

Packing fixed_pieces_in(const Box& box, const Instance& instance) {
  Packing packing{box};
  for (std::size_t index = 0; index < instance.pieces.size(); ++index) {
    const Piece& piece = instance.pieces[index];
    if (const std::optional<Position>& at = piece.position)
      packing.placements.push_back({index, at->x, at->y, piece.width, piece.height});
  }
  return packing;
}

// The least box around the placements.
Box used_by(const Packing& packing, const Instance& instance) {
  Box used;
  for (const Placement& placement : packing.placements) {
    used.width = std::max(used.width, placement.x + placement.width + instance.margin);
    used.height = std::max(used.height, placement.y + placement.height + instance.margin);
  }
  return used;
}

// The box that `minimize` would report for these placements.
Box box_for(Goal goal, const Packing& packing, const Instance& instance) {
  Box box = used_by(packing, instance);
  if (goal == Goal::minimize_square) box.width = box.height = std::max(box.width, box.height);
  if (goal == Goal::minimize_height) box.width = instance.width.value_or(0);
  return box;
}

// Cuts end at the edges of the box, so another box needs other cuts.
Packing with_cuts(const Instance& instance, Packing packing) {
  if (instance.guillotine) packing.cuts = find_cuts(instance, packing).value_or(std::vector<Cut>{});
  return packing;
}

Number size_of(Goal goal, const Box& box) {
  return goal == Goal::minimize_area ? box.width * box.height : box.height;
}

Recheck recheck_no_packing(const Instance& instance, const Result& claim, const Options& options) {
  const Grid grid(instance);
  const Box box = box_of(instance);
  if (find_fault_in_choice(instance, fixed_pieces_in(box, instance)))
    return by_verifier(Verdict::confirmed);
  SecondProof proof(grid, options, claim.stats);
  return conclude(proof, proof.decide(box), "there is a packing");
}

// With any height to spare, the free pieces can stand upright in a column above all else. That
// fails only if one is wider than the strip or the fixed pieces clash, and then every packing does.
Recheck recheck_no_box(const Instance& instance, Goal goal) {
  Packing packing = fixed_pieces_in({}, instance);
  Number y = std::max(instance.margin, used_by(packing, instance).height + instance.gap);
  for (const BlockedArea& area : instance.blocked) y = std::max(y, area.y + area.height);
  for (std::size_t index = 0; index < instance.pieces.size(); ++index) {
    const Piece& piece = instance.pieces[index];
    const bool turned = instance.may_turn(piece) && piece.width > piece.height;
    const Box size = turned ? Box{piece.height, piece.width} : Box{piece.width, piece.height};
    for (std::uint64_t copy = 0; copy < piece.count && !piece.position; ++copy) {
      packing.placements.push_back({index, instance.margin, y, size.width, size.height, turned});
      y = y + size.height + instance.gap;
    }
  }
  packing.box = box_for(goal, packing, instance);
  if (instance.guillotine) {
    // Cuts are found only for valid placements.
    Instance without_cuts = instance;
    without_cuts.guillotine = false;
    if (!find_fault(without_cuts, packing)) packing = with_cuts(instance, std::move(packing));
  }
  if (find_fault(instance, packing)) return by_verifier(Verdict::confirmed);
  return by_verifier(Verdict::contradicted, "there is a packing", std::move(packing));
}

// Looks for a packing into a smaller box than the claim's. It shares none of the bounds, sums of
// sides and symmetry by which `minimize` skips boxes: it tests all that lie on the grid.
class SmallerBoxes {
 public:
  SmallerBoxes(const Instance& instance, const Grid& grid, Goal goal, const Box& claimed,
               SecondProof& proof)
      : instance_(instance), grid_(grid), goal_(goal), claimed_(claimed), proof_(proof) {
    const Box fixed = used_by(fixed_pieces_in({}, instance), instance);
    if (fixed.width > 0) {
      least_width_ = grid.steps(fixed.width);
      least_height_ = grid.steps(fixed.height);
    }
    for (const Kind& kind : grid.kinds()) {
      const Length shorter = std::min(kind.width, kind.height);
      least_width_ = std::max(least_width_, kind.turns ? shorter : kind.width);
      least_height_ = std::max(least_height_, kind.turns ? shorter : kind.height);
    }
  }

  std::optional<Packing> find() {
    if (goal_ == Goal::minimize_area) return find_less_area();
    const Length height = highest_below(0);
    return pack(goal_ == Goal::minimize_square ? height : grid_.steps(claimed_.width), height);
  }

 private:
  // The greatest height at which a box is smaller than the claim's; below the least if none is.
  Length highest_below(Length width) const {
    const Number limit = size_of(goal_, claimed_);
    Length low = least_height_ - 1;
    for (Length high = grid_.longest_side(); low < high;) {
      const Length middle = high - (high - low) / 2;
      if (size_of(goal_, {grid_.side(width), grid_.side(middle)}) < limit) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  std::optional<Packing> pack(Length width, Length height) {
    if (width < least_width_ || height < least_height_) return std::nullopt;
    std::optional<Packing> packing = proof_.decide({grid_.side(width), grid_.side(height)});
    if (!packing) return std::nullopt;
    packing->box = box_for(goal_, *packing, instance_);
    return with_cuts(instance_, std::move(*packing));
  }

  // One box, as wide as the widest and as high as the narrowest may be, covers a band of widths. If
  // it holds a packing that is no better, the band is cut before that packing's width. That may be
  // only the box's, with a piece against the right wall, so it is cut in the middle too.
  std::optional<Packing> find_less_area() {
    const Length end = grid_.longest_side() + 1;
    std::set<Length> cuts{grid_.steps(claimed_.width), grid_.steps(claimed_.height), end};
    for (Length width = least_width_; width < end && proof_.undecided().empty();) {
      const Length height = highest_below(width);
      if (height < least_height_) break;
      const Length widest = std::min(width + width / kFineness, *cuts.upper_bound(width) - 1);
      std::optional<Packing> packing = pack(widest, height);
      if (!packing) {
        width = widest + 1;
      } else if (size_of(goal_, packing->box) < size_of(goal_, claimed_)) {
        return packing;
      } else {
        const Length used = grid_.steps(packing->box.width);
        cuts.insert({used, std::midpoint(width, used)});
      }
    }
    return std::nullopt;
  }

  const Instance& instance_;
  const Grid& grid_;
  Goal goal_;
  Box claimed_;
  SecondProof& proof_;
  Length least_width_ = 0;  // What the fixed pieces, and each other piece alone, need.
  Length least_height_ = 0;
};

Recheck recheck_least_box(const Instance& instance, Goal goal, const Result& claim,
                          const Packing& packing, const Options& options) {
  const Box& box = packing.box;
  if (const auto fault = find_fault(instance, packing))
    return by_verifier(Verdict::contradicted, "the claim's packing is not valid: " + *fault);
  if (goal == Goal::minimize_square && box.width != box.height)
    return by_verifier(Verdict::contradicted, "the claim's box is not a square");
  if (goal == Goal::minimize_height && box.width != instance.width)
    return by_verifier(Verdict::contradicted, "the claim's box is not as wide as the strip");
  if (claim.lower_bound && *claim.lower_bound > size_of(goal, box))
    return by_verifier(Verdict::contradicted, "the claim's packing beats its lower bound", packing);
  const Grid grid(instance);
  SecondProof proof(grid, options, claim.stats);
  return conclude(proof, SmallerBoxes(instance, grid, goal, box, proof).find(),
                  "a smaller box holds the pieces");
}

Recheck recheck_no_choice(const Instance& instance) {
  Packing packing = fixed_pieces_in(box_of(instance), instance);
  if (find_fault_in_choice(instance, packing)) return by_verifier(Verdict::confirmed);
  return by_verifier(Verdict::contradicted, "the fixed pieces do not clash", std::move(packing));
}

// Goes on from the claim's packing, and stops soon after it has a better one.
Result maximize_from(const Instance& instance, Goal goal, const Packing& packing, Options options) {
  const Number claimed = value_of(instance, packing);
  const StopWhen stop(options, [&](const Progress& now) { return now.lower_bound > claimed; });
  options.resume = Checkpoint{goal, instance, false, {.packing = packing}};
  return maximize(instance, options, goal == Goal::maximize_unlimited);
}

// There is only one way to list the sets of pieces. A claim that took no search rests on bounds
// alone, so it is first tried without them.
Recheck recheck_best_choice(const Instance& instance, Goal goal, const Result& claim,
                            const Packing& packing, const Options& given) {
  if (const auto fault = find_fault_in_choice(instance, packing, goal == Goal::maximize_unlimited))
    return by_verifier(Verdict::contradicted, "the claim's packing is not valid: " + *fault);
  if (packing.box != box_of(instance))
    return by_verifier(Verdict::contradicted, "the claim's box is not the instance's");
  const Number value = value_of(instance, packing);
  if (claim.value.value_or(value) != value)
    return by_verifier(Verdict::contradicted, "the claim's packing is worth " + value.to_string());
  if (claim.upper_bound.value_or(value) < value)
    return by_verifier(Verdict::contradicted, "the claim's packing beats its upper bound", packing);

  Options options = independent_options(given, claim.stats);
  std::string bounds = "the plain bound by area";
  Result result;
  if (claim.stats.engine == "bounds") {
    Options plain = without_bounds(options);
    plain.time_limit = patience_for(options) / kSecond;
    result = maximize_from(instance, goal, packing, plain);
    if (options.time_limit)
      options.time_limit = std::max(0.0, *options.time_limit - result.stats.seconds);
  }
  if (result.status != Status::optimal && result.value.value_or(value) == value) {
    const Stats earlier = result.stats;
    result = maximize_from(instance, goal, packing, options);
    result.stats.nodes += earlier.nodes;
    result.stats.seconds += earlier.seconds;
    bounds = "the bounds";
  }
  const std::string listing = instance.guillotine ? "building of blocks" : "listing of sets";
  const std::string method =
      (result.stats.nodes > 0 ? "maximize again, without reductions, dominance rules or symmetry "
                                "rules, but with the " +
                                    listing + " and "
                              : "only ") +
      bounds + ", which the first proof may have used too";
  if (result.value > value) {
    return {Verdict::contradicted, method, "a more valuable choice fits", std::move(result.packing),
            result.stats};
  }
  return {result.status == Status::optimal ? Verdict::confirmed : Verdict::undecided, method,
          result.reason, std::nullopt, result.stats};
}

}  // namespace

Recheck recheck(const Instance& instance, Goal goal, const Result& claim, const Options& options) {
  validate(instance);
  check_engine(options.engine, instance.guillotine);
  const bool one_box = goal == Goal::solve || goal == Goal::count;
  const bool chooses = goal == Goal::maximize || goal == Goal::maximize_unlimited;
  if (goal == Goal::minimize_height && !instance.width)
    throw InputError("the lowest strip needs a width");
  if (claim.status == Status::infeasible) {
    if (goal == Goal::minimize_sheets) return recheck_misfit(instance, claim, options);
    if (one_box) return recheck_no_packing(instance, claim, options);
    return chooses ? recheck_no_choice(instance) : recheck_no_box(instance, goal);
  }
  if (claim.status != Status::optimal || one_box) {
    throw InputError(
        "there is no proof to recheck: only an infeasible result, or an optimal one of minimize or "
        "maximize, has one");
  }
  if (!claim.packing) throw InputError("the optimal result has no packing");
  if (goal == Goal::minimize_sheets)
    return recheck_sheets(instance, claim, *claim.packing, options);
  if (chooses) return recheck_best_choice(instance, goal, claim, *claim.packing, options);
  return recheck_least_box(instance, goal, claim, *claim.packing, options);
}

}  // namespace snug
