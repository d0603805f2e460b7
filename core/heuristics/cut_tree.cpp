#include "core/heuristics/cut_tree.hpp"

#include <algorithm>
#include <utility>

namespace snug::heuristics {
namespace {

/// How often the next piece to go is a neighbour of the last. More makes one large room, and less
/// lets distant pieces trade places.
constexpr double kNeighbourChance = 0.3;

}  // namespace

bool CutTree::load(const Rectangle& region, std::span<const Spot> pieces, Sides shortest) {
  region_ = region;
  shortest_ = shortest;
  tree_.nodes.assign(1, {});
  tree_.unused = kNone;
  tree_.pieces = 0;
  loading_.assign(pieces.begin(), pieces.end());
  if (!load_members(kRoot, loading_, false)) return false;
  list_rooms();
  return true;
}

// Makes every cut across the group's axis.
bool CutTree::load_members(Index group, std::span<Spot> pieces, bool must_cut) {
  const int axis = axis_of(group);
  std::ranges::sort(pieces, {}, [&](const Spot& spot) {
    return axis == 0 ? std::pair(spot.x, spot.y) : std::pair(spot.y, spot.x);
  });
  std::size_t first = 0;
  Length reach = 0;
  for (std::size_t end = 1; end <= pieces.size(); ++end) {
    reach = std::max(reach, rectangle_of(problem_, pieces[end - 1]).high[axis]);
    if (end < pieces.size() && rectangle_of(problem_, pieces[end]).low[axis] < reach) continue;
    if (end - first == 1) {
      link(group, add_piece(shape_at(problem_, pieces[first])));
    } else {
      if (must_cut && end - first == pieces.size()) return false;
      const Index member = add_group(1 - axis);
      if (!load_members(member, pieces.subspan(first, end - first), true)) return false;
      link(group, member);
    }
    first = end;
  }
  measure(group);
  return true;
}

std::uint64_t CutTree::remove(std::size_t count, std::vector<std::uint32_t>& kinds,
                              Random& random) {
  const std::size_t before = tree_.pieces;
  const std::size_t staying = before - std::min(count, before);
  Index node = kNone;
  while (tree_.pieces > staying) {
    if (node == kNone || at(node).type == Type::kUnused || random.fraction() >= kNeighbourChance) {
      do {
        node = static_cast<Index>(random.below(tree_.nodes.size()));
      } while (node == kRoot || at(node).type == Type::kUnused);
    }
    const Index group = at(node).parent;
    const Index neighbour = at(node).next != kNone ? at(node).next : at(group).first;
    unlink(node);
    release_all(node, kinds);
    update_from(group);
    node = neighbour;
  }
  return 40 * (before - tree_.pieces) + list_rooms();
}

// A room's place is a group, and the first member that the piece goes on top of, if any.
std::uint64_t CutTree::insert(Room room, const Shape& shape) {
  const auto group = static_cast<Index>(room.place >> 16);
  const auto step = static_cast<Index>(room.place);
  const Index piece = add_piece(shape);
  if (step == kNone) {
    link(group, piece);
  } else {
    const Index stack = add_group(1 - axis_of(group));
    Index below = step;
    if (at(step).next != kNone) {
      below = add_group(axis_of(group));
      at(below).first = step;
      for (Index member = step; member != kNone; member = at(member).next)
        at(member).parent = below;
      measure(below);
    }
    Index* end = &at(group).first;
    while (*end != step) end = &at(*end).next;
    *end = kNone;
    link(stack, below);
    link(stack, piece);
    measure(stack);
    link(group, stack);
  }
  update_from(group);
  return 60 + list_rooms();
}

void CutTree::save() {
  saved_ = tree_;
  saved_rooms_ = rooms_;
}

void CutTree::restore() {
  std::swap(tree_, saved_);
  rooms_.swap(saved_rooms_);
}

CutTree::Index CutTree::add_group(int axis) {
  Index node = tree_.unused;
  if (node == kNone) {
    node = static_cast<Index>(tree_.nodes.size());
    tree_.nodes.emplace_back();
  } else {
    tree_.unused = at(node).next;
  }
  at(node) = {.type = static_cast<Type>(axis)};
  return node;
}

CutTree::Index CutTree::add_piece(const Shape& shape) {
  const Index node = add_group(0);
  at(node) = {.sides = {shape.width, shape.height},
              .kind = shape.kind,
              .type = Type::kPiece,
              .turned = shape.turned};
  ++tree_.pieces;
  return node;
}

void CutTree::release(Index node) {
  at(node).type = Type::kUnused;
  at(node).next = std::exchange(tree_.unused, node);
}

void CutTree::release_all(Index node, std::vector<std::uint32_t>& kinds) {
  if (at(node).type == Type::kPiece) {
    kinds.push_back(at(node).kind);
    --tree_.pieces;
  }
  for (Index member = at(node).first; member != kNone;)
    release_all(std::exchange(member, at(member).next), kinds);
  release(node);
}

void CutTree::link(Index group, Index member) {
  const int across = 1 - axis_of(group);
  Index* place = &at(group).first;
  while (*place != kNone && at(*place).sides[across] > at(member).sides[across])
    place = &at(*place).next;
  at(member).next = std::exchange(*place, member);
  at(member).parent = group;
}

void CutTree::unlink(Index member) {
  Index* place = &at(at(member).parent).first;
  while (*place != member) place = &at(*place).next;
  *place = at(member).next;
}

void CutTree::measure(Index group) {
  const int axis = axis_of(group);
  Node& node = at(group);
  node.sides[1 - axis] = node.first == kNone ? 0 : at(node.first).sides[1 - axis];
  Length length = 0;
  for (Index member = node.first; member != kNone; member = at(member).next)
    length += at(member).sides[axis];
  node.sides[axis] = length;
}

// After a group has gained or lost a member. One with a single member left is dissolved.
void CutTree::update_from(Index group) {
  while (group != kRoot) {
    const Index parent = at(group).parent;
    const Index first = at(group).first;
    unlink(group);
    if (at(first).next != kNone) {
      measure(group);
      link(parent, group);
    } else if (at(first).type == Type::kPiece) {
      release(group);
      link(parent, first);
    } else {
      for (Index member = at(first).first; member != kNone;)
        link(parent, std::exchange(member, at(member).next));
      release(first);
      release(group);
    }
    group = parent;
  }
  measure(kRoot);
}

std::uint64_t CutTree::list_rooms() {
  rooms_.clear();
  list_rooms(kRoot, {region_.side(0), region_.side(1)});
  return 20 + 10 * tree_.pieces;
}

// `most` is the size to which the group can grow if no other does.
void CutTree::list_rooms(Index group, Sides most) {
  const int axis = axis_of(group);
  const int across = 1 - axis;
  const Node& node = at(group);
  const auto add = [&](Length length, Length depth, Length flush_length, Length flush_depth,
                       Index step) {
    if (length < shortest_[axis] || depth < shortest_[across]) return;
    Room& room = rooms_.emplace_back();
    room.sides[axis] = length;
    room.sides[across] = depth;
    room.flush[axis] = flush_length;
    room.flush[across] = flush_depth;
    room.place = std::uint32_t{group} << 16 | step;
  };
  const Length spare = most[axis] - node.sides[axis];
  Length rest = node.sides[axis];
  // Steps are left out whose rooms lie within another's: the room on top of a whole group is the
  // one at the end of its parent, and so is that on top of a last member that is a group.
  Length last_depth = group == kRoot ? 0 : node.sides[across];
  for (Index index = node.first; index != kNone; index = at(index).next) {
    const Node& member = at(index);
    const Length depth = member.sides[across];
    if (depth != last_depth && (member.type == Type::kPiece || member.next != kNone))
      add(spare + rest, most[across] - depth, rest, node.sides[across] - depth, index);
    if (member.type != Type::kPiece) {
      Sides inner = most;
      inner[axis] = spare + member.sides[axis];
      list_rooms(index, inner);
    }
    last_depth = depth;
    rest -= member.sides[axis];
  }
  add(spare, most[across], spare, node.sides[across], kNone);
}

void CutTree::append_to(Layout& layout) const { append_to(layout, kRoot, region_.low); }

void CutTree::append_to(Layout& layout, Index node, Sides corner) const {
  const std::vector<Node>& nodes = tree_.nodes;
  if (nodes[node].type == Type::kPiece)
    layout.push_back({nodes[node].kind, nodes[node].turned, corner[0], corner[1]});
  for (Index member = nodes[node].first; member != kNone; member = nodes[member].next) {
    append_to(layout, member, corner);
    corner[axis_of(node)] += nodes[member].sides[axis_of(node)];
  }
}

}  // namespace snug::heuristics
