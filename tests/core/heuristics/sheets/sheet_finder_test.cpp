#include "core/heuristics/sheets/sheet_finder.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "core/heuristics/sheets/pattern_finder.hpp"
#include "tests/core/heuristics/cut_lists.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/layouts.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/sheet_oracle.hpp"

namespace snug::test {
namespace {

constexpr std::uint64_t kMillisecond = 1'000'000;

Area area_of(const Problem& problem, const Layout& layout) {
  Area area = 0;
  for (const Spot& spot : layout) area += problem.kinds[spot.kind].area();
  return area;
}

std::pair<std::size_t, Area> cost_of(const Problem& problem, const Sheets& sheets) {
  return {sheets.size(), area_of(problem, sheets.back())};
}

void check_packing(const Problem& problem, const Sheets& sheets) {
  std::size_t pieces = 0;
  for (const Layout& layout : sheets) {
    pieces += layout.size();
    REQUIRE(!layout.empty());
    REQUIRE((area_of(problem, layout) >= area_of(problem, sheets.back())));
  }
  REQUIRE(pieces == problem.piece_count());
  REQUIRE(are_sound(problem, sheets));
}

// The greedy packing and all better ones. The count is settled after the first `saving` ms.
std::vector<Sheets> search(const Problem& problem, int saving, int settled, unsigned stream = 0) {
  std::vector<Sheets> found{pack_sheets_greedily(problem, never)};
  SheetFinder finder(problem, found[0], 1, stream);
  for (int step = 0; step < saving + settled; ++step) {
    if (step == saving) finder.settle_count();
    if (std::optional<Sheets> sheets = finder.run(kMillisecond)) found.push_back(*sheets);
  }
  REQUIRE(are_sound(problem, finder.current()));
  for (std::size_t index = 0; index < found.size(); ++index) {
    check_packing(problem, found[index]);
    if (index > 0) REQUIRE((cost_of(problem, found[index]) < cost_of(problem, found[index - 1])));
  }
  return found;
}

// Narrow obstacles, thin ones among them, that leave the left two thirds free for any piece.
void add_obstacles(Problem& problem, Random& random) {
  const Length step = problem.width / 30;
  for (Length column = 21; column < 29; column += 3) {
    const Length bottom = random.between(problem.height / 4, problem.height / 2);
    const Length width = step * random.between(-1, 1);
    problem.obstacles.push_back(
        {column * step, bottom, column * step + width, bottom + random.between(1, bottom)});
  }
}

// In turn free, guillotine, and with obstacles; half have sides of 10^18.
Problem mixed_problem(Random& random, int round) {
  const Length side = round % 2 == 0 ? 60 : 1'000'000'000'000'000'000;
  const auto kinds = static_cast<int>(random.between(1, 15));
  Problem problem = random_list(random, side, kinds, side * 2 / 3, 5);
  problem.guillotine = round % 3 == 1;
  if (round % 3 == 2) add_obstacles(problem, random);
  return problem;
}

TEST_CASE("Packings on sheets are valid and complete, and each is better than the last") {
  Random random(1);
  for (int round = 0; round < rounds(60); ++round) {
    const Problem problem = mixed_problem(random, round);
    INFO("round " << round << ": " << describe(problem));
    search(problem, 4, 2);
  }
}

TEST_CASE("The first greedy packing on sheets is finished in spite of a stop") {
  Random random(2);
  const Problem problem = random_list(random, 1000, 3000, 500, 3);
  check_packing(problem, pack_sheets_greedily(problem, [] { return true; }));
}

TEST_CASE("The sheet finder repeats itself, and its streams differ") {
  Random random(3);
  const Problem problem = random_list(random, 1000, 30, 500, 3);
  const std::vector<Sheets> found = search(problem, 8, 4);
  CHECK(found.size() > 1);
  CHECK(found == search(problem, 8, 4));
  CHECK(found != search(problem, 8, 4, 1));
}

TEST_CASE("The sheet finder puts sheets that were cut up together again") {
  Random random(4);
  int beyond_greedy = 0;
  for (int round = 0; round < 6; ++round) {
    Problem problem = cut_up(random, 200, 3, 6);
    problem.guillotine = round % 2 == 0;
    INFO(describe(problem));
    Sheets sheets = pack_sheets_greedily(problem, never);
    beyond_greedy += sheets.size() > 3 ? 1 : 0;
    SheetFinder finder(problem, sheets, 1, 0);
    while (sheets.size() > 3) sheets = finder.run(1000 * kMillisecond).value();
    check_packing(problem, sheets);
  }
  CHECK(beyond_greedy >= 3);
}

TEST_CASE("The sheet finder uses pinwheels unless cuts are asked for") {
  Problem problem = problem_of(5, 5, "4*3x2 4*2x3 2*1");
  CHECK(search(problem, 10, 0).back().size() == 2);
  problem.guillotine = true;
  CHECK(search(problem, 10, 0).back().size() == 3);
}

TEST_CASE("With few pieces the last sheet gets as empty as it can be") {
  Random random(5);
  for (int round = 0; round < rounds(20); ++round) {
    Problem problem = random_list(random, 8, 7, 6, 1);
    problem.guillotine = round % 2 == 0;
    INFO(describe(problem));
    const FewestSheets best = fewest_sheets(problem);
    CHECK(
        (cost_of(problem, search(problem, 1, 5).back()) == std::pair(best.sheets, best.last_area)));
  }
}

TEST_CASE("The sheet finder gains on many sheets, and on sheets of many pieces", "[long]") {
  Random random(6);
  for (int round = 0; round < 4; ++round) {
    Problem problem = round == 0 ? random_list(random, 1000, 20, 600, 500)
                                 : random_list(random, 1000, 12, 90, 200);
    problem.guillotine = round == 2;
    if (round == 3) add_obstacles(problem, random);
    INFO("round " << round);
    const Sheets start = pack_sheets_greedily(problem, never);
    SheetFinder finder(problem, start, 1, 0);
    finder.settle_count();
    const Sheets sheets = finder.run(120 * kMillisecond).value();
    check_packing(problem, sheets);
    CHECK((cost_of(problem, sheets) < cost_of(problem, start)));
  }
}

TEST_CASE("A pattern is valid, keeps to the offer, and is worth no less than its start") {
  Random random(7);
  for (int round = 0; round < rounds(60); ++round) {
    const Problem problem = mixed_problem(random, round);
    INFO("round " << round << ": " << describe(problem));
    PatternFinder finder(problem, 1);
    for (const Layout& start : {Layout{}, pack_sheets_greedily(problem, never)[0]}) {
      Problem offer = problem;
      std::vector<double> values;
      std::vector<std::uint32_t> counts;
      for (Kind& kind : offer.kinds) {
        values.push_back(static_cast<double>(random.between(-1, 6)));
        counts.push_back(static_cast<std::uint32_t>(random.below(8)));
        kind.count = values.back() > 0 ? counts.back() : 0;
      }
      const auto value_of = [&](const Layout& layout) {
        std::vector<Kind> left = offer.kinds;
        double sum = 0;
        for (const Spot& spot : layout) {
          if (left[spot.kind].count == 0) continue;
          --left[spot.kind].count;
          sum += values[spot.kind];
        }
        return sum;
      };
      finder.set_offer(values, counts);
      const Layout layout = finder.improve(start, 100'000);
      REQUIRE(are_sound(offer, {layout}));
      REQUIRE(value_of(layout) >= value_of(start));
      REQUIRE(layout.empty() == (offer.piece_count() == 0));
    }
  }
}

TEST_CASE("The pattern finder follows the values") {
  Problem problem = problem_of(5, 5, "2*3x2 2*2x3 1 5x5");
  const std::vector<std::uint32_t> counts{2, 2, 1, 1};
  for (const bool guillotine : {false, true}) {
    problem.guillotine = guillotine;
    PatternFinder finder(problem, 1);
    std::vector<double> values;
    for (const Kind& kind : problem.kinds)
      values.push_back(kind.width == 5 ? 22 : static_cast<double>(kind.area()));
    finder.set_offer(values, counts);
    // Only a pinwheel of the others beats the large piece.
    CHECK(finder.improve({}, 5 * kMillisecond).size() == (guillotine ? 1 : 5));
  }
}

}  // namespace
}  // namespace snug::test
