#include "parallel/goals/split_id.hpp"

#include "core/problem/random.hpp"

namespace snug {

std::uint64_t id_of(const Split& split) {
  std::uint64_t hash = 0;
  const auto add = [&](auto value) { hash = mix(hash + 1 + static_cast<std::uint64_t>(value)); };
  const auto add_number = [&](const Number& number) {
    add(number.numerator());
    add(number.denominator());
  };
  for (const Number& length : {*split.instance.width, *split.instance.height, split.instance.gap}) {
    add_number(length);
  }
  for (const Piece& piece : split.instance.pieces) {
    add_number(piece.width);
    add_number(piece.height);
    add(2 * piece.count + (split.instance.may_turn(piece) ? 1 : 0));
    if (piece.position) add_number(piece.position->x), add_number(piece.position->y);
  }
  if (split.instance.margin != 0) add_number(split.instance.margin);
  for (const BlockedArea& area : split.instance.blocked) {
    for (const Number& length : {area.x, area.y, area.width, area.height}) add_number(length);
  }
  if (split.instance.guillotine) add(1);
  const Plan& plan = split.plan;
  add(split.counting), add(plan.version), add(plan.engine), add(plan.transposed),
      add(plan.techniques);
  for (const std::int64_t parameter : plan.parameters) add(parameter);
  for (const std::vector<Subtree>& shard : split.shards) {
    add(shard.size());
    for (const Subtree& subtree : shard) {
      add(subtree.path.size()), add(subtree.first), add(subtree.last);
      for (const Choice choice : subtree.path) add(choice);
    }
  }
  return hash;
}

}  // namespace snug
