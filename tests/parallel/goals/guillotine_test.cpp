#include "core/presolve/reduction.hpp"
#include "parallel/decision/guillotine_choice.hpp"
#include "snug/snug.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/guillotine_oracle.hpp"
#include "tests/support/instance_oracle.hpp"
#include "tests/support/layouts.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/searches.hpp"
#include "tests/support/small_instances.hpp"

namespace snug::test {
namespace {

Instance with_cuts(Instance instance) {
  instance.guillotine = true;
  return instance;
}

Instance pinwheel() { return with_cuts(instance_of(problem_of(5, 5, "4*3x2", true))); }
// It has a packing, but none with cuts. The table of its blocks is small.
Instance tight_squares() { return with_cuts(instance_of(problem_of(27, 19, "1..11"))); }

// An instance that has this problem once its gap and its margin are accounted for.
Instance with_gap_and_margin(const Problem& problem, Random& random) {
  Instance instance = scaled(instance_of(problem), 3);
  instance.gap = random.between(0, 2);
  instance.margin = random.between(0, 1);
  const Number border = instance.margin * 2 - instance.gap;
  instance.width = problem.width * 3 + random.between(0, 2) + border;
  instance.height = problem.height * 3 + border;
  for (Piece& piece : instance.pieces) {
    piece.width = piece.width - instance.gap;
    piece.height = piece.height - instance.gap;
  }
  return instance;
}

Options random_options(Random& random) {
  Options options{.threads = 1 + static_cast<unsigned>(random.below(3))};
  options.techniques =
      random_techniques(random, kStackOrder | kDeadEnds | kColumnSums | kRowBounds | kRefusals);
  if (random.below(3) != 0) options.techniques &= ~kFinder;
  if (random.below(3) == 0) options.engine = Engine::guillotine;
  return options;
}

bool fits_in(Problem problem, Length width, Length height) {
  problem.width = width;
  problem.height = height;
  return fits_with_cuts(problem);
}

// Stops the run at once, since only a resumed run stores a young search. Then stops it three times
// in the middle of a tree or a choice, and goes on with more threads.
template <typename Run>
Result run_in_parts(Run run) {
  std::optional<Checkpoint> stored;
  for (unsigned part = 1;; ++part) {
    std::stop_source source;
    Options options{.threads = std::max(1U, part - 1),
                    .engine = Engine::guillotine,
                    .stop = source.get_token(),
                    .checkpoint_every = part <= 4 ? 0.0 : 60.0,
                    .resume = stored};
    options.on_checkpoint = [&, turns = 0](const Checkpoint& checkpoint) mutable {
      stored = checkpoint;
      const bool is_in_tree = checkpoint.frontier && checkpoint.frontier->open.size() > 1;
      if (part == 1 || is_in_tree || (checkpoint.selection && ++turns == 4)) source.request_stop();
    };
    Result result = run(options);
    if (stored.value().finished) return result;
  }
}

}  // namespace

TEST_CASE("solve with guillotine cuts agrees with brute force") {
  for (int seed = 0; seed < rounds(400); ++seed) {
    Random random(static_cast<std::uint64_t>(seed));
    const Problem problem = random_guillotine_problem(random, 8);
    const Instance instance = scaled(with_gap_and_margin(problem, random), random_unit(random));
    CAPTURE(seed, describe(instance));
    Options options = random_options(random);
    if (problem.piece_count() <= 6 && seed % 2 == 0) options.memory = 1000;  // No table fits.
    const Result result = solve(instance, options);
    REQUIRE(result.status == (fits_with_cuts(problem) ? Status::feasible : Status::infeasible));
    if (result.packing) REQUIRE(!find_fault(instance, *result.packing));
  }
}

TEST_CASE("minimize with guillotine cuts agrees with brute force, and is confirmed") {
  for (int seed = 0; seed < rounds(60); ++seed) {
    Random random(static_cast<std::uint64_t>(seed));
    const Problem problem = random_guillotine_problem(random, 7);
    const Instance instance = instance_of(problem);
    CAPTURE(seed, describe(instance));
    const auto objective = static_cast<Objective>(seed % 3);
    const Result result = minimize(instance, objective, random_options(random));
    REQUIRE(result.status == Status::optimal);
    const Packing packing = result.packing.value_or(Packing{});
    REQUIRE(!find_fault(instance, packing));
    const auto width = static_cast<Length>(packing.box.width.numerator());
    const auto height = static_cast<Length>(packing.box.height.numerator());
    REQUIRE(!fits_in(problem, objective == Objective::square ? width - 1 : width, height - 1));
    for (Length other = 1; objective == Objective::area && other < width * height; ++other)
      REQUIRE(!fits_in(problem, other, (width * height - 1) / other));
    const Goal goal = std::array{Goal::minimize_square, Goal::minimize_height,
                                 Goal::minimize_area}[static_cast<std::size_t>(objective)];
    REQUIRE(recheck(instance, goal, result).verdict == Recheck::Verdict::confirmed);
  }
}

TEST_CASE("maximize with guillotine cuts agrees with brute force") {
  for (int seed = 0; seed < rounds(200); ++seed) {
    Random random(static_cast<std::uint64_t>(seed));
    const Knapsack knapsack = random_guillotine_knapsack(random, 8);
    Instance instance = scaled(with_gap_and_margin(knapsack.problem, random), random_unit(random));
    for (std::size_t kind = 0; kind < knapsack.values.size(); ++kind)
      instance.pieces[kind].value = Number(knapsack.values[kind], 1);
    CAPTURE(seed, describe(instance));
    Options options = random_options(random);
    if (knapsack.problem.piece_count() <= 6 && seed % 2 == 0) options.memory = 1000;
    const Result result = maximize(instance, options);
    REQUIRE(result.status == Status::optimal);
    REQUIRE(result.value == Number(best_with_cuts(knapsack), 1));
    REQUIRE(!find_fault_in_choice(instance, result.packing.value_or(Packing{})));
  }
}

TEST_CASE("a guillotine choice finds the best above its threshold, and its bound always holds") {
  for (int seed = 0; seed < rounds(300); ++seed) {
    Random random(static_cast<std::uint64_t>(seed));
    Knapsack knapsack = random_guillotine_knapsack(random, 8);
    if (seed % 5 == 0) knapsack.problem.kinds.front().count = 0;
    if (seed % 7 == 0) knapsack.values.back() = 0;
    if (seed % 3 == 0) {
      knapsack.problem = magnified(knapsack.problem, 1'000'000'000'000, 9, random);
      for (Value& value : knapsack.values) value = (value << 80) + random.between(0, 9);
    }
    CAPTURE(seed, describe(knapsack.problem));
    const Value best = best_with_cuts(knapsack);
    const Value threshold =
        std::array{Value{0}, std::max<Value>(0, best - 1), best}[random.below(3)];
    const Options options = random_options(random);
    RunContext context(options);
    GuillotineChoice choice(knapsack, threshold, context);
    while (!choice.finished()) {
      REQUIRE((choice.upper_bound() >= best && !choice.stuck()));
      choice.advance();
    }
    REQUIRE((choice.upper_bound() == best));
    REQUIRE((knapsack.value_of(choice.best().value_or(Layout{})) == (best > threshold ? best : 0)));
  }
}

TEST_CASE("a pinwheel needs a larger box, or loses a piece, with guillotine cuts") {
  Instance free = pinwheel();
  free.guillotine = false;
  REQUIRE(solve(free).status == Status::feasible);
  const Result result = explain(pinwheel());
  CHECK(result.reason == "an exhaustive search found no packing with guillotine cuts");
  CHECK(result.conflict == std::vector<PieceCount>{{0, 4}});
  CHECK(result.conflict_minimal);
  CHECK(minimize(pinwheel(), Objective::square).lower_bound == 6);
  CHECK(maximize(pinwheel()).value == 18);
  CHECK(maximize(pinwheel(), {}, true).value == 18);
}

TEST_CASE("a guillotine pallet is proved by the dynamic program") {
  const Instance pallet = with_cuts({1200, 1000, {{73, 47}}, true});
  const Result result = maximize(pallet, {}, true);
  CHECK(result.status == Status::optimal);
  CHECK(!find_fault_in_choice(pallet, result.packing.value_or(Packing{}), true));
  CHECK(result.value >= 73 * 47 * (16 * 21));  // A plain grid.
}

TEST_CASE("what has no packing at all is refuted by the other engines") {
  const Result result = solve(with_cuts(instance_of(problem_of(110, 110, "2*60 1..22"))),
                              {.threads = 1, .techniques = ~(kRefusals | kReductions)});
  CHECK(result.status == Status::infeasible);
  CHECK(result.stats.engine == "intervals");
}

TEST_CASE("guillotine searches are stopped and resumed") {
  int stored_paths = 0;
  const bool has_table = GENERATE(true, false);
  for (int seed = 0; seed < 8; ++seed) {
    Random random(static_cast<std::uint64_t>(seed));
    Instance instance = instance_of(random_guillotine_problem(random, has_table ? 13 : 8));
    CAPTURE(seed, has_table, describe(instance));
    const auto in_parts = [&](const auto& run) {
      return run_in_parts([&](Options options) {
        if (!has_table) options.memory = 1000;
        if (options.resume && options.resume->frontier && options.resume->frontier->open.size() > 1)
          ++stored_paths;
        return run(options);
      });
    };
    const Result least = in_parts(
        [&](const Options& options) { return minimize(instance, Objective::height, options); });
    REQUIRE(least.status == Status::optimal);
    REQUIRE(least.lower_bound == minimize(instance, Objective::height).lower_bound);
    instance.height = least.lower_bound.value_or(0) - 1;
    REQUIRE(in_parts([&](const Options& options) { return solve(instance, options); }).status ==
            Status::infeasible);
    const Result best =
        in_parts([&](const Options& options) { return maximize(instance, options); });
    REQUIRE(best.status == Status::optimal);
    REQUIRE(best.value == maximize(instance).value);
  }
  CHECK(stored_paths > 0);
}

TEST_CASE("guillotine searches are estimated, split and rechecked") {
  const Options options{.threads = 2, .engine = Engine::guillotine};
  const Estimate size = estimate(tight_squares(), options);
  CHECK(size.exact);
  CHECK(size.stats.engine == "guillotine");
  for (const int height : {19, 20, 21}) {
    Instance instance = tight_squares();
    instance.height = height;
    const Split parts = split(instance, 3, false, options);
    std::vector<Shard> shards;
    for (std::size_t index = 0; index < 3; ++index)
      shards.push_back(work(parts, fresh_shard(parts, index)));
    CHECK(merge(parts, shards).status == solve(instance).status);
    Split changed = parts;
    changed.instance.guillotine = false;
    CHECK_THROWS_AS(merge(changed, shards), InputError);
  }
  const Recheck second = recheck(pinwheel(), Goal::solve, solve(pinwheel()));
  CHECK(second.verdict == Recheck::Verdict::confirmed);
  CHECK(second.method.starts_with("a search by the guillotine engine"));
  const Result first = solve(tight_squares(), options);
  CHECK(recheck(tight_squares(), Goal::solve, first, options).stats.axis != first.stats.axis);
  CHECK(recheck(pinwheel(), Goal::maximize, maximize(pinwheel())).verdict ==
        Recheck::Verdict::confirmed);
}

TEST_CASE("a recheck contradicts false claims with packings that have their cuts") {
  Result claim{Status::infeasible};
  if (GENERATE(false, true)) {
    claim = {Status::optimal, "", solve(with_cuts({5, 20, pinwheel().pieces})).packing};
  }
  const Recheck second = recheck(pinwheel(), Goal::minimize_height, claim);
  CHECK(second.verdict == Recheck::Verdict::contradicted);
  CHECK(!find_fault(pinwheel(), second.packing.value_or(Packing{})));
}

TEST_CASE("what guillotine cuts do not support is refused") {
  const Instance one = with_cuts({1, 1, {{1, 1}}});
  CHECK_THROWS_AS(count(one), InputError);
  CHECK_THROWS_AS(estimate(one, {}, true), InputError);
  const Options options{.engine = static_cast<Engine>(GENERATE(1, 2, 3, 4))};
  Instance instance = one;
  instance.guillotine = options.engine != Engine::guillotine;
  CHECK_THROWS_AS(solve(instance, options), InputError);
  CHECK_THROWS_AS(minimize(instance, Objective::area, options), InputError);
  CHECK_THROWS_AS(maximize(instance, options), InputError);
  CHECK_THROWS_AS(split(instance, 2, false, options), InputError);
  CHECK_THROWS_AS(recheck(instance, Goal::solve, {Status::infeasible}, options), InputError);
}

}  // namespace snug::test
