// The plain sweep's rules. A job takes this form only with much slack, so it is built directly.
#include <algorithm>
#include <optional>
#include <vector>

#include "core/engines/sweep/plain/plain_sweep.hpp"
#include "core/engines/y_axis/two_axes.hpp"
#include "core/search/search.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/first_axis.hpp"
#include "tests/support/layouts.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/random_problems.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/searches.hpp"

namespace snug::test {
namespace {

constexpr Techniques kPlainRules = kColumnSums | kPairSums | kRowBounds;

// Most are stretched, to the limits of the bit set of heights, the ticks of a row and the margins,
// and beyond. Some have an obstacle.
Problem problem_for_plain_sweep(Random& random, int seed) {
  Problem problem =
      seed % 5 == 0 ? any_sweep_problem(random, seed) : random_problem(random, 9, seed % 7);
  if (seed % 3 == 0) {
    const Length x = random.between(0, problem.width - 1);
    if (problem.slack() > 0 && random.below(2) == 0) problem.obstacles = {{x, 0, x + 1, 1}};
    return problem;
  }
  const Length longest = 2'000'000'000'000'000'000 / std::max(problem.width, problem.height);
  const Length factor =
      std::vector<Length>{13, 16, 32, 61, 1000, 1'000'000'007, longest}[random.below(7)];
  return magnified(problem, factor, seed % 3 == 1 ? 0 : factor / 4000, random);
}

TEST_CASE("the plain sweep has the same solutions with its rules as without") {
  std::size_t solutions = 0;
  for (int seed = 0; seed < rounds(1500); ++seed) {
    Random random(seed);
    const Problem problem = problem_for_plain_sweep(random, seed);
    const LightHalf light_half(
        problem, seed % 2 == 0 ? densities_of(problem, {}) : std::vector<std::int64_t>{});
    const Techniques techniques = random_techniques(random, kPlainRules);
    const std::uint32_t version = seed % 4 == 0 ? 4 : kSearchVersion;
    const auto expected = solutions_of(make_plain_sweep(problem, light_half, 0), 20'000);
    if (!expected) continue;
    const auto found =
        solutions_of(make_plain_sweep(problem, light_half, techniques, version), 30'000);
    INFO("seed " << seed << ' ' << describe(problem));
    REQUIRE(found);
    // Only the rules weigh the waste behind the last piece.
    std::vector<Layout> lost;
    std::ranges::set_difference(*expected, *found, std::back_inserter(lost));
    REQUIRE(lost.size() + found->size() == expected->size());
    REQUIRE(std::ranges::all_of(lost, [&](const Layout& layout) {
      return seed % 2 == 0 && is_heavy(problem, light_half, layout);
    }));
    solutions += found->size();
  }
  CHECK(solutions > 1000);
}

TEST_CASE("the plain sweep packs just what brute force packs, with any of its rules") {
  int packed = 0;
  for (int seed = 0; seed < rounds(600); ++seed) {
    Random random(seed);
    const Problem small = random_problem(random, 8, seed % 6);
    const Problem problem = seed % 2 == 0 ? small : magnified(small, 1000, 20, random);
    const Plan plan{.techniques = random_techniques(random, kPlainRules)};
    const LightHalf light_half(problem, densities_of(problem, {}));
    Search search(
        with_second_axis(make_plain_sweep(problem, light_half, plan.techniques), problem, plan));
    const bool found = search.run(~std::uint64_t{0}) == Step::found;
    INFO("seed " << seed << ' ' << describe(problem));
    REQUIRE(found == packable(small));
    packed += found ? 1 : 0;
  }
  CHECK(packed > rounds(600) / 4);
}

// Tables pass from node to node, so a stored path must rebuild them exactly.
TEST_CASE("the plain sweep has the same branches when a path is replayed") {
  const Problem problem = problem_of(237, 241,
                                     "22x26 25x61 36x100 54x47 92x42 92x19 89x35 70x96 65x80 62x84 "
                                     "71x79 49x19 18x61 74x55 63x69 82x36 37x45");
  const LightHalf light_half(problem, densities_of(problem, {}));
  const auto walking = make_plain_sweep(problem, light_half, kPlainRules);
  const auto replaying = make_plain_sweep(problem, light_half, kPlainRules);
  walking->reset();
  for (int round = 0; round < rounds(3000); ++round) {
    std::uint64_t budget = 1;
    REQUIRE(walking->run(budget) != Step::exhausted);
    replaying->reset();
    for (std::size_t level = 0; level < walking->depth(); ++level)
      REQUIRE(replaying->descend(walking->taken(level)) != Step::exhausted);
    const std::size_t depth = walking->depth();
    const std::vector<Choice> untried = walking->untried(depth);
    const std::vector<Choice> all = replaying->untried(depth);
    REQUIRE(std::ranges::includes(all, untried));
    if (!untried.empty()) REQUIRE(all.back() == untried.back());
  }
}

// A stored search names branches of these trees.
TEST_CASE("the plain sweep's newer rules save nodes, each from its search version on") {
  const Problem problem = problem_of(1511, 1208,
                                     "712x233 145x890 501x477 333x610 820x129 260x259 407x171 "
                                     "187x533 655x318 122x404 2*390x295 571x148 239x702",
                                     true);
  Plan plan = plans_of(problem, Engine::sweep, kAllTechniques).front();
  const auto nodes = [&](std::uint32_t version) {
    plan.version = version;
    Search search(Job(problem, plan).make_tree());
    REQUIRE(search.run(100'000'000) == Step::exhausted);
    return search.nodes();
  };
  const std::uint64_t plain = nodes(3);
  const std::uint64_t with_pair_sums = nodes(4);
  CHECK(with_pair_sums * 3 < plain * 2);
  CHECK(signature_of(Job(problem, plan)) == 640945);
  CHECK(nodes(5) * 5 < with_pair_sums * 4);
  CHECK(signature_of(Job(problem, plan)) == 655971);
}

}  // namespace
}  // namespace snug::test
