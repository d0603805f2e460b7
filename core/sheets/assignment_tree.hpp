// The exact search for the fewest sheets (after Martello and Vigo): it assigns the pieces to
// sheets, the largest first, and asks whether each sheet's set fits.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "core/search/tree.hpp"
#include "core/selection/listing.hpp"
#include "core/sheets/measures.hpp"

namespace snug {

/// Who decides the sets, and gets the packings. Any thread may call it.
class AssignmentJudge {
 public:
  AssignmentJudge() = default;
  AssignmentJudge(const AssignmentJudge&) = delete;
  AssignmentJudge& operator=(const AssignmentJudge&) = delete;
  virtual ~AssignmentJudge() = default;

  /// Searches for up to `effort`, and adds what that took to `spent`.
  virtual Finding ask(const PieceSet& set, double effort, double& spent) = 0;
  /// All pieces are assigned, and the tree cannot go on until this set is decided.
  virtual void wait_for(const PieceSet& set) = 0;
  virtual void accept(Sheets sheets) = 0;
};

/// Whether the pieces are few enough that a node is quick and a checkpoint small.
bool suits_assignment_tree(const Problem& problem);
/// About how many nanoseconds a node takes, without questions.
double assignment_node_cost(const Problem& problem, std::size_t sheets);

/// If the pieces fit so many sheets, the judge gets such a packing. The tree has no solutions of
/// its own, and its branches have the same names for any number of sheets. The problem's kinds go
/// by decreasing area, and each has a place. All references must outlive the tree.
std::unique_ptr<Tree> make_assignment_tree(const Problem& problem, std::size_t sheets,
                                           const std::vector<Measure>& measures,
                                           Techniques techniques, AssignmentJudge& judge);

}  // namespace snug
