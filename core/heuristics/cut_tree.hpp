// A guillotine layout as a tree of rows and columns.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/heuristics/panel.hpp"

namespace snug::heuristics {

/// A group is a row of pieces and columns, or a column of pieces and rows. The tree holds no
/// positions, only the least size of each group, so all the slack around a group is at hand
/// wherever a piece needs it. The members of a row go by decreasing height, like stairs, and there
/// is a room on each step and one at the end. The same holds for columns.
class CutTree final : public Panel {
 public:
  /// The problem must outlive it.
  explicit CutTree(const Problem& problem) : problem_(problem) {}

  /// Starts anew with these pieces. Rooms with a side shorter than in `shortest` are not listed.
  /// False if cuts do not free them all, and the tree is then of no use.
  bool load(const Rectangle& region, std::span<const Spot> pieces, Sides shortest);
  std::uint64_t remove(std::size_t count, std::vector<std::uint32_t>& kinds,
                       Random& random) override;
  std::uint64_t insert(Room room, const Shape& shape) override;
  void save() override;
  void restore() override;
  void append_to(Layout& layout) const override;
  std::size_t piece_count() const override { return tree_.pieces; }

 private:
  using Index = std::uint16_t;
  /// The root is a row. It alone may have fewer than two members, and is never a member itself.
  static constexpr Index kRoot = 0;
  static constexpr Index kNone = 0;
  enum class Type : std::uint8_t { kRow, kColumn, kPiece, kUnused };

  struct Node {
    Sides sides{};
    std::uint32_t kind = 0;
    Index parent = kRoot;
    Index first = kNone;  // Member.
    Index next = kNone;   // In its group, or among the unused nodes.
    Type type = Type::kRow;
    bool turned = false;
  };

  struct Tree {
    std::vector<Node> nodes;
    Index unused = kNone;
    std::size_t pieces = 0;
  };

  Node& at(Index node) { return tree_.nodes[node]; }
  int axis_of(Index group) const { return static_cast<int>(tree_.nodes[group].type); }
  Index add_group(int axis);
  Index add_piece(const Shape& shape);
  void release(Index node);
  void release_all(Index node, std::vector<std::uint32_t>& kinds);
  void link(Index group, Index member);
  void unlink(Index member);
  void measure(Index group);
  void update_from(Index group);
  bool load_members(Index group, std::span<Spot> pieces, bool must_cut);
  std::uint64_t list_rooms();
  void list_rooms(Index group, Sides most);
  void append_to(Layout& layout, Index node, Sides corner) const;

  const Problem& problem_;
  Rectangle region_{};
  Sides shortest_{};
  Tree tree_;
  Tree saved_;
  Layout loading_;
};

}  // namespace snug::heuristics
