// A listing is a tree that names sets of pieces within a range of values, and asks whether each
// fits. If a best choice has a value in that range, then a best choice is among those sets.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>

#include "core/search/listed_tree.hpp"
#include "core/selection/piece_set.hpp"

namespace snug {

/// What is known of a set.
struct Answer {
  enum class Fits : std::uint8_t { unknown, yes, no };

  Fits fits = Fits::unknown;
  double tried = 0;  ///< The longest search for it so far, in nanoseconds.
};

struct Finding {
  Answer answer{};
  Layout layout{};  ///< If the set fits.
};

/// Who decides the sets. Any thread may call it. It keeps a set that fits, if that is the best.
class SetJudge {
 public:
  SetJudge() = default;
  SetJudge(const SetJudge&) = delete;
  SetJudge& operator=(const SetJudge&) = delete;
  virtual ~SetJudge() = default;

  /// The value of the best packing so far.
  virtual Value best() = 0;
  /// Without a search.
  virtual Answer recall(const PieceSet& set) = 0;
  /// Searches for up to `effort`, and adds what that took to `spent`.
  virtual Answer ask(const PieceSet& set, double effort, double& spent) = 0;
  /// The same for a set that would be the best so far. If it stays unknown, the judge keeps it
  /// open.
  virtual Answer submit(const PieceSet& set, double& spent) = 0;
};

/// One walk through a listing: of the sets worth more than `threshold` and than the best so far,
/// and at most `ceiling`.
struct Pass {
  Value threshold = 0;
  Value ceiling = 0;
};

/// A way to list sets, with its tables. It must outlive its trees.
class ListingMethod {
 public:
  ListingMethod() = default;
  ListingMethod(const ListingMethod&) = delete;
  ListingMethod& operator=(const ListingMethod&) = delete;
  virtual ~ListingMethod() = default;

  /// Its branches have the same names in every pass. It has no solutions: the judge gets the sets.
  virtual std::unique_ptr<Tree> make_tree(const Pass& pass, SetJudge& judge) const = 0;
  /// About how many nanoseconds a node takes, without questions.
  virtual double node_cost() const = 0;
};

/// What the trees of all methods share. A question counts as the nodes that would take as long.
template <typename Derived>
class ListingTree : public ListedTree<Derived> {
 public:
  Step run(std::uint64_t& budget) final {
    raise_threshold();
    for (std::uint64_t one = 0; ListedTree<Derived>::run(one) != Step::exhausted; one = 1) {
      const auto owed =
          std::min(budget, static_cast<std::uint64_t>((spent_ - charged_) / node_cost_));
      charged_ += static_cast<double>(owed) * node_cost_;
      budget -= owed;
      if (budget == 0) return Step::paused;
      --budget;
    }
    return Step::exhausted;
  }

  Layout layout() const final { return {}; }

 protected:
  const Pass& pass() const { return pass_; }
  /// On all questions so far.
  double spent() const { return spent_; }

  Answer recall(const PieceSet& set) { return judge_.recall(set); }
  Answer ask(const PieceSet& set, double effort) { return judge_.ask(set, effort, spent_); }
  Answer submit(const PieceSet& set) {
    const Answer answer = judge_.submit(set, spent_);
    raise_threshold();
    return answer;
  }

 private:
  friend Derived;

  ListingTree(const Pass& pass, SetJudge& judge, double node_cost)
      : pass_(pass), judge_(judge), node_cost_(node_cost) {}

  void raise_threshold() { pass_.threshold = std::max(pass_.threshold, judge_.best()); }

  Pass pass_;
  SetJudge& judge_;
  double node_cost_;
  double spent_ = 0;
  double charged_ = 0;
};

}  // namespace snug
