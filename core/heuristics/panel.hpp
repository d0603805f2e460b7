// A sheet, or a rectangular part of one, whose few pieces a local search takes out and puts in.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/heuristics/free_space.hpp"
#include "core/problem/random.hpp"

namespace snug::heuristics {

/// Room for one more piece. Rooms overlap, so placing a piece changes them all.
struct Room {
  Sides sides;          ///< Of the largest piece that it takes.
  Sides flush;          ///< The sides at which a piece would end in line with its neighbours.
  std::uint32_t place;  ///< The panel's own note of where it is.
};

/// The functions that return a number return the effort that they took.
class Panel {
 public:
  Panel() = default;
  Panel(const Panel&) = delete;
  Panel& operator=(const Panel&) = delete;
  virtual ~Panel() = default;

  /// Takes out about `count` pieces, and appends their kinds. The others may move.
  virtual std::uint64_t remove(std::size_t count, std::vector<std::uint32_t>& kinds,
                               Random& random) = 0;
  /// `room` is one of `rooms()`, and takes the shape.
  virtual std::uint64_t insert(Room room, const Shape& shape) = 0;
  virtual void save() = 0;
  /// Goes back to the last `save`, once.
  virtual void restore() = 0;
  virtual void append_to(Layout& layout) const = 0;
  virtual std::size_t piece_count() const = 0;

  const std::vector<Room>& rooms() const { return rooms_; }

 protected:
  std::vector<Room> rooms_;
  std::vector<Room> saved_rooms_;
};

}  // namespace snug::heuristics
