// A panel whose pieces may lie anywhere.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/heuristics/panel.hpp"

namespace snug::heuristics {

/// Its rooms are the maximal empty rectangles. When pieces go, the others slide to gather the gaps.
class FreePanel final : public Panel {
 public:
  /// The problem must outlive it.
  explicit FreePanel(const Problem& problem) : problem_(problem) {}

  /// Starts anew with these pieces, which must keep clear of `fixed`. Rooms with a side shorter
  /// than in `shortest` are not listed.
  std::uint64_t load(const Rectangle& region, std::span<const Spot> pieces,
                     std::span<const Rectangle> fixed, Sides shortest);
  std::uint64_t remove(std::size_t count, std::vector<std::uint32_t>& kinds,
                       Random& random) override;
  std::uint64_t insert(Room room, const Shape& shape) override;
  void save() override;
  void restore() override;
  void append_to(Layout& layout) const override;
  std::size_t piece_count() const override { return state_.shapes.size(); }

 private:
  struct State {
    std::vector<Shape> shapes;
    std::vector<Rectangle> taken;  // What is fixed, and then the place of each shape.
    FreeSpace space;
  };

  Rectangle& place_of(std::size_t piece) { return state_.taken[fixed_count_ + piece]; }
  std::uint64_t slide_away(int axis, Length centre);
  std::uint64_t find_space();
  std::uint64_t list_rooms();

  const Problem& problem_;
  Rectangle region_{};
  std::size_t fixed_count_ = 0;
  FreeSpace empty_;  // Around what is fixed.
  State state_;
  State saved_;
  std::array<double, 2> direction_{};
  std::vector<std::pair<Length, std::uint32_t>> order_;
};

}  // namespace snug::heuristics
