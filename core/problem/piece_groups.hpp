// Rectangles in groups that straight lines take apart, at a cost that depends on the smaller part.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace snug {

/// By axis: 0 is x and 1 is y.
struct Bounds {
  std::array<std::int32_t, 2> low{};
  std::array<std::int32_t, 2> high{};
};

/// A group is kept in four linked lists, each sorted from one of its sides inwards. A line is
/// looked for from opposite sides at once, so the smaller part is found first, and only it is
/// sorted again. No rectangle is in the smaller part more than log n times.
class PieceGroups {
 public:
  /// The first rectangle of each list: from the left, the right, the bottom and the top.
  using Group = std::array<std::uint32_t, 4>;

  /// The first `count` rectangles from a side lie beyond a line that crosses none.
  struct Split {
    std::size_t side = 0;
    std::size_t count = 0;

    std::size_t axis() const { return side / 2; }
    bool is_low() const { return side % 2 == 0; }
  };

  explicit PieceGroups(const std::vector<Bounds>& rectangles);

  /// Call it once, first. There must be a rectangle.
  Group all();
  bool is_single(const Group& group) const { return links_[group[0]][0].next == kNone; }
  Bounds bounds(const Group& group) const;
  /// A line that divides this axis, or either.
  std::optional<Split> find_split(const Group& group, std::optional<std::size_t> axis) const;
  /// Takes the rectangles of the split out of the group.
  Group split_off(Group& group, const Split& split);

 private:
  static constexpr std::uint32_t kNone = ~std::uint32_t{0};

  struct Link {
    std::int32_t near = 0;  // The edge that faces the side, rising inwards.
    std::uint32_t previous = kNone;
    std::uint32_t next = kNone;
  };

  Group link(std::vector<std::uint32_t>& members);

  std::vector<std::array<Link, 4>> links_;  // By rectangle and side.
};

}  // namespace snug
