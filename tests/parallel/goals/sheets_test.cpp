// The fewest sheets against brute force, and its stops, checkpoints and second proofs.
#include <array>
#include <stop_token>

#include "core/sheets/material.hpp"
#include "parallel/goals/sheets/pattern_bound.hpp"
#include "snug/snug.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instance_oracle.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/searches.hpp"
#include "tests/support/sheet_oracle.hpp"
#include "tests/support/small_instances.hpp"

namespace snug::test {
namespace {

constexpr Techniques kSheetRules = kFinder | kRefusals | kShrinkBox | kPatternBound | kPartsFirst |
                                   kBetterPiece | kWasteBound | kStackOrder;
constexpr Techniques kOnlyTheTree = ~(kFinder | kRefusals | kPatternBound);

Result fewest(const Instance& instance, const Options& options = {}) {
  Result result = minimize(instance, Objective::sheets, options);
  if (result.status == Status::infeasible) return result;
  REQUIRE(result.packing);
  REQUIRE_FALSE(find_fault_in_sheets(instance, *result.packing));
  REQUIRE(result.sheets == sheet_count(*result.packing));
  REQUIRE(result.lower_bound <= Number(*result.sheets));
  REQUIRE(result.status ==
          (result.lower_bound == Number(*result.sheets) ? Status::optimal : Status::feasible));
  return result;
}

// With the gap, as the oracle counts it.
Number area_on_last_sheet(const Instance& instance, const Packing& packing) {
  Number area;
  for (const Placement& placement : packing.placements) {
    if (placement.sheet + 1 == sheet_count(packing))
      area = area + (placement.width + instance.gap) * (placement.height + instance.gap);
  }
  return area;
}

Instance random_sizes(Random& random, int pieces) {
  Instance instance{100, 100};
  while (pieces-- > 0) instance.pieces.push_back({random.between(15, 70), random.between(15, 70)});
  return instance;
}

// Each of the pieces on a sheet of its own.
Result wasteful_claim(const Instance& instance) {
  Packing packing{box_of(instance)};
  for (const Piece& piece : instance.pieces) {
    const std::size_t index = packing.placements.size();
    packing.placements.push_back({index, 0, 0, piece.width, piece.height, false, index});
  }
  return {.status = Status::optimal, .packing = packing};
}

}  // namespace

TEST_CASE("the fewest sheets agree with brute force") {
  for (int seed = 0; seed < rounds(400); ++seed) {
    Random random(seed);
    const Instance instance = random_cut_list(random, 9);
    INFO("seed " << seed << ": " << describe(instance));
    const std::size_t expected = fewest_sheets(instance).sheets;
    Options options{.threads = std::array{1U, 1U, 4U}[random.below(3)]};
    options.techniques = random_techniques(random, kSheetRules);
    if (seed % 8 > 0) options.techniques &= ~kFinder;  // Emptying the last sheet takes longest.
    const Result result = fewest(scaled(instance, random_unit(random)), options);
    REQUIRE(result.status == (expected > 0 ? Status::optimal : Status::infeasible));
    REQUIRE(result.sheets.value_or(0) == expected);
  }
}

TEST_CASE("the pattern bound never refutes enough sheets, and mostly refutes too few") {
  int tried = 0;
  int refuted = 0;
  for (int seed = 0; seed < rounds(400); ++seed) {
    Random random(seed);
    const Instance instance = random_cut_list(random, 10);
    INFO("seed " << seed << ": " << describe(instance));
    const auto materials = materials_of(instance);
    const Problem& problem = materials.front()->problem();
    const FewestSheets oracle = fewest_sheets(problem);
    if (oracle.sheets < 2) continue;
    ++tried;
    const Options options{.threads = 1 + seed % 2U,
                          .techniques = random_techniques(random, kSheetRules)};
    RunContext context(options);
    const std::vector<Measure> measures = measures_for(problem, options.techniques);
    for (const std::size_t sheets : {oracle.sheets - 1, oracle.sheets}) {
      PatternPool pool;
      SetDecisions decisions(problem, context);
      // With no patience, every set that takes a search is undecided at first.
      PatternBound bound(problem, sheets, measures, pool, decisions, context,
                         seed % 3 == 0 ? 0 : PatternBound::kUsualPatience);
      while (!bound.failed() && bound.lower_bound() <= sheets) bound.advance();
      REQUIRE(bound.lower_bound() <= oracle.sheets);
      refuted += bound.failed() ? 0 : 1;
    }
  }
  CHECK(refuted >= tried * 8 / 10);
}

TEST_CASE("four pieces around a fifth take one sheet, but two for a saw") {
  Instance instance{5, 5, {{3, 2, 2}, {2, 3, 2}, {1, 1}}};
  for (const unsigned threads : {1U, 3U}) {
    instance.guillotine = false;
    CHECK(fewest(instance, {.threads = threads}).sheets == 1);
    instance.guillotine = true;
    CHECK(fewest(instance, {.threads = threads}).lower_bound == 2);
  }
  for (Piece& piece : instance.pieces) piece.count *= 3;
  CHECK(fewest(instance).lower_bound == 4);
}

TEST_CASE("the last sheet is nearly always as empty as it can be") {
  int missed = 0;
  for (int seed = 0; seed < rounds(60); ++seed) {
    Random random(seed);
    const Instance instance = random_cut_list(random, 8);
    const FewestSheets oracle = fewest_sheets(instance);
    if (oracle.sheets == 0) continue;
    const Number area = area_on_last_sheet(instance, *fewest(instance, {.threads = 1}).packing);
    REQUIRE(area >= Number(oracle.last_area, 1));
    missed += area == Number(oracle.last_area, 1) ? 0 : 1;
  }
  CHECK(missed <= rounds(60) / 50);
}

TEST_CASE("each material has its own sheets") {
  Instance instance{10, 10, {{5, 5, 5}, {5, 5, 1}, {5, 10, 1}, {2, 2, 1}}};
  instance.pieces[0].material = instance.pieces[2].material = "oak";
  instance.pieces[1].material = "ash";
  const Result result = fewest(instance);
  CHECK(result.lower_bound == 4);
  for (const Placement& placement : result.packing->placements) {
    if (placement.piece == 1) CHECK(placement.sheet == 2);
    if (placement.piece == 3) CHECK(placement.sheet == 3);
  }
}

TEST_CASE("pieces that fit no sheet are named, and fixed ones are refused") {
  Instance instance{10, 10, {{5, 5}, {11, 2, 1, "Top"}, {8, 8, 1, "Back"}}};
  CHECK(fewest(instance).reason ==
        R"(a piece fits nowhere: "Top" (11 x 2) is larger than the sheet)");
  CHECK(recheck(instance, Goal::minimize_sheets, fewest(instance)).verdict ==
        Recheck::Verdict::confirmed);
  CHECK_THAT(fewest({.width = 6, .height = 13, .pieces = {{11, 2}}, .margin = 1}).reason,
             Catch::Matchers::EndsWith("the sheet inside its margin, unless allowed to turn"));
  instance.pieces[1].width = 10;
  CHECK(recheck(instance, Goal::minimize_sheets, {Status::infeasible}).verdict ==
        Recheck::Verdict::contradicted);
  instance.blocked = {{5, 5, 1, 1}};
  CHECK_THAT(fewest(instance).reason, Catch::Matchers::EndsWith(R"(no place for "Back" (8 x 8))"));
  instance.pieces[0].position = Position{0, 0};
  CHECK_THROWS_WITH(fewest(instance), Catch::Matchers::EndsWith("5 x 5 is fixed"));
  CHECK_THROWS_AS(fewest({.pieces = {{1, 1}}}), InputError);
}

TEST_CASE("there are sheets even with no time, and one thread repeats itself") {
  Random random(1);
  CHECK(fewest(random_sizes(random, 3000), {.time_limit = 0}).status == Status::feasible);
  const Instance instance = random_sizes(random, 16);
  CHECK(fewest(instance, {.threads = 1}).packing == fewest(instance, {.threads = 1}).packing);
}

TEST_CASE("the search for sheets goes on from each checkpoint, and its bounds only close in") {
  int runs = 0;
  for (int seed = 0; seed < rounds(12); ++seed) {
    Random random(seed);
    Instance instance = random_sizes(random, 14);
    instance.guillotine = seed % 3 == 0;
    instance.pieces.push_back({.width = 60, .height = 60, .count = 2, .material = "glass"});
    const std::size_t optimum = *fewest(instance, {.techniques = ~kFinder}).sheets;
    Options options{.techniques = kOnlyTheTree, .checkpoint_every = 1e-4};
    for (Result before{.sheets = 100}; before.status != Status::optimal; ++runs) {
      std::stop_source stop;
      std::optional<Checkpoint> last;
      options.threads = 1 + runs % 3;
      options.stop = stop.get_token();
      options.checkpoint_every *= 1.2;
      options.on_checkpoint = [&](const Checkpoint& checkpoint) {
        last = checkpoint;
        stop.request_stop();
      };
      const Result result = fewest(instance, options);
      REQUIRE(result.sheets <= before.sheets);
      REQUIRE(result.lower_bound >= before.lower_bound);
      REQUIRE(result.lower_bound <= Number(optimum));
      options.resume = last;
      before = result;
    }
  }
  CHECK(runs > rounds(12));
}

TEST_CASE("a checkpoint that is not of these sheets is refused") {
  Random random(2);
  const Instance instance = random_sizes(random, 10);
  const Checkpoint sound{Goal::minimize_sheets, instance, false, wasteful_claim(instance)};
  CHECK(fewest(instance, {.resume = sound}).sheets == fewest(instance).sheets);
  for (const std::vector<SheetProof>& materials : {std::vector<SheetProof>(2),
                                                   {{.version = 2}},
                                                   {{.lower_bound = 11}},
                                                   {{.undecided = {10, 1}}}}) {
    Checkpoint stored = sound;
    stored.materials = materials;
    CHECK_THROWS_AS(fewest(instance, {.resume = stored}), InputError);
  }
}

TEST_CASE("a second proof confirms the fewest sheets, and contradicts more") {
  for (int seed = 0; seed < rounds(4); ++seed) {
    Random random(seed);
    const Instance instance = random_sizes(random, 10);
    const Result claim = fewest(instance);
    CHECK(recheck(instance, Goal::minimize_sheets, claim).verdict == Recheck::Verdict::confirmed);
    const Recheck second = recheck(instance, Goal::minimize_sheets, wasteful_claim(instance));
    REQUIRE(second.verdict == Recheck::Verdict::contradicted);
    CHECK(sheet_count(*second.packing) == claim.sheets);
  }
}

}  // namespace snug::test
