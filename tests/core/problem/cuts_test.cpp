#include <algorithm>
#include <array>
#include <limits>

#include "core/problem/grid.hpp"
#include "core/problem/random.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/rounds.hpp"

namespace snug {
namespace {

using Rectangle = std::array<std::int64_t, 4>;  // x, y, width and height.

struct Drawn {
  Instance instance;
  Packing packing;
};

Drawn drawn(const Box& box, const std::vector<Rectangle>& rectangles, const Number& gap = 0) {
  Drawn result{{box.width, box.height}, {box}};
  result.instance.gap = gap;
  result.instance.guillotine = true;
  for (const auto& [x, y, width, height] : rectangles) {
    result.packing.placements.push_back({result.instance.pieces.size(), x, y, width, height});
    result.instance.pieces.push_back({width, height});
  }
  return result;
}

Drawn sawn(Drawn drawing) {
  drawing.packing.cuts = find_cuts(drawing.instance, drawing.packing).value_or(std::vector<Cut>{});
  return drawing;
}

std::string fault_of(const Drawn& drawing) {
  return find_fault(drawing.instance, drawing.packing).value_or("");
}

bool can_be_sawn(const std::vector<Rectangle>& rectangles, std::int64_t gap) {
  for (const std::size_t axis : {0U, 1U}) {
    for (const Rectangle& last : rectangles) {
      const std::int64_t line = last[axis] + last[axis + 2];
      std::vector<Rectangle> before;
      std::vector<Rectangle> beyond;
      for (const Rectangle& other : rectangles) {
        if (other[axis] + other[axis + 2] <= line) before.push_back(other);
        if (other[axis] >= line + gap) beyond.push_back(other);
      }
      if (!beyond.empty() && before.size() + beyond.size() == rectangles.size() &&
          can_be_sawn(before, gap) && can_be_sawn(beyond, gap))
        return true;
    }
  }
  return rectangles.size() == 1;
}

std::vector<Rectangle> scattered(Random& random, std::int64_t side, std::int64_t gap) {
  std::vector<Rectangle> rectangles;
  for (auto tries = random.between(1, 40); tries > 0; --tries) {
    const std::int64_t width = random.between(1, 6);
    const std::int64_t height = random.between(1, 6);
    const Rectangle next{random.between(0, side - width), random.between(0, side - height), width,
                         height};
    const auto meets = [&](const Rectangle& other, std::size_t axis) {
      return next[axis] < other[axis] + other[axis + 2] + gap &&
             other[axis] < next[axis] + next[axis + 2] + gap;
    };
    if (std::ranges::none_of(rectangles,
                             [&](const auto& other) { return meets(other, 0) && meets(other, 1); }))
      rectangles.push_back(next);
  }
  return rectangles;
}

TEST_CASE("cuts are found exactly if a saw can free the pieces, and none can be changed") {
  int refused = 0;
  for (int seed = 0; seed < test::rounds(600); ++seed) {
    CAPTURE(seed);
    Random random(static_cast<std::uint64_t>(seed));
    const std::int64_t gap = random.between(0, 2);
    const std::vector<Rectangle> rectangles = scattered(random, 16, gap);
    const Drawn drawing = sawn(drawn({16, 16}, rectangles, gap));
    REQUIRE(fault_of(drawing).empty() == can_be_sawn(rectangles, gap));
    if (drawing.packing.cuts.empty()) {
      ++refused;
      continue;
    }
    const std::size_t index = random.below(drawing.packing.cuts.size());
    Drawn shorter = drawing;
    shorter.packing.cuts.erase(shorter.packing.cuts.begin() + static_cast<std::ptrdiff_t>(index));
    REQUIRE(!fault_of(shorter).empty());
    Drawn moved = drawing;
    Cut& cut = moved.packing.cuts[index];
    const Number shift(random.below(2) == 0 ? 1 : -1, 2);
    const std::array ends{&cut.x1, &cut.x2, &cut.y1, &cut.y2};
    const std::size_t end = random.below(4);
    *ends[end] = *ends[end] + shift;
    if (random.below(2) == 0) *ends[end ^ 1] = *ends[end ^ 1] + shift;
    REQUIRE(!fault_of(moved).empty());
  }
  CHECK(refused >= test::rounds(600) / 50);
}

TEST_CASE("a pinwheel has no cuts") {
  const Drawn pinwheel = drawn({3, 3}, {{0, 0, 2, 1}, {2, 0, 1, 2}, {1, 2, 2, 1}, {0, 1, 1, 2}});
  CHECK(!find_cuts(pinwheel.instance, pinwheel.packing));
  CHECK(fault_of(pinwheel) == "the cuts do not free placement 0 whole");
}

TEST_CASE("the margin is trimmed first, then come rips, and equal neighbours share a trim") {
  const Drawn drawing =
      sawn(drawn({22, 12}, {{1, 1, 4, 4}, {7, 1, 6, 2}, {15, 1, 6, 2}, {1, 7, 4, 4}}, 2));
  const std::vector<Cut> expected{{0, 0, -1, 22, -1}, {0, 0, 11, 22, 11}, {0, -1, 1, -1, 11},
                                  {0, 21, 1, 21, 11}, {0, 1, 5, 21, 5},   {0, 5, 1, 5, 5},
                                  {0, 7, 3, 21, 3},   {0, 13, 1, 13, 3},  {0, 5, 7, 5, 11}};
  CHECK(drawing.packing.cuts == expected);
  CHECK(fault_of(drawing).empty());
}

TEST_CASE("cuts out of order, backwards, twice or unasked for are rejected") {
  Drawn drawing = sawn(drawn({4, 2}, {{0, 0, 4, 1}, {0, 1, 2, 1}, {2, 1, 2, 1}}));
  REQUIRE(fault_of(drawing).empty());
  std::vector<Cut>& cuts = drawing.packing.cuts;
  SECTION("out of order") { std::swap(cuts[0], cuts[1]); }
  SECTION("backwards") { std::swap(cuts[0].x1, cuts[0].x2); }
  SECTION("twice") { cuts.push_back(cuts[0]); }
  SECTION("through a piece that is free") { cuts.push_back({0, 1, 0, 1, 1}); }
  SECTION("along an edge") { cuts.insert(cuts.begin(), {0, 0, 0, 4, 0}); }
  SECTION("on another sheet") { cuts[1].sheet = 1; }
  SECTION("unasked for") { drawing.instance.guillotine = false; }
  CHECK(!fault_of(drawing).empty());
}

TEST_CASE("a deep staircase is sawn") {
  const std::int64_t side = test::rounds(20'000);
  std::vector<Rectangle> steps;
  for (std::int64_t step = 0; step < side; ++step) {
    steps.push_back({step, step, side + 1 - step, 1});
    steps.push_back({step, step + 1, 1, side - step});
  }
  const Drawn drawing = sawn(drawn({side + 1, side + 1}, steps));
  CHECK(drawing.packing.cuts.size() == steps.size());
  CHECK(fault_of(drawing).empty());
}

TEST_CASE("several sheets are verified one by one") {
  Instance instance{7, 4, {{2, 2, 2}, {2, 2}}};
  instance.gap = instance.margin = 1;
  instance.guillotine = GENERATE(false, true);
  Packing packing = Grid(instance).sheets({7, 4}, {{{0, false, 0, 0}, {0, false, 1, 0}}, {{}}});
  REQUIRE(!find_fault_in_sheets(instance, packing));
  CHECK(packing.cuts.size() == (instance.guillotine ? 9 : 0));
  CHECK(find_fault(instance, packing));
  CHECK(find_fault_in_choice(instance, packing));
  instance.pieces[1].material = "oak";
  REQUIRE(!find_fault_in_sheets(instance, packing));
  std::string expected;
  SECTION("overlap") {
    packing.placements[1].x = 3;
    expected = "placement 0 and placement 1 are closer than the gap";
  }
  SECTION("materials") {
    packing.placements[1].sheet = 1;
    expected = "placement 1 and placement 2 share a sheet, but not a material";
  }
  SECTION("an empty sheet") {
    packing.placements[2].sheet = GENERATE(std::size_t{2}, std::numeric_limits<std::size_t>::max());
    expected = "sheet 1 has no pieces";
  }
  SECTION("the margin") {
    packing.placements[2].x = 0;
    expected = "placement 2 reaches into the margin";
  }
  SECTION("a fixed piece") {
    instance.guillotine = false;
    instance.pieces[1].position = {1, 1};
    expected = "piece 1 is fixed, which no piece on several sheets can be";
  }
  CHECK(find_fault_in_sheets(instance, packing).value_or("") == expected);
}

TEST_CASE("guillotine cuts are refused with fixed pieces or blocked areas") {
  Instance instance = drawn({4, 4}, {{0, 0, 1, 1}}).instance;
  SECTION("fixed") { instance.pieces[0].position = {1, 1}; }
  SECTION("blocked") { instance.blocked.push_back({1, 1, 1, 1}); }
  CHECK_THROWS_AS(validate(instance), InputError);
}

}  // namespace
}  // namespace snug
