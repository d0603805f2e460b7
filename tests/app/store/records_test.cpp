#include "app/store/records.hpp"

#include <limits>

#include "tests/support/catch.hpp"

using namespace snug;
using namespace snug::app;

namespace {

constexpr std::uint64_t kLargest = std::numeric_limits<std::uint64_t>::max();

Checkpoint sample() {
  Checkpoint checkpoint;
  checkpoint.goal = Goal::minimize_height;
  checkpoint.instance = {Number(7, 3), {}, {{Number(1, 2), 2, 1, "a\n\"b\"", true}}, false, 1};
  checkpoint.result.status = Status::feasible;
  checkpoint.result.packing = Packing{{Number(7, 3), 1}, {{0, 0, 0, 2, Number(1, 2), true}}};
  checkpoint.result.lower_bound = Number(1, 3);
  checkpoint.result.stats = {"sweep", "y", 3, kLargest, 1.5};
  checkpoint.box = Box{Number(7, 3), Number(1, 2)};
  const Plan plan{1, Engine::sweep, true, ~kRule3, {-kMaxSide, 0, kMaxSide * 9}, kLargest};
  checkpoint.frontier = {plan, {{}, {{0, kLastChoice}, 2, 5}}, {kLargest, 3}};
  return checkpoint;
}

}  // namespace

TEST_CASE("a checkpoint comes back as it was saved") {
  const Checkpoint saved = sample();
  const auto [loaded, list] = decode_run(encode_run(saved, ListMark{9, {kLargest}}), "file");
  CHECK(loaded.goal == saved.goal);
  CHECK(loaded.instance == saved.instance);
  CHECK(loaded.result.packing == saved.result.packing);
  CHECK(loaded.result.lower_bound == saved.result.lower_bound);
  CHECK(loaded.result.stats.nodes == kLargest);
  CHECK(loaded.result.stats.axis == "y");
  CHECK(loaded.box == saved.box);
  CHECK(loaded.frontier.value().plan == saved.frontier->plan);
  CHECK(loaded.frontier->open == saved.frontier->open);
  CHECK(loaded.frontier->tally == saved.frontier->tally);
  CHECK(list.value().bytes == 9);
  CHECK(list->checksum.value == kLargest);
}

TEST_CASE("a checkpoint that is cut or changed at any byte is refused") {
  const std::string bytes = encode_run(sample(), {});
  for (std::size_t index = 0; index < bytes.size(); ++index) {
    std::string changed = bytes;
    changed[index] ^= 1;
    REQUIRE_THROWS_AS(decode_run(changed, "file"), InputError);
    REQUIRE_THROWS_AS(decode_run(bytes.substr(0, index), "file"), InputError);
  }
}

TEST_CASE("a checkpoint with a newer search or an invalid packing is refused") {
  Checkpoint newer = sample();
  newer.frontier->plan.version = kSearchVersion + 1;
  CHECK_THROWS_AS(decode_run(encode_run(newer, {}), "file"), InputError);
  Checkpoint invalid = sample();
  invalid.result.packing->placements[0].x = 1;
  CHECK_THROWS_AS(decode_run(encode_run(invalid, {}), "file"), InputError);
}

TEST_CASE("a checkpoint of maximize keeps its choice, its bound and what is undecided") {
  Checkpoint saved{Goal::maximize};
  saved.instance = {.width = 9,
                    .height = 9,
                    .pieces = {{.width = 2, .height = 2, .position = Position{1, Number(4, 3)}},
                               {.width = 3, .height = 3, .count = 5, .value = Number(1, 7)}},
                    .margin = 1,
                    .blocked = {{-1, 7, 4, 4}}};
  saved.result = {.status = Status::feasible,
                  .packing = Packing{{9, 9}, {{0, 1, Number(4, 3), 2, 2}}},
                  .value = 4,
                  .upper_bound = Number(32, 7),
                  .left_out = {{1, 5}}};
  saved.selection = {1, Number(3, 7), {{2, Number(2, 7), {{{1, 2}, 3, 4}}}}, {{0, 4}, {}}};
  const Checkpoint loaded = decode_run(encode_run(saved, {}), "file").checkpoint;
  CHECK(loaded.goal == Goal::maximize);
  CHECK(loaded.instance == saved.instance);
  CHECK(loaded.result.value == saved.result.value);
  CHECK(loaded.result.upper_bound == saved.result.upper_bound);
  CHECK(loaded.result.left_out == saved.result.left_out);
  CHECK(loaded.selection.value().listed_above == Number(3, 7));
  CHECK(loaded.selection->undecided == saved.selection->undecided);
  CHECK(loaded.selection->listings.at(0).method == 2);
  CHECK(loaded.selection->listings[0].threshold == Number(2, 7));
  CHECK(loaded.selection->listings[0].open == saved.selection->listings[0].open);

  saved.selection->version = Selection{}.version + 1;
  CHECK_THROWS_AS(decode_run(encode_run(saved, {}), "file"), InputError);
}

TEST_CASE("a checkpoint of the fewest sheets keeps its sheets, cuts and proofs") {
  Checkpoint saved{Goal::minimize_sheets};
  saved.instance = {.width = 3, .height = 1, .pieces = {{2, 1, 2}}, .guillotine = true};
  saved.result = {.status = Status::feasible,
                  .packing = Packing{{3, 1},
                                     {{0, 0, 0, 2, 1}, {0, 1, 0, 2, 1, false, 1}},
                                     {{0, 2, 0, 2, 1}, {1, 1, 0, 1, 1}}},
                  .lower_bound = 1,
                  .sheets = 2};
  saved.materials = {{1, 7, {{{1, 2}, 3, 4}}, {0, 5}, sample().frontier}, {}};
  const std::string bytes = encode_run(saved, {});
  const Checkpoint loaded = decode_run(bytes, "file").checkpoint;
  CHECK(loaded.goal == Goal::minimize_sheets);
  CHECK(loaded.instance == saved.instance);
  CHECK(loaded.result.packing == saved.result.packing);
  CHECK(loaded.result.sheets == 2);
  CHECK(!loaded.frontier);
  REQUIRE(loaded.materials.size() == 2);
  const SheetProof& proof = loaded.materials[0];
  CHECK(proof.lower_bound == 7);
  CHECK(proof.open == saved.materials[0].open);
  CHECK(proof.undecided == saved.materials[0].undecided);
  CHECK(proof.frontier.value().plan == saved.materials[0].frontier->plan);
  CHECK(proof.frontier->open == saved.materials[0].frontier->open);
  CHECK(!loaded.materials[1].frontier);

  Checkpoint uncut = saved;
  uncut.result.packing->cuts.pop_back();
  CHECK_THROWS_AS(decode_run(encode_run(uncut, {}), "file"), InputError);
  saved.materials[1].version = SheetProof{}.version + 1;
  CHECK_THROWS_AS(decode_run(encode_run(saved, {}), "file"), InputError);
}
