#include "app/input/json/json_instance.hpp"

#include <utility>

#include "app/input/common/source.hpp"
#include "app/strings/messages.hpp"

namespace snug::app {
namespace {

template <typename ReadPiece>
std::vector<Piece> read_pieces(const Json& list, ReadPiece read_piece) {
  const std::vector<Json> items = list.items();
  if (items.empty()) list.fail("expected at least one piece, found an empty list");
  std::vector<Piece> pieces;
  pieces.reserve(items.size());
  std::uint64_t total = 0;
  for (const Json& item : items) {
    Piece piece = read_piece(item);
    try {
      add_piece(pieces, total, std::move(piece));
    } catch (const InputError& error) {
      item.fail(error.what());
    }
  }
  return pieces;
}

Piece read_own_piece(const Json& json) {
  json.allow_keys({"width", "height", "count", "label", "rotate", "material", "x", "y", "value"});
  Piece piece{json.at("width").as_length(), json.at("height").as_length()};
  for (const Json& member : json.members()) {
    // Not `find`, which takes null for absent: a null count must be an error, not the default of 1.
    if (member.key() == "count") piece.count = member.as_whole(1, kMaxPieces);
  }
  if (const auto label = json.find("label")) {
    piece.label = label->kind() == Json::Kind::kNumber ? label->text() : label->as_string();
  }
  if (const auto rotate = json.find("rotate")) piece.rotate = rotate->as_bool();
  if (const auto material = json.find("material")) piece.material = material->as_string();
  const std::optional<Json> x = json.find("x");
  const std::optional<Json> y = json.find("y");
  if (x && y) {
    piece.position = {x->as_number(), y->as_number()};
  } else if (x || y) {
    json.fail(std::string(R"(a fixed piece needs both "x" and "y", and this one has only )") +
              (x ? R"("x")" : R"("y")"));
  }
  if (const auto value = json.find("value")) piece.value = value->as_not_negative();
  return piece;
}

std::vector<BlockedArea> read_blocked(const Json& list) {
  std::vector<BlockedArea> areas;
  for (const Json& item : list.items()) {
    if (areas.size() == kMaxBlocked)
      item.fail("there are more than " + std::to_string(kMaxBlocked) + " blocked areas");
    item.allow_keys({"x", "y", "width", "height"});
    areas.push_back({item.at("x").as_number(), item.at("y").as_number(),
                     item.at("width").as_length(), item.at("height").as_length()});
  }
  return areas;
}

Number read_margin(const Json& json, const Instance& instance) {
  const Number margin = json.as_not_negative();
  for (const std::optional<Number>& side : {instance.width, instance.height}) {
    if (side && *side - margin <= margin) {
      json.fail(margin.to_string() + " leaves nothing of a box with a side of " +
                side->to_string());
    }
  }
  return margin;
}

Instance read_own(const Json& json) {
  json.allow_keys(
      {"box", "pieces", "rotate", "gap", "unit", "margin", "blocked", "guillotine", "$schema"});
  Instance instance;
  if (const auto box = json.find("box")) {
    box->allow_keys({"width", "height"});
    if (const auto width = box->find("width")) instance.width = width->as_length();
    if (const auto height = box->find("height")) instance.height = height->as_length();
  }
  if (const auto rotate = json.find("rotate")) instance.rotate = rotate->as_bool();
  if (const auto gap = json.find("gap")) instance.gap = gap->as_not_negative();
  if (const auto margin = json.find("margin")) instance.margin = read_margin(*margin, instance);
  if (const auto blocked = json.find("blocked")) instance.blocked = read_blocked(*blocked);
  if (const auto guillotine = json.find("guillotine")) instance.guillotine = guillotine->as_bool();
  if (const auto unit = json.find("unit")) {
    const std::string name = unit->as_string();
    try {
      instance.unit = unit_code(parse_unit(name));
    } catch (const InputError& error) {
      unit->fail(error.what());
    }
  }
  instance.pieces = read_pieces(json.at("pieces"), read_own_piece);
  return instance;
}

Instance read_or_datasets(const Json& json, bool with_values) {
  json.allow_keys({"Name", "Objects", "Items"});
  const Json objects = json.at("Objects");
  const std::vector<Json> boxes = objects.items();
  if (boxes.size() != 1) objects.fail("expected one box, found " + std::to_string(boxes.size()));
  boxes[0].allow_keys({"Length", "Height", "Stock", "Cost"});
  Instance instance{boxes[0].at("Length").as_length()};
  if (const auto height = boxes[0].find("Height")) instance.height = height->as_length();
  instance.pieces = read_pieces(json.at("Items"), [&](const Json& item) {
    item.allow_keys({"Length", "Height", "Demand", "DemandMax", "Value"});
    Piece piece{item.at("Length").as_length(), item.at("Height").as_length()};
    const auto copies = item.find(with_values && item.find("DemandMax") ? "DemandMax" : "Demand");
    if (copies) piece.count = copies->as_whole(1, kMaxPieces);
    if (const auto value = item.find("Value"); value && with_values)
      piece.value = value->as_not_negative();
    return piece;
  });
  return instance;
}

}  // namespace

Instance instance_from_json(const Json& json) {
  Instance instance = read_own(json);
  try {
    validate(instance);
  } catch (const InputError& error) {
    json.fail(error.what());
  }
  return instance;
}

Instance read_json(const Json& json, std::string_view format, bool with_values) {
  if (json.kind() != Json::Kind::kObject) {
    json.fail(R"(expected an object such as {"pieces": [{"width": 3, "height": 2}]})");
  }
  if (format == "or-datasets" || (format.empty() && (json.find("Items") || json.find("Objects")))) {
    return read_or_datasets(json, with_values);
  }
  const std::optional<Json> reported = json.find("instance");
  return read_own(reported && !json.find("pieces") ? *reported : json);
}

}  // namespace snug::app
