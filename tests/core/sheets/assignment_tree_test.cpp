// The measures and the assignment tree against brute force.
#include "core/sheets/assignment_tree.hpp"

#include <algorithm>
#include <set>

#include "core/search/search.hpp"
#include "core/sheets/material.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instance_oracle.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/searches.hpp"
#include "tests/support/sheet_oracle.hpp"

namespace snug::test {
namespace {

// It leaves some sets undecided until the tree waits for them. Its layouts only name the pieces.
class OracleJudge final : public AssignmentJudge {
 public:
  OracleJudge(const FewestSheets& oracle, std::uint64_t one_hard_in)
      : oracle_(oracle), one_hard_in_(one_hard_in) {}

  Finding ask(const PieceSet& set, double /*effort*/, double& /*spent*/) override {
    if (PieceSetHash{}(set) % one_hard_in_ == 0 && !waited_for_.contains(set)) return {};
    if (!fits(set)) return {{Answer::Fits::no}};
    Layout layout;
    for (const auto [kind, count] : set) layout.insert(layout.end(), count, {kind});
    return {{Answer::Fits::yes}, layout};
  }
  void wait_for(const PieceSet& set) override { waited_for_.insert(set); }
  void accept(Sheets sheets) override {
    for (const Layout& layout : sheets) REQUIRE(fits(set_of(layout)));
    accepted_ = std::move(sheets);
  }

  const Sheets& accepted() const { return accepted_; }

 private:
  bool fits(const PieceSet& set) const { return std::ranges::binary_search(oracle_.patterns, set); }

  const FewestSheets& oracle_;
  std::uint64_t one_hard_in_;
  std::set<PieceSet> waited_for_;
  Sheets accepted_;
};

// Every few nodes it starts anew from the names of what is left, or splits.
Sheets search_in_steps(std::unique_ptr<Tree> tree, const OracleJudge& judge, Random& random) {
  Search search(std::move(tree));
  for (std::vector<Subtree> open(1); !open.empty() && judge.accepted().empty();) {
    search.start(open.back());
    open.pop_back();
    search.run(1 + random.below(40));
    if (std::optional<Subtree> given = search.split()) open.push_back(*given);
    const std::vector<Subtree> remaining = search.remaining();
    open.insert(open.end(), remaining.rbegin(), remaining.rend());
  }
  return judge.accepted();
}

}  // namespace

TEST_CASE("no sheet exceeds a measure") {
  int above_area = 0;
  for (int seed = 0; seed < rounds(300); ++seed) {
    Random random(seed);
    const Instance instance = random_cut_list(random, 8);
    INFO("seed " << seed << ": " << describe(instance));
    const auto materials = materials_of(instance);
    const Problem& problem = materials.front()->problem();
    const FewestSheets oracle = fewest_sheets(problem);
    REQUIRE(materials.front()->find_misfits().has_value() == (oracle.sheets == 0));
    if (oracle.sheets == 0) continue;
    const std::vector<Measure> measures = measures_for(problem, kAllTechniques);
    for (const Measure& measure : measures) {
      Area most = 0;
      for (const PieceSet& set : oracle.patterns) {
        Area size = 0;
        for (const auto [kind, count] : set) size += measure.of_kinds[kind] * count;
        most = std::max(most, size);
      }
      REQUIRE((most <= measure.of_box));
    }
    above_area += sheets_needed(problem, measures[1]) > sheets_needed(problem, measures[0]) ? 1 : 0;
  }
  CHECK(above_area >= rounds(300) / 10);
}

TEST_CASE("the largest pieces in the largest numbers have a bound") {
  const Length side = 2 * kMaxSide;
  const Problem problem{side, side, {{side - 1, side - 1, kMaxPieces - 1}, {1, 1}}};
  CHECK(sheets_needed(problem, measures_for(problem, 0).front()) == kMaxPieces - 1);
}

TEST_CASE("the assignment tree finds the fewest sheets, and no fewer") {
  for (int seed = 0; seed < rounds(600); ++seed) {
    Random random(seed);
    const Instance instance = random_cut_list(random, 8);
    INFO("seed " << seed << ": " << describe(instance));
    const auto materials = materials_of(instance);
    const Problem& problem = materials.front()->problem();
    const FewestSheets oracle = fewest_sheets(problem);
    if (oracle.sheets == 0) continue;
    const Techniques rules =
        random_techniques(random, kPartsFirst | kWasteBound | kStackOrder | kRefusals);
    const std::vector<Measure> measures = measures_for(problem, rules);
    for (const std::size_t sheets : {oracle.sheets - 1, oracle.sheets}) {
      OracleJudge judge(oracle, 1 + random.below(8));
      const Sheets found = search_in_steps(
          make_assignment_tree(problem, sheets, measures, rules, judge), judge, random);
      REQUIRE(found.size() == (sheets == oracle.sheets ? sheets : 0));
      std::size_t pieces = 0;
      for (const Layout& layout : found) pieces += layout.size();
      REQUIRE(pieces == (found.empty() ? 0 : problem.piece_count()));
    }
  }
}

}  // namespace snug::test
