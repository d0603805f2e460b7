// Sheets, of which some are divided into panels for a local search.
#pragma once

#include <cstdint>
#include <deque>
#include <utility>
#include <vector>

#include "core/heuristics/cut_tree.hpp"
#include "core/heuristics/free_panel.hpp"

namespace snug::heuristics {

/// A move on a panel takes time in proportion to its pieces. So a sheet with many is divided into
/// panels with few, and of a long list only some sheets are open at a time. Each `reopen` draws
/// other sheets and other lines.
class PanelSet {
 public:
  /// The problem must outlive it.
  explicit PanelSet(const Problem& problem);

  /// Takes other sheets. None is open.
  void assign(Sheets sheets);
  /// With all changes to the panels.
  const Sheets& sheets();
  /// Opens the last sheet and some others, for `divide` to work on. With `prefer_cuts`, or if
  /// the problem is guillotine, a panel is a cut tree if it can be.
  std::uint64_t reopen(bool prefer_cuts, Random& random);
  bool ready() const { return pending_.empty(); }
  /// Does a step towards `ready()`, and returns its effort.
  std::uint64_t divide(Random& random);

  std::size_t size() const { return sheet_of_.size(); }
  Panel& operator[](std::size_t panel) const { return *panels_[panel]; }
  bool is_on_last_sheet(std::size_t panel) const { return sheet_of_[panel] + 1 == sheets_.size(); }
  double area_of(std::size_t panel) const { return areas_[panel]; }

 private:
  struct Part {
    std::size_t sheet;
    Rectangle region;
    Layout pieces;
    std::vector<Rectangle> fixed;
  };

  void close();
  std::uint64_t add_panel(const Part& part);
  bool split_at_cut(const Part& part, Random& random);
  bool split_anywhere(const Part& part, Random& random);
  void split(const Part& part, int axis, Length line);

  const Problem& problem_;
  Sides shortest_;
  Sheets sheets_;
  std::vector<std::size_t> order_;  // Of the sheets. The open ones come first.
  std::vector<Part> pending_;
  std::vector<std::pair<std::size_t, Spot>> kept_;  // On open sheets, but in no panel.
  std::uint64_t dividing_effort_ = 0;
  bool prefer_cuts_ = false;
  std::deque<CutTree> trees_;  // Kept for their memory, as are the next.
  std::deque<FreePanel> free_panels_;
  std::vector<Panel*> panels_;         // Each is the tree or the free panel of the same index.
  std::vector<std::size_t> sheet_of_;  // By panel.
  std::vector<double> areas_;          // By panel.
};

}  // namespace snug::heuristics
