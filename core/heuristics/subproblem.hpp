// The states of the beam search, called positions, and the moves between them.
#pragma once

#include <cstdint>
#include <vector>

#include "core/heuristics/skyline.hpp"
#include "core/problem/problem.hpp"

namespace snug::heuristics {

struct Position {
  Skyline skyline;
  std::vector<std::uint32_t> counts;  ///< The pieces still to place, by kind.
  double slack = 0;                   ///< What may still be wasted.
};

/// Gives up `closures` valleys as waste, and then sets a shape at one end of the next.
struct Move {
  std::uint32_t shape : 23;
  std::uint32_t closures : 7;
  std::uint32_t at_right : 1;
  std::uint32_t by_headroom : 1;  ///< For `next_valley`. A scorer's weights suit one way only.

  bool operator==(const Move&) const = default;
};

/// Some pieces to be packed above a skyline.
class Subproblem {
 public:
  /// A kind, with the least room that it needs along one axis.
  struct Need {
    Length length;
    std::uint32_t kind;
  };

  /// `floor` spans the box in fewer than Skyline::kMaxSteps steps, and leaves `slack` to spare.
  Subproblem(Problem problem, const std::vector<Step>& floor, double slack);
  /// The empty box.
  explicit Subproblem(const Problem& problem);

  const Problem& problem() const { return problem_; }
  const Position& start() const { return start_; }
  /// Narrowest first.
  const std::vector<Shape>& shapes() const { return shapes_; }
  /// Greatest first.
  const std::vector<Need>& widths() const { return widths_; }
  const std::vector<Need>& heights() const { return heights_; }

  /// Makes a move, and closes what then is too small for any piece.
  Spot apply(Position& position, Move move);

 private:
  Problem problem_;
  Position start_;
  std::vector<Shape> shapes_;
  std::vector<Need> widths_;
  std::vector<Need> heights_;
  Skyline before_;
};

}  // namespace snug::heuristics
