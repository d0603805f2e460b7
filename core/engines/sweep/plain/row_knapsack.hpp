// Row bounds that adapt to the node: see rules/row_bounds.hpp for those that do not.
//
// Give each shape a value. A row can collect at most the best value of some unplaced pieces that
// fit into its free length, which is a knapsack. The margin is what the free rows can collect, less
// what the unplaced pieces need: each its value for every row that it covers. With widths as values
// this says that the rows' unavoidable waste is at most the slack. From there a few subgradient
// steps lower the value of the pieces that too many rows want, and raise that of the others.
//
// Why it loses no packing: in a packing, every row goes on to the right wall from the end of a
// placed piece, and those rows hold all pieces that are left, each at most once. So no margin is
// negative on the way to one, whatever the values. Margins are exact integers; floats only choose
// the values. Each shortcut lets a row collect more: a table made for more pieces than are left,
// lengths that are rounded down, and both shapes of a piece in one row.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/problem/problem.hpp"

namespace snug {

class RowKnapsack {
 public:
  /// What a node keeps. At the root it cuts nothing.
  struct State {
    std::int64_t margin = 0;
    std::size_t table = 0;  ///< One more than the pieces placed when the table was made.
  };

  /// So many rows are free for this length, up to the right wall.
  struct Rows {
    Length length;
    Length count;
  };

  static bool suits(const Problem& problem);

  RowKnapsack(const Problem& problem, std::span<const Shape> shapes);

  /// What the margin loses if a shape starts `room` before the right wall. It must fit there.
  std::int64_t loss(State state, Length room, std::size_t shape) const {
    const Table& table = tables_[state.table];
    const Shape& sides = shapes_[shape];
    return idle_loss(state, room, sides.width, sides.height) - table.needs[sides.kind];
  }
  /// The same if so many rows stay idle for this length.
  std::int64_t idle_loss(State state, Length room, Length length, Length rows) const {
    const std::int16_t* const best = tables_[state.table].best.data();
    return rows * (best[room >> shift_] - best[(room - length) >> shift_]);
  }

  /// Makes a new table for the pieces in `counts`, starting from the values of the state's. The
  /// longest rows come last. Tables for fewer `placed` pieces stay valid. Returns false, and leaves
  /// the state unusable, if the margin is negative.
  bool renew(State& state, std::size_t placed, std::span<const std::uint32_t> counts,
             std::span<const Rows> rows, double slack);

 private:
  struct Table {
    std::vector<std::int16_t> best;   // By length in ticks.
    std::vector<std::int64_t> needs;  // Of one piece of each kind, in its cheaper shape.
    std::vector<float> factors;       // By kind: its value over its width.
  };

  // One copy of a shape.
  struct Item {
    int ticks;
    std::int16_t value;
    std::uint32_t kind;
    float width;  // Scaled as values are.
    Length height;
  };

  void list_items(std::span<const std::uint32_t> counts);
  std::int64_t set_values(std::span<const std::uint32_t> counts);
  void fill_layers(int ticks);
  void step(std::span<const std::uint32_t> counts, std::span<const Rows> rows, float excess);
  std::int16_t* layer(std::size_t index) { return &layers_[index * stride_ + kLanes]; }

  static constexpr int kLanes = 8;

  std::vector<Shape> shapes_;
  int shift_;                 // A tick is two to this power.
  float scale_;               // From widths to values.
  std::vector<float> areas_;  // By kind, scaled as needs are.
  std::vector<Table> tables_;

  // Of the renewal at hand.
  std::vector<Item> items_;
  std::vector<std::uint32_t> kinds_left_;
  std::vector<float> factors_;
  std::vector<float> directions_;
  std::vector<std::int64_t> needs_;
  std::size_t stride_;
  std::vector<std::int16_t> layers_;  // Layer i is `best` for the first i items.
};

}  // namespace snug
