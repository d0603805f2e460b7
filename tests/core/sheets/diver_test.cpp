#include "core/sheets/diver.hpp"

#include "core/sheets/material.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instance_oracle.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/sheet_oracle.hpp"

namespace snug::test {

TEST_CASE("the diver gives valid sheets, and mostly the fewest") {
  int tried = 0;
  int fewest = 0;
  for (int seed = 0; seed < rounds(100); ++seed) {
    Random random(seed);
    const Instance instance = random_cut_list(random, 9);
    INFO("seed " << seed << ": " << describe(instance));
    const auto materials = materials_of(instance);
    const Problem& problem = materials.front()->problem();
    if (materials.front()->find_misfits()) continue;
    PatternPool pool;
    PatternFinder finder(problem, seed);
    for (std::size_t kind = 0; kind < problem.kinds.size(); ++kind) {
      Demands alone(problem.kinds.size());
      alone[kind] = 1;
      finder.set_offer(std::vector<double>(alone.size(), 1), alone);
      pool.add(pattern_of(finder.improve({}, 10'000)));
    }
    const std::size_t least = fewest_sheets(problem).sheets;
    ++tried;
    const std::optional<Sheets> sheets = Diver(problem, seed, 0).run(pool, least + 1, 20e6);
    if (!sheets) continue;
    ++fewest;
    Packing packing{box_of(instance)};
    materials.front()->append(*sheets, 0, packing);
    REQUIRE_FALSE(find_fault_in_sheets(instance, packing));
    REQUIRE(sheet_count(packing) == least);
    REQUIRE(materials.front()->sheets_in(packing.placements).size() == least);
  }
  CHECK(10 * fewest >= 9 * tried);
}

}  // namespace snug::test
