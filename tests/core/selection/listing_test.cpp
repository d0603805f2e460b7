// Each listing, with any of its rules, must name a best choice. Brute force is the judge.
#include <algorithm>
#include <map>
#include <utility>

#include "core/search/search.hpp"
#include "core/selection/offer.hpp"
#include "core/selection/subset_listing.hpp"
#include "core/selection/sweep_listing.hpp"
#include "core/selection/sweep_tables.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/searches.hpp"

namespace snug::test {
namespace {

constexpr Techniques kListingRules =
    kRefusals | kBetterPiece | kPartsFirst | kRowBounds | kColumnSums | kLightHalf;

// Values are the areas, near the areas, or anything.
Knapsack random_knapsack(Random& random) {
  Instance instance{.width = random.between(5, 10), .height = random.between(5, 10)};
  const std::uint64_t style = random.below(3);
  const std::uint64_t turning = random.below(3);
  for (std::int64_t kinds = random.between(2, 7); kinds > 0; --kinds) {
    Piece piece{random.between(2, 7), random.between(2, 7), 1 + random.below(4) / 2, "",
                random.below(2) < turning};
    if (style == 1) piece.value = piece.width * piece.height * 3 + random.between(-3, 3);
    if (style == 2) piece.value = random.between(1, 12);
    instance.pieces.push_back(piece);
  }
  return Offer(instance, false).knapsack();
}

class BruteJudge final : public SetJudge {
 public:
  explicit BruteJudge(const Knapsack& knapsack) : knapsack_(knapsack) {}

  Value best() override { return best_; }
  Answer recall(const PieceSet& /*set*/) override { return {}; }
  Answer ask(const PieceSet& set, double effort, double& spent) override {
    spent += question_cost;
    return {set_fits(set) ? Answer::Fits::yes : Answer::Fits::no, effort};
  }
  Answer submit(const PieceSet& set, double& spent) override {
    if (set_fits(set)) best_ = std::max(best_, value_of(knapsack_, set));
    return ask(set, 0, spent);
  }

  void forget_best() { best_ = 0; }

  double question_cost = 0;  // Parts are asked about only if this is high.

  // Of the sets that add later kinds to this one.
  Value optimum(PieceSet set = {}) {
    if (!set.empty() && !set_fits(set)) return 0;
    Value most = value_of(knapsack_, set);
    for (std::uint32_t kind = set.empty() ? 0 : set.back().kind + 1; kind < knapsack_.values.size();
         ++kind) {
      for (set.push_back({kind, 1}); set.back().count <= knapsack_.problem.kinds[kind].count;
           ++set.back().count)
        most = std::max(most, optimum(set));
      set.pop_back();
    }
    return most;
  }

 private:
  bool set_fits(const PieceSet& set) {
    const auto [entry, fresh] = known_.try_emplace(set);
    if (fresh) {
      const SetProblem question(knapsack_.problem, set);
      entry->second = question.problem().slack() >= 0 && packable(question.problem());
    }
    return entry->second;
  }

  const Knapsack& knapsack_;
  Value best_ = 0;
  std::map<PieceSet, bool> known_;
};

// With `renaming`, it starts anew from the names of what is left after every few nodes.
void walk(std::unique_ptr<Tree> tree, bool renaming) {
  Search search(std::move(tree));
  for (std::vector<Subtree> open(1); !open.empty();) {
    search.start(open.back());
    open.pop_back();
    if (search.run(renaming ? 40 : ~std::uint64_t{0}) == Step::exhausted) continue;
    std::ranges::copy(search.remaining(), std::back_inserter(open));
  }
}

// The same sets fit, and the values keep their order, but the sums need up to 120 bits.
Knapsack magnified(Knapsack knapsack, Random& random) {
  const Length factor = random.below(2) == 0 ? 100'003 : 100'000'000'000'000'003;
  knapsack.problem = test::magnified(knapsack.problem, factor, factor / 16, random);
  for (Value& value : knapsack.values) value *= Value{factor} * (factor / 100);
  return knapsack;
}

}  // namespace

TEST_CASE("every listing names a best choice, and no bound is below it") {
  for (int seed = 0; seed < rounds(800); ++seed) {
    Random random(seed);
    const Knapsack small = random_knapsack(random);
    if (small.values.empty()) continue;
    BruteJudge judge(small);
    const Value optimum = judge.optimum();
    const bool large = seed % 3 == 0;
    const Knapsack knapsack = large ? magnified(small, random) : small;
    const Value factor = knapsack.values[0] / small.values[0];
    const Techniques techniques = random_techniques(random, kListingRules);
    const ValueBounds bounds(knapsack, techniques);
    INFO("seed " << seed);
    REQUIRE(bound_by_area(knapsack) >= optimum * factor);
    REQUIRE(bounds.best() >= optimum * factor);
    REQUIRE(SweepTables::suits(knapsack));
    const Pass tight{optimum * factor - 1, optimum * factor};
    for (int method = 0; method < 3; ++method) {
      INFO("method " << method);
      const auto listing = method == 0 ? make_subset_listing(knapsack, bounds, techniques)
                                       : make_sweep_listing(knapsack, method == 2, techniques);
      for (const Pass& pass : {tight, Pass{optimum * factor / 2, bounds.best()}}) {
        judge.forget_best();
        judge.question_cost = seed % 4 == 0 ? 0 : 1e6;
        walk(listing->make_tree(pass, judge), seed % 4 == 0);
        REQUIRE(judge.best() == optimum);
      }
    }
  }
}

}  // namespace snug::test
