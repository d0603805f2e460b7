// The finder's network: its moves against the geometry, and its strength against the plain scores.
#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "core/heuristics/beam.hpp"
#include "core/heuristics/network_scorer.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/layouts.hpp"
#include "tests/support/random_problems.hpp"
#include "tests/support/rounds.hpp"

namespace snug::test {
namespace {

using heuristics::NetworkScorer;
using heuristics::Position;
using heuristics::ScoredMove;
using heuristics::Subproblem;

// Random rectangles that leave about this share of a square free.
Problem tight_problem(Random& random, int pieces, Length longest, double slack, bool turns) {
  Problem problem{4 * longest, 4 * longest};
  for (int piece = 0; piece < pieces; ++piece)
    add_piece(problem, random.between(1, longest), random.between(1, longest), turns);
  double area = 0;
  for (const Kind& kind : problem.kinds) area += static_cast<double>(kind.area()) * kind.count;
  problem.width = std::max(longest, static_cast<Length>(std::sqrt(area)));
  problem.height = std::max(
      longest,
      static_cast<Length>(std::ceil(area * (1 + slack) / heuristics::real(problem.width))));
  return problem;
}

std::vector<ScoredMove> moves_of(NetworkScorer& scorer, const Position& position,
                                 std::size_t pieces_left) {
  std::vector<ScoredMove> moves;
  scorer.set_pieces_left(pieces_left);
  scorer.score_moves(position, moves);
  return moves;
}

TEST_CASE("Every vector path gives the same moves and finite scores, and the moves fit",
          "[finder]") {
  Random random(3);
  int packed = 0;
  for (int round = 0; round < rounds(200); ++round) {
    const Length longest = std::vector<Length>{3, 40, 900, 2'000'000}[round % 4];
    const Problem problem = tight_problem(random, static_cast<int>(random.between(1, 60)), longest,
                                          0.4 * random.fraction(), round % 3 == 0);
    INFO(describe(problem));
    REQUIRE(NetworkScorer::takes(problem));
    Subproblem subproblem(problem);
    NetworkScorer fastest(subproblem, network::trained_network());
    NetworkScorer other(subproblem, network::trained_network(),
                        vector_paths()[random.below(vector_paths().size())]);
    Position position = subproblem.start();
    Layout layout;
    for (std::size_t left = problem.piece_count(); left > 0; --left) {
      const std::vector<ScoredMove> moves = moves_of(fastest, position, left);
      REQUIRE(std::ranges::equal(moves, moves_of(other, position, left),
                                 [](const ScoredMove& one, const ScoredMove& same) {
                                   return one.move == same.move && one.score == same.score &&
                                          std::isfinite(one.score);
                                 }));
      if (moves.empty()) break;
      const ScoredMove chosen = random.below(8) == 0
                                    ? moves[random.below(moves.size())]
                                    : std::ranges::max(moves, {}, &ScoredMove::score);
      const int index = other.retrace(position, chosen.move);
      REQUIRE(other.trace().moves.score[index] == chosen.score);
      layout.push_back(subproblem.apply(position, chosen.move));
    }
    if (layout.size() < problem.piece_count()) continue;
    REQUIRE(is_valid(problem, layout));
    ++packed;
  }
  CHECK(packed >= rounds(200) / 4);
}

TEST_CASE("The network declines what its tables and floats cannot hold", "[finder]") {
  Problem problem{network::kLongestSide, 500};
  for (Length width = 1; width <= network::kMostShapes; ++width)
    problem.kinds.push_back({width, 200});
  CHECK(NetworkScorer::takes(problem));
  problem.kinds[0].turns = true;
  CHECK_FALSE(NetworkScorer::takes(problem));
  problem.kinds[0].turns = false;
  ++problem.width;
  CHECK_FALSE(NetworkScorer::takes(problem));
}

bool beam_packs(const Problem& problem, const heuristics::Weights* weights) {
  std::vector<double> areas;
  areas.reserve(problem.kinds.size());
  for (const Kind& kind : problem.kinds) areas.push_back(static_cast<double>(kind.area()));
  heuristics::Beam beam(Subproblem(problem), {weights, 100}, areas, 1);
  while (!beam.ended()) beam.advance();
  if (beam.complete()) REQUIRE(is_valid(problem, beam.result().layout));
  return beam.complete();
}

// This fails if the inputs change without a new training.
TEST_CASE("The network packs far more tight problems than the weighted sum", "[finder]") {
  Random random(4);
  int by_network = 0;
  int by_sum = 0;
  for (int round = 0; round < 30; ++round) {
    const Problem problem =
        tight_problem(random, 36, round % 2 == 0 ? 35 : 100, round % 2 == 0 ? 0.006 : 0.016, false);
    by_network += beam_packs(problem, nullptr) ? 1 : 0;
    by_sum += beam_packs(problem, &heuristics::kSlackWeights) ? 1 : 0;
  }
  CHECK(by_network >= 10);
  CHECK(by_network >= 2 * by_sum);
}

}  // namespace
}  // namespace snug::test
