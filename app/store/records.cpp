#include "app/store/records.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <vector>

#include "app/input/json/json_instance.hpp"
#include "app/report/report.hpp"
#include "app/strings/messages.hpp"

namespace snug::app {
namespace {

using Lines = JsonWriter::Lines;

constexpr std::array<std::string_view, 8> kGoalNames{
    "solve",         "count",    "minimize square",      "minimize height",
    "minimize area", "maximize", "maximize --unlimited", "minimize sheets"};

std::uint32_t read_32_bits(const Json& json) {
  return static_cast<std::uint32_t>(json.as_whole(0, std::numeric_limits<std::uint32_t>::max()));
}

void write_plan(JsonWriter& json, const Plan& plan) {
  json.key("plan").begin_object().member("version", plan.version);
  json.member("engine", to_string(plan.engine)).member("transposed", plan.transposed);
  json.member("techniques", plan.techniques).array("parameters", plan.parameters);
  json.member("fingerprint", std::to_string(plan.fingerprint)).end();
}

Plan read_plan(const Json& json) {
  Plan plan;
  plan.version = read_32_bits(json.at("version"));
  if (plan.version > kSearchVersion) {
    json.fail("search version " + std::to_string(plan.version) + " needs a newer snug");
  }
  const auto engine = engine_named(json.at("engine").as_string());
  if (!engine) json.fail("engine " + in_quotes(json.at("engine").text()) + " needs a newer snug");
  plan.engine = *engine;
  plan.transposed = json.at("transposed").as_bool();
  plan.techniques = read_32_bits(json.at("techniques"));
  for (const Json& parameter : json.at("parameters").items()) {
    plan.parameters.push_back(static_cast<std::int64_t>(parameter.as_number().numerator()));
  }
  plan.fingerprint = json.at("fingerprint").as_whole();
  return plan;
}

void write_subtrees(JsonWriter& json, const std::vector<Subtree>& subtrees) {
  json.begin_array(Lines::many);
  for (const Subtree& subtree : subtrees) {
    json.begin_object().array("path", subtree.path);
    json.member("first", subtree.first).member("last", subtree.last).end();
  }
  json.end();
}

std::vector<Subtree> read_subtrees(const Json& json) {
  std::vector<Subtree> subtrees;
  for (const Json& item : json.items()) {
    Subtree subtree{{}, read_32_bits(item.at("first")), read_32_bits(item.at("last"))};
    for (const Json& choice : item.at("path").items()) subtree.path.push_back(read_32_bits(choice));
    subtrees.push_back(std::move(subtree));
  }
  return subtrees;
}

void write_tally(JsonWriter& json, const Tally& tally) {
  json.key("tally").begin_object().member("packings", tally.packings);
  json.member("symmetries", tally.symmetries).end();
}

Tally read_tally(const Json& json) {
  return {json.at("packings").as_whole(), json.at("symmetries").as_whole()};
}

void write_frontier(JsonWriter& json, const Frontier& frontier) {
  write_plan(json, frontier.plan);
  write_tally(json, frontier.tally);
  write_subtrees(json.key("open"), frontier.open);
}

Frontier read_frontier(const Json& json) {
  return {read_plan(json.at("plan")), read_subtrees(json.at("open")), read_tally(json.at("tally"))};
}

void write_sets(JsonWriter& json, const std::vector<std::vector<std::uint32_t>>& sets) {
  json.begin_array(Lines::many);
  for (const std::vector<std::uint32_t>& set : sets) {
    json.begin_array();
    for (const std::uint32_t entry : set) json.value(entry);
    json.end();
  }
  json.end();
}

std::vector<std::uint32_t> read_set(const Json& json) {
  std::vector<std::uint32_t> entries;
  for (const Json& entry : json.items()) entries.push_back(read_32_bits(entry));
  return entries;
}

std::vector<std::vector<std::uint32_t>> read_sets(const Json& json) {
  std::vector<std::vector<std::uint32_t>> sets;
  for (const Json& set : json.items()) sets.push_back(read_set(set));
  return sets;
}

std::uint32_t read_version(const Json& json, std::uint32_t newest) {
  const std::uint32_t version = read_32_bits(json.at("version"));
  if (version > newest) json.fail("version " + std::to_string(version) + " needs a newer snug");
  return version;
}

void write_sheet_proof(JsonWriter& json, const SheetProof& proof) {
  json.begin_object(Lines::many).member("version", proof.version);
  write_subtrees(json.member("lower_bound", proof.lower_bound).key("open"), proof.open);
  json.array("undecided", proof.undecided);
  if (proof.frontier) {
    write_frontier(json.key("frontier").begin_object(Lines::many), *proof.frontier);
    json.end();
  }
  json.end();
}

SheetProof read_sheet_proof(const Json& json) {
  SheetProof proof{read_version(json, SheetProof{}.version), json.at("lower_bound").as_whole(),
                   read_subtrees(json.at("open")), read_set(json.at("undecided"))};
  if (const auto frontier = json.find("frontier")) proof.frontier = read_frontier(*frontier);
  return proof;
}

void write_selection(JsonWriter& json, const Selection& selection) {
  json.begin_object(Lines::many).member("version", selection.version);
  json.member("listed_above", selection.listed_above).key("listings").begin_array(Lines::many);
  for (const Listing& listing : selection.listings) {
    json.begin_object(Lines::many).member("method", listing.method);
    write_subtrees(json.member("threshold", listing.threshold).key("open"), listing.open);
    json.end();
  }
  write_sets(json.end().key("undecided"), selection.undecided);
  json.end();
}

Selection read_selection(const Json& json) {
  Selection selection{read_version(json, Selection{}.version), json.at("listed_above").as_number()};
  for (const Json& listing : json.at("listings").items()) {
    selection.listings.push_back({read_32_bits(listing.at("method")),
                                  listing.at("threshold").as_number(),
                                  read_subtrees(listing.at("open"))});
  }
  selection.undecided = read_sets(json.at("undecided"));
  return selection;
}

void check_packing(const Json& json, const Instance& instance,
                   const std::optional<Packing>& packing, Goal goal) {
  if (!packing) return;
  if (const auto fault = find_fault(instance, *packing, goal)) {
    json.fail("the stored packing is invalid: " + *fault);
  }
}

}  // namespace

std::string_view name_of(Goal goal) { return kGoalNames[static_cast<std::size_t>(goal)]; }

std::string encode_run(const Checkpoint& checkpoint, const std::optional<ListMark>& list) {
  JsonWriter json;
  json.begin_object(Lines::many).member("goal", name_of(checkpoint.goal));
  json.member("finished", checkpoint.finished);
  write_result(json, checkpoint.instance, checkpoint.result, checkpoint.goal);
  if (checkpoint.box) write_box(json.key("box_under_test"), *checkpoint.box);
  json.key("refuted").begin_array();
  for (const Box& box : checkpoint.refuted) write_box(json, box);
  json.end();
  if (list) {
    json.key("list").begin_object().member("bytes", list->bytes);
    json.member("checksum", std::to_string(list->checksum.value)).end();
  }
  if (checkpoint.frontier) write_frontier(json, *checkpoint.frontier);
  if (checkpoint.selection) write_selection(json.key("selection"), *checkpoint.selection);
  if (!checkpoint.materials.empty()) {
    json.key("materials").begin_array(Lines::many);
    for (const SheetProof& proof : checkpoint.materials) write_sheet_proof(json, proof);
  }
  return seal("checkpoint", json.finish());
}

SavedRun decode_run(std::string_view bytes, const std::string& file_name) {
  const Json json = unseal("checkpoint", bytes, file_name);
  SavedRun run;
  Checkpoint& checkpoint = run.checkpoint;
  const auto* const goal = std::ranges::find(kGoalNames, json.at("goal").text());
  if (goal == kGoalNames.end()) json.at("goal").fail("this goal needs a newer snug");
  checkpoint.goal = static_cast<Goal>(goal - kGoalNames.begin());
  checkpoint.finished = json.at("finished").as_bool();
  checkpoint.instance = instance_from_json(json.at("instance"));
  checkpoint.result = read_result(json, checkpoint.instance);
  check_packing(json, checkpoint.instance, checkpoint.result.packing, checkpoint.goal);
  if (const auto box = json.find("box_under_test")) checkpoint.box = read_box(*box);
  for (const Json& box : json.at("refuted").items()) checkpoint.refuted.push_back(read_box(box));
  if (const auto list = json.find("list")) {
    run.list = {list->at("bytes").as_whole(), {list->at("checksum").as_whole()}};
  }
  if (json.find("plan")) checkpoint.frontier = read_frontier(json);
  if (const auto selection = json.find("selection"))
    checkpoint.selection = read_selection(*selection);
  if (const auto materials = json.find("materials")) {
    for (const Json& proof : materials->items())
      checkpoint.materials.push_back(read_sheet_proof(proof));
  }
  return run;
}

std::string encode_split(const Split& split) {
  JsonWriter json;
  json.begin_object(Lines::many).member("id", std::to_string(split.id));
  json.member("counting", split.counting).member("refusal", split.refusal);
  write_instance(json.key("instance"), split.instance);
  write_plan(json, split.plan);
  write_stats(json.key("stats"), split.stats);
  json.key("shards").begin_array(Lines::many);
  for (const auto& subtrees : split.shards) write_subtrees(json, subtrees);
  return seal("split", json.finish());
}

Split decode_split(std::string_view bytes, const std::string& file_name) {
  const Json json = unseal("split", bytes, file_name);
  Split split;
  split.id = json.at("id").as_whole();
  split.counting = json.at("counting").as_bool();
  split.refusal = json.at("refusal").as_string();
  split.instance = instance_from_json(json.at("instance"));
  split.plan = read_plan(json.at("plan"));
  split.stats = read_stats(json.at("stats"));
  for (const Json& shard : json.at("shards").items()) split.shards.push_back(read_subtrees(shard));
  return split;
}

std::string encode_shard(const Split& split, const Shard& shard) {
  JsonWriter json;
  json.begin_object(Lines::many).member("split", std::to_string(shard.split));
  json.member("index", shard.index);
  write_tally(json, shard.tally);
  write_stats(json.key("stats"), shard.stats);
  if (shard.packing) write_packing(json, split.instance, *shard.packing, Goal::solve);
  write_subtrees(json.key("open"), shard.open);
  return seal("shard", json.finish());
}

Shard decode_shard(const Split& split, std::string_view bytes, const std::string& file_name) {
  const Json json = unseal("shard", bytes, file_name);
  Shard shard;
  shard.split = json.at("split").as_whole();
  if (shard.split != split.id) fail_at(file_name, 0, "this shard belongs to another split");
  shard.index = json.at("index").as_whole(0, split.shards.size() - 1);
  shard.tally = read_tally(json.at("tally"));
  shard.stats = read_stats(json.at("stats"));
  if (json.find("placements")) shard.packing = read_packing(json, split.instance);
  check_packing(json, split.instance, shard.packing, Goal::solve);
  shard.open = read_subtrees(json.at("open"));
  return shard;
}

}  // namespace snug::app
