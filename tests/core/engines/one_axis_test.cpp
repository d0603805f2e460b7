// The sweep and the interval engine, with the second axis that they share.
#include <algorithm>

#include "core/engines/intervals/columns/column_tree.hpp"
#include "core/engines/versions.hpp"
#include "core/engines/y_axis/skyline_stacking.hpp"
#include "core/search/partition.hpp"
#include "core/search/sampler.hpp"
#include "core/search/search.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/layouts.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/random_problems.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/searches.hpp"

namespace snug::test {
namespace {

constexpr Techniques kSweepRules = kLightHalf | kColumnSums | kLazyColumns | kRowBounds |
                                   kDiagonal | kStackOrder | kBatches | kPairSums | kSetTables |
                                   kTightStack | kDeadEnds;
constexpr Techniques kIntervalRules =
    kWasteBound | kWallDominance | kMirror | kDiagonal | kStackOrder | kTightStack | kTightestFirst;
constexpr Length kHuge = 100'000'000'000'000'000;

Job random_job(Random& random, const Problem& problem, Engine engine, Techniques techniques) {
  const std::vector<Plan> plans = plans_of(problem, engine, techniques);
  Plan plan = plans[random.below(plans.size())];
  if (engine == Engine::sweep && random.below(2) == 0) {
    // Any densities up to that of waste must do, and any threshold for laziness.
    for (std::int64_t& value : plan.parameters) value = random.between(0, 4) << 17;
    plan.parameters[0] = random.between(0, 2);
  }
  // Any order and any pieces may have this, though few plans do.
  if (engine == Engine::intervals) plan.techniques = techniques & kKnownTechniques;
  Job job(problem, plan);
  if (!job.is_tunable() || random.below(2) == 0) return job;
  return {problem, job.tuned(0)};
}

Job usual_job(const Problem& problem, Engine engine, Techniques techniques = kAllTechniques) {
  return {problem, plans_of(problem, engine, techniques).front()};
}

Techniques rules_of(Engine engine) {
  return engine == Engine::sweep ? kSweepRules : kIntervalRules;
}

}  // namespace

TEST_CASE(
    "one-axis engines give the verdict of brute force, with each rule alone and with others") {
  const Engine engine = GENERATE(Engine::sweep, Engine::intervals);
  const Area slack = GENERATE(0, 3, 12);
  int packed = 0;
  const int total = rounds(1500);
  for (int seed = 0; seed < total; ++seed) {
    Random random(seed);
    const Problem small = random_problem(random, seed % 8 == 0 ? 9 : 7, slack);
    const bool expected = packable(small);
    packed += expected ? 1 : 0;
    // Large lengths take other code; shortened ones also leave slack with no common factor.
    const Problem problem = seed % 3 == 0 ? magnified(small, seed % 2 == 0 ? kHuge : 1000,
                                                      seed % 4 < 2 ? 0 : 40, random)
                                          : small;
    const Techniques techniques = random_techniques(random, rules_of(engine));
    INFO(to_string(engine) << " seed " << seed << " rules " << techniques << ' '
                           << describe(problem));
    REQUIRE(finds_packing(problem, random_job(random, problem, engine, techniques)) == expected);
  }
  CHECK(packed > total / 5);
  CHECK(packed < total * 9 / 10);
}

TEST_CASE("one-axis engines list every perfect packing once, however the tree is cut") {
  const Engine engine = GENERATE(Engine::sweep, Engine::intervals);
  for (int seed = 0; seed < rounds(500); ++seed) {
    Random random(seed);
    const Problem small = random_problem(random, 6, 0);
    const Length factor = seed % 4 == 0 ? kHuge : 1;
    const Problem problem = magnified(small, factor, 0, random);
    std::vector<Layout> expected = all_packings(small);
    if (expected.size() > 3000) continue;
    for (Layout& layout : expected) {
      for (Spot& spot : layout) spot = {spot.kind, spot.turned, spot.x * factor, spot.y * factor};
    }
    const Techniques techniques = without_dominance(random_techniques(random, rules_of(engine)));
    INFO(to_string(engine) << " seed " << seed << ' ' << describe(problem));
    REQUIRE(list_packings(random_job(random, problem, engine, techniques),
                          static_cast<Walk>(seed % 3)) == expected);
  }
}

TEST_CASE("one-axis engines with large lengths and slack lose nothing where the tree is cut") {
  const Engine engine = GENERATE(Engine::sweep, Engine::intervals);
  int packed = 0;
  for (int seed = 0; seed < rounds(300); ++seed) {
    Random random(seed);
    const Problem small = random_problem(random, 6, 2);
    if (small.piece_count() > 5) continue;
    const Problem problem = magnified(small, 1000, 40, random);
    const Job job = random_job(random, problem, engine, kAllTechniques);
    INFO(to_string(engine) << " seed " << seed << ' ' << describe(problem));
    const std::vector<Layout> whole = list_packings(job);
    REQUIRE(whole.empty() != packable(small));
    REQUIRE(list_packings(job, seed % 2 == 0 ? Walk::splitting : Walk::renaming) == whole);
    packed += whole.empty() ? 0 : 1;
  }
  CHECK(packed > rounds(300) / 10);
}

TEST_CASE("one-axis engines find planted packings beyond brute force") {
  const Engine engine = GENERATE(Engine::sweep, Engine::intervals);
  for (int seed = 0; seed < rounds(100); ++seed) {
    Random random(seed);
    const Problem problem = planted_problem(random, 40, 11, seed % 3 == 0 ? 0 : 30);
    INFO(to_string(engine) << " seed " << seed << ' ' << describe(problem));
    REQUIRE(finds_packing(problem, random_job(random, problem, engine, kAllTechniques)));
  }
}

TEST_CASE("the engines agree on tight sets of squares, where walls and the diagonal cut most") {
  int packed = 0;
  const int total = rounds(1000);
  for (int seed = 0; seed < total; ++seed) {
    Random random(seed);
    Problem problem;
    for (Length side = 1; side <= 10; ++side) {
      for (auto copies = (random.below(8) + 2) / 4; copies > 0; --copies)
        add_piece(problem, side, side, false);
    }
    if (problem.kinds.size() < 3) continue;
    problem.width = problem.height = problem.kinds.back().width + problem.kinds.end()[-2].width;
    for (; problem.slack() < 0; ++problem.width) problem.height += seed % 2;
    INFO("seed " << seed << ' ' << describe(problem));
    const bool expected =
        finds_packing(problem, usual_job(problem, Engine::intervals, kWasteBound | kStackOrder));
    packed += expected ? 1 : 0;
    REQUIRE(finds_packing(problem, usual_job(problem, Engine::intervals)) == expected);
    if (problem.slack() <= 20)
      REQUIRE(finds_packing(problem, usual_job(problem, Engine::sweep)) == expected);
  }
  CHECK(packed > total / 10);
  CHECK(packed < total * 9 / 10);
}

TEST_CASE("the second axis stacks a tiling again, where many pieces share a span") {
  for (int seed = 0; seed < rounds(3000); ++seed) {
    Random random(seed);
    Problem problem{5, 14};
    Layout spots;
    std::vector<Length> skyline(problem.width);
    for (auto low = skyline.begin(); *low < problem.height;
         low = std::ranges::min_element(skyline)) {
      const auto end = std::find_if(low, skyline.end(), [&](Length top) { return top != *low; });
      const Length width = random.between(1, std::min<Length>(3, end - low));
      const Length height = std::min(random.between(1, 4), problem.height - *low);
      spots.push_back({static_cast<std::uint32_t>(spots.size()), false, low - skyline.begin(), 0});
      problem.kinds.push_back({width, height});
      std::fill_n(low, width, *low + height);
    }
    SkylineStacking tree(problem, kStackOrder);
    tree.load(spots);
    std::uint64_t budget = ~std::uint64_t{0};
    INFO("seed " << seed);
    REQUIRE(tree.run(budget) == Step::found);
    REQUIRE(is_valid(problem, tree.layout()));
  }
}

TEST_CASE("the sweep takes more than 64 shapes") {
  Problem problem{80, 82};
  for (Length width = 1; width <= 80; ++width) add_piece(problem, width, 2, false);
  CHECK(finds_packing(problem, usual_job(problem, Engine::sweep)));
}

TEST_CASE("every vector path walks the tree of the portable one") {
  for (int seed = 0; seed < rounds(100); ++seed) {
    Random random(seed);
    const Problem problem = planted_problem(random, random.between(12, 128),
                                            static_cast<int>(random.between(5, 64)), 30);
    REQUIRE(suits_column_tree(problem));
    const IntervalSetup setup(
        problem, plans_of(problem, Engine::intervals, kAllTechniques & ~kTightestFirst).front());
    const auto walk = [&](VectorPath path) {
      Search search(make_column_tree(setup, path));
      search.run(1000);
      return std::pair{search.nodes(), search.remaining()};
    };
    const auto expected = walk(VectorPath::portable);
    for (const VectorPath path : vector_paths()) {
      INFO("seed " << seed << " path " << static_cast<int>(path));
      REQUIRE(walk(path) == expected);
    }
  }
}

// A stored search names branches of these trees. If a signature changes, so must kSearchVersion.
TEST_CASE("the trees of search version 1 are as they were") {
  // Its plans have every bit set, also those of later techniques.
  const auto first_job = [](const Problem& problem, Engine engine) {
    Plan plan = plans_of(problem, engine, kAllTechniques & ~kBatches).front();
    plan.version = 1;
    plan.techniques = kAllTechniques;
    return Job(problem, plan);
  };
  Random random(0);
  const Problem squares = problem_of(53, 47, "1..19");
  const Problem turning = problem_of(22, 20, "2x3 3x4 4x5 5x6 6x7 7x8 8x9 9x10 2*3x17", true);
  const Problem huge = magnified(problem_of(23, 28, "1..11 10"), kHuge / 10, 40, random);
  CHECK(signature_of(first_job(squares, Engine::sweep)) == 846526);
  CHECK(signature_of(first_job(squares, Engine::intervals)) == 236486);
  CHECK(signature_of(first_job(turning, Engine::sweep)) == 792735);
  CHECK(signature_of(first_job(turning, Engine::intervals)) == 838835);
  CHECK(signature_of(first_job(huge, Engine::sweep)) == 678756);
  CHECK(signature_of(first_job(huge, Engine::intervals)) == 102062);
}

TEST_CASE("a plan holds only the techniques that its release knew") {
  const Problem problem = problem_of(53, 47, "1..19");
  const Techniques next_bit = kKnownTechniques + 1;
  for (Plan plan : plans_of(problem, Engine::automatic, kAllTechniques)) {
    CHECK((plan.techniques & ~kKnownTechniques) == 0);
    plan.techniques |= next_bit;
    CHECK_THROWS_AS(Job(problem, plan), InputError);
    plan.version = 4;  // Its plans have the unused bits set.
    CHECK((Job(problem, plan).plan().techniques & next_bit) == 0);
  }
}

TEST_CASE("samples average to the size of the tree, and a broad one is exact") {
  const Problem problem = problem_of(70, 70, "2..24");
  const Job job = usual_job(problem, GENERATE(Engine::sweep, Engine::intervals));
  Search search(job.make_tree());
  REQUIRE(search.run(100'000'000) == Step::exhausted);
  const auto nodes = static_cast<double>(search.nodes());
  Sampler sampler(job.make_tree(), 1);
  const Subtree whole;
  const auto never = [](std::uint64_t) { return false; };
  double sum = 0;
  for (int pass = 0; pass < 40; ++pass) sum += sampler.pass({&whole, 1}, 200, never).nodes;
  CHECK(sum / 40 > nodes / 1.5);
  CHECK(sum / 40 < nodes * 1.5);
  const Sample broad = sampler.pass({&whole, 1}, 1e15, never);
  CHECK(broad.exact);
  CHECK(broad.nodes == nodes);
}

TEST_CASE("the parts between landmarks hold every solution once") {
  const Problem problem = problem_of(6, 4, "12*1x2", true);
  const Job job = usual_job(problem, GENERATE(Engine::valley, Engine::sweep, Engine::intervals),
                            without_dominance(kAllTechniques) & ~kLightHalf);
  const Subtree whole;
  Landmarks landmarks{GENERATE(3.0, 50.0, 1e6)};
  Sampler(job.make_tree(), 1)
      .pass(
          {&whole, 1}, 100, [](std::uint64_t) { return false; }, &landmarks);
  landmarks.list.emplace_back();
  Search search(job.make_tree());
  int solutions = 0;
  std::vector<Choice> from;
  for (const Landmark& to : landmarks.list) {
    for (const Subtree& part : between(std::exchange(from, to.path), to.path)) {
      for (search.start(part); search.run(1'000'000) == Step::found;) ++solutions;
    }
  }
  CHECK(solutions == 281);
}

}  // namespace snug::test
