// Ruin and recreate on several sheets, or on one that must stay guillotine.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "core/heuristics/left_over.hpp"
#include "core/heuristics/panel_set.hpp"

namespace snug::heuristics {

/// Looks for layouts on a given number of sheets whose pieces have a high total worth. A move takes
/// some pieces out of a few panels. Then these and the pieces left over, the largest first, each
/// go to the room that they fit best. It is kept if it loses no worth, or by chance if it loses
/// little. After Gardeyn and Wauters (2022).
class PanelSearch {
 public:
  struct Settings {
    /// The usual loss that is accepted, as a share of the mean worth of a piece.
    double temperature = 0;
    /// At each move, a kind that is left over gains this share of its first worth.
    double growth = 0;
    /// Whether it is best to leave out the pieces that are worth little for their area.
    bool choosing = false;
    /// Whether a guillotine layout stays so even if the problem does not ask for that. Trees of
    /// cuts reach good layouts sooner, but not the best.
    bool prefer_cuts = false;
    /// If set, the last sheet holds at most this area, and the less the better.
    std::optional<Area> last_sheet_limit{};
  };

  /// The problem must outlive the search. The worths are at first those that suit packing all.
  PanelSearch(const Problem& problem, std::uint64_t seed);

  /// By kind, the worth of one copy and the most copies, from the next `start` on.
  void set_offer(std::span<const double> worths, std::span<const std::uint32_t> counts);
  /// Starts anew from these sheets, less the pieces that are not on offer or beyond the limit.
  /// Returns the effort that took, as `advance` does.
  std::uint64_t start(Sheets sheets, const Settings& settings);
  std::uint64_t advance();
  void set_temperature(double temperature) { settings_.temperature = temperature; }
  /// From now on the layouts need not stay guillotine, unless the problem asks for that.
  void stop_preferring_cuts() {
    if (!problem_.guillotine && std::exchange(settings_.prefer_cuts, false)) moves_until_reopening_ = 0;
  }

  const Sheets& sheets() { return panels_.sheets(); }
  const LeftOver& left_over() const { return left_; }
  std::size_t placed_count() const { return placed_count_; }
  /// Of the pieces placed, without what it has grown by.
  double worth() const { return worth_; }
  /// Since the start.
  std::uint64_t moves() const { return moves_; }

 private:
  struct Supply {
    double priority;
    std::uint32_t kind;
    std::uint32_t copies;
    bool removed;  // In this move.
  };

  /// A panel that the move has changed, and the area that it has gained.
  struct Change {
    std::size_t panel;
    double area;
  };

  struct Fit {
    const Room* room = nullptr;
    std::size_t panel = 0;
    bool turned = false;
    double score = 0;
  };

  bool move();
  void ruin();
  double gather_supplies();
  bool recreate(double affordable);
  bool place(const Supply& supply);
  void improve_fit(std::size_t panel, const Kind& kind, Fit& best);
  Change& change(std::size_t panel);
  void account(Change& change, std::uint32_t kind, int sign);
  double gathering_gain() const;
  void commit();
  void measure_panels();
  bool is_limited(std::size_t panel) const {
    return settings_.last_sheet_limit && panels_.is_on_last_sheet(panel);
  }

  const Problem& problem_;
  Random random_;
  Settings settings_;
  std::vector<std::uint32_t> counts_;  // By kind, as are the next three.
  std::vector<double> areas_;
  std::vector<double> first_worths_;
  std::vector<double> worths_;
  PanelSet panels_;
  std::vector<double> free_areas_;  // By panel.
  LeftOver left_;
  std::size_t placed_count_ = 0;
  double worth_ = 0;
  double placed_area_ = 0;
  Area last_area_ = 0;  // On the last sheet, if it has a limit.
  std::uint64_t moves_ = 0;
  std::uint64_t moves_until_reopening_ = 0;

  // The present move.
  std::uint64_t effort_ = 0;
  std::vector<Change> changes_;
  std::size_t first_other_ = 0;  // Where the panels begin that it tries besides those it ruined.
  std::vector<std::uint32_t> removed_;
  std::vector<std::uint32_t> inserted_;
  std::vector<Supply> supplies_;
  double gain_ = 0;
  Layout scratch_;
};

}  // namespace snug::heuristics
