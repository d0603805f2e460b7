#include "core/sheets/covering_lp.hpp"

#include <cmath>

#include "core/problem/random.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/rounds.hpp"

namespace snug::test {
namespace {

using Column = std::vector<CoveringLp::Entry>;

// Amounts that cover the demands and prices that no column exceeds, of equal value, are optimal.
void check_optimal(const CoveringLp& program, const std::vector<double>& demands,
                   const std::vector<Column>& columns, const std::vector<double>& costs) {
  std::vector<double> covered(demands.size());
  double difference = 0;
  for (std::size_t row = 0; row < demands.size(); ++row) {
    const std::size_t column = program.basis()[row];
    REQUIRE(program.amounts()[row] > -1e-6);
    for (const auto [at, value] : columns[column]) covered[at] += value * program.amounts()[row];
    difference += costs[column] * program.amounts()[row] - program.prices()[row] * demands[row];
  }
  REQUIRE(std::abs(difference) < 1e-3);
  for (std::size_t row = 0; row < demands.size(); ++row)
    REQUIRE(covered[row] > demands[row] - 1e-6);
  double least = 0;
  for (std::size_t column = 0; column < columns.size(); ++column) {
    double reduced = costs[column];
    for (const auto [row, value] : columns[column]) reduced -= value * program.prices()[row];
    least = std::min(least, reduced);
  }
  REQUIRE(least > -1e-6);
}

}  // namespace

TEST_CASE("the covering program is optimal after columns come and go") {
  for (int seed = 0; seed < rounds(30); ++seed) {
    Random random(seed);
    std::vector<double> demands(random.between(1, 25));
    for (double& demand : demands) demand = static_cast<double>(random.between(1, 1 + seed % 4));
    std::vector<Column> columns;
    std::vector<double> costs;
    for (const float sign : {1.0F, -1.0F}) {
      for (std::uint32_t row = 0; row < demands.size(); ++row) columns.push_back({{row, sign}});
      costs.resize(columns.size(), sign > 0 ? 2 : 0);
    }
    CoveringLp program(demands, 2);
    for (int step = 0; step < 40; ++step) {
      for (int added = 0; added < 5; ++added) {
        Column& column = columns.emplace_back();
        for (std::uint32_t row = 0; row < demands.size(); ++row) {
          if (random.below(4) == 0)
            column.push_back({row, static_cast<float>(random.between(1, 2))});
        }
        costs.push_back(1);
        REQUIRE(program.add_column(column, 1) + 1 == columns.size());
      }
      if (const std::size_t used = program.basis()[random.below(demands.size())];
          costs[used] == 1) {
        program.forbid(used);
        costs[used] = 1000;
      }
      for (double spent = 0; !program.solve(spent, spent + 1000);) REQUIRE(spent < 1e9);
      check_optimal(program, demands, columns, costs);
    }
  }
}

}  // namespace snug::test
