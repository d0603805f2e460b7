#include "core/problem/piece_groups.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace snug {

PieceGroups::PieceGroups(const std::vector<Bounds>& rectangles) {
  links_.reserve(rectangles.size());
  for (const auto& [low, high] : rectangles)
    links_.push_back({{{low[0]}, {-high[0]}, {low[1]}, {-high[1]}}});
}

PieceGroups::Group PieceGroups::all() {
  std::vector<std::uint32_t> members(links_.size());
  std::iota(members.begin(), members.end(), 0U);
  return link(members);
}

PieceGroups::Group PieceGroups::link(std::vector<std::uint32_t>& members) {
  Group group{};
  for (std::size_t side = 0; side < group.size(); ++side) {
    std::ranges::sort(members, {}, [&](std::uint32_t index) { return links_[index][side].near; });
    group[side] = members.front();
    for (std::size_t place = 0; place < members.size(); ++place) {
      Link& entry = links_[members[place]][side];
      entry.previous = place > 0 ? members[place - 1] : kNone;
      entry.next = place + 1 < members.size() ? members[place + 1] : kNone;
    }
  }
  return group;
}

Bounds PieceGroups::bounds(const Group& group) const {
  const auto edge = [&](std::size_t side) { return links_[group[side]][side].near; };
  return {{edge(0), edge(2)}, {-edge(1), -edge(3)}};
}

std::optional<PieceGroups::Split> PieceGroups::find_split(const Group& group,
                                                          std::optional<std::size_t> axis) const {
  const std::size_t first_side = axis ? 2 * *axis : 0;
  const std::size_t end_side = axis ? first_side + 2 : group.size();
  Group at = group;
  std::array<std::int32_t, 4> reach{};
  reach.fill(std::numeric_limits<std::int32_t>::min());
  for (std::size_t count = 1;; ++count) {
    for (std::size_t side = first_side; side < end_side; ++side) {
      reach[side] = std::max(reach[side], -links_[at[side]][side ^ 1].near);
      at[side] = links_[at[side]][side].next;
      if (at[side] == kNone) return std::nullopt;
      if (reach[side] <= links_[at[side]][side].near) return Split{side, count};
    }
  }
}

PieceGroups::Group PieceGroups::split_off(Group& group, const Split& split) {
  std::vector<std::uint32_t> members(split.count);
  for (std::uint32_t& member : members) {
    member = group[split.side];
    for (std::size_t side = 0; side < group.size(); ++side) {
      const Link& entry = links_[member][side];
      (entry.previous == kNone ? group[side] : links_[entry.previous][side].next) = entry.next;
      if (entry.next != kNone) links_[entry.next][side].previous = entry.previous;
    }
  }
  return link(members);
}

}  // namespace snug
