#include <algorithm>
#include <functional>

#include "core/heuristics/finder.hpp"
#include "core/heuristics/value_finder.hpp"
#include "tests/core/heuristics/cut_lists.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/guillotine_oracle.hpp"
#include "tests/support/rounds.hpp"

namespace snug::test {
namespace {

constexpr std::uint64_t kMillisecond = 1'000'000;

Knapsack with_values(Problem problem, Random& random) {
  problem.guillotine = true;
  std::ranges::stable_sort(problem.kinds, std::greater(), &Kind::area);
  Knapsack knapsack{problem, {}};
  for (Kind& kind : knapsack.problem.kinds) {
    kind.count =
        static_cast<std::uint32_t>(std::min<Area>(kind.count, problem.area() / kind.area()));
    knapsack.values.push_back(kind.area() / 2 * random.between(2, 3) + 1);
  }
  return knapsack;
}

TEST_CASE("With cuts, the finder packs just the small problems that brute force packs") {
  Random random(1);
  for (int round = 0; round < rounds(150); ++round) {
    const Problem problem = random_guillotine_problem(random, 7);
    INFO(describe(problem));
    if (const auto layout = pack_greedily(problem, never)) REQUIRE(is_valid(problem, *layout));
    const bool fits = fits_with_cuts(problem);
    const auto layout = Finder(problem, 1, 0).run((fits ? 100 : 1) * kMillisecond);
    REQUIRE(layout.has_value() == fits);
    if (layout) REQUIRE(is_valid(problem, *layout));
  }
}

TEST_CASE("With cuts, the finder joins no pinwheel") {
  Problem problem = problem_of(31, 72, "20x30 11x47 18x25 13x42 7x17");
  REQUIRE(Finder(problem, 1, 0).run(10 * kMillisecond));
  problem.guillotine = true;
  CHECK(!Finder(problem, 1, 0).run(10 * kMillisecond));
}

TEST_CASE("With cuts, the finder puts a box that was cut up together again, repeatably") {
  Random random(2);
  for (const Length side : {Length{60}, Length{1000}, Length{1'000'000'000'000'000'000}}) {
    Problem problem = cut_up(random, side, 1, 18);
    problem.guillotine = true;
    INFO(describe(problem));
    const auto layout = Finder(problem, 1, 0).run(1000 * kMillisecond);
    CHECK(is_valid(problem, layout.value()));
    CHECK(layout == Finder(problem, 1, 0).run(1000 * kMillisecond));
  }
}

TEST_CASE("Shelves pack a long list low in a very tall box") {
  Random random(3);
  Problem problem = random_list(random, 2000, 2000, 300, 2);
  problem.height = 1'000'000'000'000'000'000;
  problem.guillotine = true;
  const Layout layout = pack_greedily(problem, never).value();
  CHECK(is_valid(problem, layout));
  Length height = 0;
  for (const Spot& spot : layout)
    height = std::max(height, spot.y + shape_at(problem, spot).height);
  const auto least = static_cast<Length>((problem.area() - problem.slack()) / problem.width);
  CHECK(height < least + least / 50);
  CHECK(!pack_greedily(problem, [] { return true; }));
}

TEST_CASE("With cuts, the value finder reaches the optimum of small knapsacks") {
  Random random(4);
  for (int round = 0; round < rounds(30); ++round) {
    const Knapsack knapsack = with_values(random_list(random, 20, 4, 16, 2), random);
    INFO(describe(knapsack.problem));
    const Layout layout = ValueFinder(knapsack, 1, 0).run(3 * kMillisecond, 0).value();
    REQUIRE(are_sound(knapsack.problem, {layout}));
    CHECK((knapsack.value_of(layout) == best_with_cuts(knapsack)));
  }
}

TEST_CASE("With cuts, the value finder improves on the greedy choice at any size and scale") {
  Random random(5);
  for (const Length side : {Length{1000}, Length{1'000'000'000'000'000'000}}) {
    for (const Length across : {3, 10}) {
      const Knapsack knapsack =
          with_values(random_list(random, side, 30, side / across, 40), random);
      INFO(describe(knapsack.problem));
      const Layout greedy = choose_greedily(knapsack, never);
      REQUIRE(are_sound(knapsack.problem, {greedy}));
      REQUIRE(greedy.size() < knapsack.problem.piece_count());
      const Value to_beat = knapsack.value_of(greedy);
      ValueFinder finder(knapsack, 1, 0);
      Layout layout;
      for (int step = 0; step < 1000 && layout.empty(); ++step)
        layout = finder.run(kMillisecond, to_beat).value_or(Layout{});
      REQUIRE(are_sound(knapsack.problem, {layout}));
      CHECK((knapsack.value_of(layout) > to_beat));
    }
  }
}

}  // namespace
}  // namespace snug::test
