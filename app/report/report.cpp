#include "app/report/report.hpp"

#include <algorithm>
#include <array>

#include "app/input/published/bouwkamp.hpp"
#include "app/strings/messages.hpp"

namespace snug::app {
namespace {

using Lines = JsonWriter::Lines;

constexpr std::array<std::string_view, 4> kStatusNames{"feasible", "infeasible", "unknown",
                                                       "optimal"};
constexpr std::string_view kValueObjective = "value";

std::size_t read_sheet(const Json& json) {
  const auto sheet = json.find("sheet");
  return sheet ? sheet->as_whole(0, kMaxPieces) : 0;
}

Cut read_cut(const Json& json) {
  json.allow_keys({"sheet", "x1", "y1", "x2", "y2"});
  return {read_sheet(json), json.at("x1").as_number(), json.at("y1").as_number(),
          json.at("x2").as_number(), json.at("y2").as_number()};
}

void write_cuts(JsonWriter& json, const std::vector<Cut>& cuts) {
  json.begin_array(Lines::many);
  for (const Cut& cut : cuts) {
    json.begin_object().member("sheet", cut.sheet).member("x1", cut.x1).member("y1", cut.y1);
    json.member("x2", cut.x2).member("y2", cut.y2).end();
  }
  json.end();
}

Placement read_placement(const Json& json, const Instance& instance) {
  json.allow_keys({"piece", "label", "x", "y", "width", "height", "rotated", "sheet"});
  Placement placement{json.at("piece").as_whole(), json.at("x").as_number(),
                      json.at("y").as_number(), json.at("width").as_number(),
                      json.at("height").as_number()};
  if (const auto rotated = json.find("rotated")) {
    placement.rotated = rotated->as_bool();
  } else if (placement.piece < instance.pieces.size()) {
    placement.rotated = placement.width != instance.pieces[placement.piece].width;
  }
  placement.sheet = read_sheet(json);
  return placement;
}

void write_piece_counts(JsonWriter& json, const std::vector<PieceCount>& counts) {
  json.begin_array(Lines::many);
  for (const auto& [piece, count] : counts)
    json.begin_object().member("piece", piece).member("count", count).end();
  json.end();
}

void write_blocked(JsonWriter& json, const std::vector<BlockedArea>& areas) {
  json.begin_array(Lines::many);
  for (const BlockedArea& area : areas) {
    json.begin_object().member("x", area.x).member("y", area.y);
    json.member("width", area.width).member("height", area.height).end();
  }
  json.end();
}

}  // namespace

std::string_view name_of(Status status) { return kStatusNames[static_cast<std::size_t>(status)]; }

JsonWriter begin_report() {
  JsonWriter json;
  json.begin_object(Lines::many).member("format", kReportFormat);
  return json;
}

void write_instance(JsonWriter& json, const Instance& instance) {
  json.begin_object(Lines::many);
  if (instance.width || instance.height) {
    json.key("box").begin_object();
    if (instance.width) json.member("width", *instance.width);
    if (instance.height) json.member("height", *instance.height);
    json.end();
  }
  json.member("rotate", instance.rotate).member("gap", instance.gap);
  if (!instance.unit.empty()) json.member("unit", instance.unit);
  if (instance.margin != 0) json.member("margin", instance.margin);
  if (!instance.blocked.empty()) write_blocked(json.key("blocked"), instance.blocked);
  // Only if it is set: a release that does not know the key refuses the file, as it then must.
  if (instance.guillotine) json.member("guillotine", true);
  json.key("pieces").begin_array(Lines::many);
  for (const Piece& piece : instance.pieces) {
    json.begin_object().member("width", piece.width).member("height", piece.height);
    json.member("count", piece.count);
    if (!piece.label.empty()) json.member("label", piece.label);
    if (piece.rotate) json.member("rotate", *piece.rotate);
    if (!piece.material.empty()) json.member("material", piece.material);
    if (piece.position) json.member("x", piece.position->x).member("y", piece.position->y);
    if (piece.value) json.member("value", *piece.value);
    json.end();
  }
  json.end().end();
}

void write_box(JsonWriter& json, const Box& box) {
  json.begin_object().member("width", box.width).member("height", box.height).end();
}

void write_stats(JsonWriter& json, const Stats& stats) {
  json.begin_object().member("engine", stats.engine);
  if (!stats.axis.empty()) json.member("axis", stats.axis);
  json.member("threads", stats.threads).member("nodes", stats.nodes);
  json.member("seconds", stats.seconds).end();
}

void write_goal(JsonWriter& json, Goal goal) {
  if (const auto objective = objective_of(goal)) json.member("objective", name_of(*objective));
  if (is_maximizing(goal)) json.member("objective", kValueObjective);
  if (goal == Goal::maximize_unlimited) json.member("unlimited", true);
}

void write_packing(JsonWriter& json, const Instance& instance, const Packing& packing, Goal goal) {
  write_box(json.key("box"), packing.box);
  json.key("placements").begin_array(Lines::many);
  for (const Placement& placement : packing.placements) {
    const std::string& label = instance.pieces[placement.piece].label;
    json.begin_object().member("piece", placement.piece);
    if (!label.empty()) json.member("label", label);
    if (goal == Goal::minimize_sheets) json.member("sheet", placement.sheet);
    json.member("x", placement.x).member("y", placement.y);
    json.member("width", placement.width).member("height", placement.height);
    json.member("rotated", placement.rotated).end();
  }
  json.end();
  if (instance.guillotine) write_cuts(json.key("cuts"), packing.cuts);
}

void write_result(JsonWriter& json, const Instance& instance, const Result& result, Goal goal) {
  json.member("status", name_of(result.status));
  if (!result.reason.empty()) json.member("reason", result.reason);
  if (!instance.unit.empty()) json.member("unit", instance.unit);
  if (result.sheets) json.member("sheets", *result.sheets);
  if (result.lower_bound) json.member("lower_bound", *result.lower_bound);
  if (result.count) json.member("count", *result.count);
  if (result.distinct) json.member("distinct", *result.distinct);
  if (result.value) json.member("value", *result.value);
  if (result.upper_bound) json.member("upper_bound", *result.upper_bound);
  if (result.value) write_piece_counts(json.key("left_out"), result.left_out);
  if (!result.conflict.empty()) {
    write_piece_counts(json.key("conflict"), result.conflict);
    json.member("conflict_minimal", result.conflict_minimal);
  }
  write_instance(json.key("instance"), instance);
  if (result.packing) {
    write_packing(json, instance, *result.packing, goal);
  } else if (instance.width && instance.height) {
    write_box(json.key("box"), {*instance.width, *instance.height});
  }
  write_stats(json.key("stats"), result.stats);
}

void write_report(JsonWriter& json, const Instance& instance, const Result& result, Goal goal) {
  write_goal(json, goal);
  write_result(json, instance, result, goal);
  if (const auto code = result.packing ? bouwkamp_code(*result.packing) : std::nullopt)
    json.member("bouwkamp", *code);
}

Goal read_goal(const Json& json) {
  const auto name = json.find("objective");
  if (const auto objective = name ? objective_named(name->text()) : std::nullopt)
    return goal_of(*objective);
  if (name && name->text() != kValueObjective)
    name->fail("there is no objective " + in_quotes(name->text()));
  if (!name && json.find("sheets")) return Goal::minimize_sheets;
  if (!name && !json.find("value") && !json.find("upper_bound")) return Goal::solve;
  const auto unlimited = json.find("unlimited");
  return unlimited && unlimited->as_bool() ? Goal::maximize_unlimited : Goal::maximize;
}

std::vector<PieceCount> read_piece_counts(const Json& json) {
  std::vector<PieceCount> counts;
  for (const Json& item : json.items()) {
    item.allow_keys({"piece", "count"});
    counts.push_back({item.at("piece").as_whole(), item.at("count").as_whole()});
  }
  return counts;
}

Box read_box(const Json& json) {
  return {json.at("width").as_length(), json.at("height").as_length()};
}

Stats read_stats(const Json& json) {
  const auto axis = json.find("axis");
  return {json.at("engine").as_string(), axis ? axis->as_string() : "",
          static_cast<unsigned>(json.at("threads").as_whole(0, ~0U)), json.at("nodes").as_whole(),
          json.at("seconds").as_double()};
}

Packing read_packing(const Json& json, const Instance& instance) {
  Packing packing;
  if (!json.find("box") && instance.width && instance.height) {
    packing.box = {*instance.width, *instance.height};
  } else {
    packing.box = read_box(json.at("box"));
  }
  for (const Json& placement : json.at("placements").items()) {
    packing.placements.push_back(read_placement(placement, instance));
  }
  if (const auto cuts = json.find("cuts")) {
    for (const Json& cut : cuts->items()) packing.cuts.push_back(read_cut(cut));
  }
  return packing;
}

Result read_result(const Json& json, const Instance& instance) {
  Result result;
  const Json status = json.at("status");
  const auto* const known = std::ranges::find(kStatusNames, status.as_string());
  if (known == kStatusNames.end()) status.fail("there is no status " + in_quotes(status.text()));
  result.status = static_cast<Status>(known - kStatusNames.begin());
  if (const auto sheets = json.find("sheets")) result.sheets = sheets->as_whole();
  if (const auto reason = json.find("reason")) result.reason = reason->as_string();
  if (const auto bound = json.find("lower_bound")) result.lower_bound = bound->as_number();
  if (const auto count = json.find("count")) result.count = count->as_whole();
  if (const auto distinct = json.find("distinct")) result.distinct = distinct->as_whole();
  if (json.find("placements")) result.packing = read_packing(json, instance);
  if (const auto stats = json.find("stats")) result.stats = read_stats(*stats);
  if (const auto value = json.find("value")) result.value = value->as_number();
  if (const auto bound = json.find("upper_bound")) result.upper_bound = bound->as_number();
  if (const auto left_out = json.find("left_out")) result.left_out = read_piece_counts(*left_out);
  if (const auto conflict = json.find("conflict")) result.conflict = read_piece_counts(*conflict);
  if (const auto minimal = json.find("conflict_minimal"))
    result.conflict_minimal = minimal->as_bool();
  return result;
}

}  // namespace snug::app
