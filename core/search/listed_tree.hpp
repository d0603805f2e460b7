// A base for trees whose nodes are costly enough that each level may list its branches.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <functional>
#include <vector>

#include "core/search/tree.hpp"

namespace snug {

/// `Derived` supplies three functions, which are called without virtual dispatch:
/// - `Step restart()` returns to the root state,
/// - `Step take(Choice)` takes a branch of the deepest level,
/// - `void undo(Choice)` takes it back.
/// The first two `offer` the new node's branches in increasing order, and give `found` at a
/// solution or else `paused`. A node that offers nothing is a leaf.
template <typename Derived>
class ListedTree : public Tree {
 public:
  void reset() final {
    branches_.clear();
    levels_.assign(1, Level{});
    derived().restart();
    assert(increase_from(0));
    levels_.back().end = branches_.size();
  }

  Step run(std::uint64_t& budget) override {
    while (true) {
      if (levels_.back().next == levels_.back().end) {
        if (levels_.size() == 1) return Step::exhausted;
        branches_.resize(levels_.back().first);
        levels_.pop_back();
        derived().undo(levels_.back().taken);
        continue;
      }
      if (budget == 0) return Step::paused;
      --budget;
      if (take_next() == Step::found) return Step::found;
    }
  }

  Step descend(Choice choice) final {
    keep(depth(), choice, choice);
    return levels_.back().next == levels_.back().end ? Step::exhausted : take_next();
  }

  void keep(std::size_t index, Choice first, Choice last) final {
    derived().note_partly_seen(index);
    Level& level = levels_[index];
    while (level.next < level.end && branches_[level.next] < first) ++level.next;
    while (level.next < level.end && branches_[level.end - 1] > last) --level.end;
  }

  std::size_t depth() const final { return levels_.size() - 1; }
  Choice taken(std::size_t level) const final { return levels_[level].taken; }
  std::vector<Choice> untried(std::size_t level) const final {
    return {branches_.data() + levels_[level].next, branches_.data() + levels_[level].end};
  }

 protected:
  void offer(Choice choice) { branches_.push_back(choice); }
  /// A tree that remembers dead ends hides this, to learn of the levels that `keep` has cut.
  void note_partly_seen(std::size_t /*level*/) {}

 private:
  struct Level {
    std::size_t first = 0;  // Its branches in `branches_`, of which `next` to `end` are untried.
    std::size_t next = 0;
    std::size_t end = 0;
    Choice taken = 0;
  };

  Derived& derived() { return static_cast<Derived&>(*this); }

  // `keep` relies on the branches of a level being in strictly increasing order.
  bool increase_from(std::size_t first) const {
    return std::adjacent_find(branches_.begin() + first, branches_.end(), std::greater_equal{}) ==
           branches_.end();
  }

  Step take_next() {
    Level& level = levels_.back();
    level.taken = branches_[level.next++];
    const std::size_t first = branches_.size();
    const Step step = derived().take(level.taken);
    assert(increase_from(first));
    levels_.push_back({first, first, branches_.size()});
    return step;
  }

  std::vector<Level> levels_;
  std::vector<Choice> branches_;
};

}  // namespace snug
