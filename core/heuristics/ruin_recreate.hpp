// Large-neighbourhood search over free positions, for obstacles and for values.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/heuristics/best_fit.hpp"
#include "core/heuristics/left_over.hpp"
#include "core/heuristics/refill.hpp"

namespace snug::heuristics {

/// Looks for a layout of some of the pieces whose total worth is high. A move removes a few
/// neighbours, pushes the pieces around them outwards, and refills the space. It is kept if it
/// loses no worth, or by chance if it loses little.
class RuinAndRecreate {
 public:
  struct Settings {
    /// The usual loss that is accepted, as a share of the mean worth of the clusters removed.
    double temperature = 0;
    /// At each move, a kind that is left over gains this share of its first worth.
    double growth = 0;
    /// The share of refills that find a place for each piece, not a piece for each place.
    double by_piece = 0;
    /// What each cluster counts against a layout, in usual losses. It favours large pieces and
    /// whole rows, and so keeps small pieces at hand to fill gaps.
    double cluster_cost = 0;
    /// Whether it is best to leave out the pieces that are worth little for their area.
    bool choosing = false;
  };

  /// A problem with more kinds needs `start_with_best_fit`, as a refill takes quadratic time.
  static constexpr std::size_t kMostRefillKinds = 2000;
  /// The most pieces for `start_with_best_fit`. Each is a cluster, and a move looks at them all.
  static constexpr std::size_t kMostSinglePieces = 20'000;

  /// `worths` has that of one copy, by kind. The problem must outlive the search.
  RuinAndRecreate(const Problem& problem, std::vector<double> worths, const Settings& settings,
                  std::uint64_t seed);

  /// Lets best-fit in this order make the first layout. Call it before `advance`.
  void start_with_best_fit(const ShapeOrder::Score& score) { first_pass_.emplace(problem_, score); }

  /// Does a little work, and returns the effort that took.
  std::uint64_t advance();
  void set_temperature(double temperature) { settings_.temperature = temperature; }

  std::uint64_t moves() const { return moves_; }
  /// The present layout, which is valid between any two calls of `advance`.
  const std::vector<Cluster>& clusters() const { return clusters_; }
  bool complete() const { return left_.empty(); }
  /// Whether the last call of `advance` raised the worth.
  bool gained() const { return gained_; }

 private:
  std::uint64_t advance_first_pass();
  std::uint64_t start_move();
  Rectangle draw_target();
  void choose_window(const Rectangle& target);
  std::uint64_t push_outwards(int axis, Length centre);
  void gather_supplies();
  double density(std::uint32_t kind) const;
  double removed_worth() const;
  double price() const;
  std::uint64_t finish_move();
  void add(const Cluster& cluster);

  const Problem& problem_;
  Settings settings_;
  Random random_;
  std::vector<double> first_worths_;
  std::vector<double> worths_;
  std::optional<BestFit> first_pass_;
  Refill refill_;
  bool refilling_ = false;
  bool gained_ = false;
  std::uint64_t moves_ = 0;

  std::vector<Cluster> clusters_;
  LeftOver left_;

  // The present move.
  Rectangle window_{};
  std::optional<std::uint32_t> inserted_;                  // The kind that it makes room for.
  std::vector<std::pair<double, std::uint32_t>> nearest_;  // Distances and indices of clusters.
  std::vector<std::uint32_t> removed_;                     // Indices of clusters.
  std::vector<std::uint32_t> movable_;
  std::vector<Rectangle> taken_;  // In the window. It starts with the new places of `movable_`.
  std::vector<std::pair<Length, std::uint32_t>> order_;
  std::vector<Refill::Supply> supplies_;
};

/// The single pieces.
Layout layout_of(const Problem& problem, const std::vector<Cluster>& clusters);

}  // namespace snug::heuristics
