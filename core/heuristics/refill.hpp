// One randomised greedy pass that fills the free space of a window.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/heuristics/free_space.hpp"
#include "core/problem/random.hpp"

namespace snug::heuristics {

/// Copies of one shape in rows and columns. Often it is a single piece.
struct Cluster {
  Rectangle place;
  std::uint32_t kind;
  std::uint32_t copies;
  bool turned;
};

/// Places pieces in the corners of maximal empty rectangles until no more fit. Each pass draws its
/// own rules, so that passes over the same space differ.
class Refill {
 public:
  /// The pieces of a kind that may be placed.
  struct Supply {
    std::uint32_t kind;
    std::uint32_t copies;
    double worth;  ///< Of one copy.
  };

  /// The problem must outlive it.
  Refill(const Problem& problem, std::uint64_t seed) : problem_(problem), random_(seed) {}

  /// `taken` is all that meets the window. `price` is the usual worth of a unit of area. With
  /// `by_piece` it finds a place for each piece in turn, and otherwise a piece for each place.
  /// Returns the effort spent, as `advance` does.
  std::uint64_t start(const Rectangle& window, std::span<const Rectangle> taken,
                      std::span<const Supply> supplies, double price, bool by_piece);
  std::uint64_t advance();
  bool ended() const { return space_.rectangles().empty() || (ranked_ && candidates_.empty()); }
  const std::vector<Cluster>& placed() const { return placed_; }

 private:
  struct Candidate {
    Sides sides;
    double gain;  // Its worth, with noise, less a charge for its area.
    std::uint32_t supply;
    bool turned;
  };

  /// How many copies go side by side.
  struct Repetition {
    int first_axis;
    int axes;  // From 0, for a single piece, to 2.
  };

  std::uint64_t rank_candidates();
  std::uint64_t place_next_piece();
  std::uint64_t fill_next_corner();
  Repetition draw_repetition();
  Sides repeats(const Candidate& candidate, const Rectangle& free, Repetition repetition) const;
  std::uint64_t place(Candidate candidate, const Rectangle& free, Sides counts);

  const Problem& problem_;
  Random random_;
  Rectangle window_{};
  FreeSpace space_;
  std::vector<Rectangle> taken_;
  std::size_t occupied_ = 0;  // How many of them `space_` knows.
  std::vector<Supply> supplies_;
  std::vector<Candidate> candidates_;
  std::vector<Cluster> placed_;
  bool ranked_ = false;
  Sides shortest_{};  // Among the candidates.

  double area_price_ = 0;
  double waste_price_ = 0;
  bool by_piece_ = false;
  std::array<double, 2> direction_{};  // In which the filling moves across the window.
};

}  // namespace snug::heuristics
