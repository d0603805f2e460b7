// The search of the valley engine, with Rules 2 and 3. The pool applies Rules 1 and 4.
//
// In a perfect packing some piece has its corner in the left corner of any valley, so the branches
// of a level are the shapes that fit there, and no two of them lead to the same packing.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "core/search/tree.hpp"
#include "core/valley/catalogue.hpp"
#include "core/valley/skyline.hpp"
#include "core/valley/symmetry.hpp"

namespace snug::valley {

template <typename Pool>
class ValleyTree final : public Tree {
 public:
  ValleyTree(Catalogue catalogue, Techniques techniques)
      : catalogue_(std::move(catalogue)),
        symmetry_(catalogue_, techniques),
        rule3_((techniques & kRule3) != 0),
        skyline_(catalogue_.problem.width, catalogue_.problem.height, catalogue_.piece_count),
        levels_(std::make_unique_for_overwrite<Level[]>(catalogue_.piece_count + 1)),
        pool_(catalogue_, techniques) {
    reset();
  }

  void reset() override {
    deepest_ = levels_.get();
    deepest_->site = skyline_.reset();
    deepest_->stock = pool_.reset();
    deepest_->symmetry_broken = false;
    open(*deepest_, Skyline::valley_at(deepest_->site));
  }

  [[gnu::flatten]] Step run(std::uint64_t& budget) override {
    Level* level = deepest_;
    std::uint64_t left = budget;
    Step step = Step::paused;
    while (true) {
      if (Pool::is_empty(level->branches)) {
        if (level == levels_.get()) {
          step = Step::exhausted;
          break;
        }
        --level;
        skyline_.undo(level->site);
        take_back(*level, level[1].seen);
        continue;
      }
      if (left == 0) break;
      --left;
      const Child child = try_next_branch(*level, level[1]);
      if (child == Child::dead) {
        take_back(*level, level[1].seen);
        continue;
      }
      ++level;
      if (child == Child::solution) {
        step = Step::found;
        break;
      }
    }
    deepest_ = level;
    budget = left;
    return step;
  }

  Step descend(Choice choice) override {
    keep(depth(), choice, choice);
    if (Pool::is_empty(deepest_->branches)) return Step::exhausted;
    Level& level = *deepest_++;
    const Child child = try_next_branch(level, *deepest_);
    if (child == Child::dead) {
      skyline_.place_narrower(level.site, catalogue_.shapes[level.taken], deepest_->site);
    }
    return child == Child::solution ? Step::found : Step::paused;
  }

  void keep(std::size_t level, Choice first, Choice last) override {
    pool_.keep(levels_[level].branches, levels_[level].stock, first, last);
    levels_[level].seen = kEverything;
  }

  std::size_t depth() const override { return static_cast<std::size_t>(deepest_ - levels_.get()); }
  Choice taken(std::size_t level) const override { return levels_[level].taken; }

  std::vector<Choice> untried(std::size_t level) const override {
    return pool_.list(levels_[level].branches, levels_[level].stock);
  }

  Layout layout() const override {
    std::vector<std::uint32_t> wanted(catalogue_.counts.size());  // The rest are fillers.
    std::ranges::transform(catalogue_.problem.kinds, wanted.begin(), &Kind::count);
    Layout layout;
    for (const Level* level = levels_.get(); level != deepest_; ++level) {
      const Entry& shape = catalogue_.shapes[level->taken];
      if (wanted[shape.kind] == 0) continue;
      --wanted[shape.kind];
      layout.push_back({shape.kind, shape.turned, level->site.before.x, level->site.before.y});
    }
    return layout;
  }

 private:
  // The valleys that a level and the levels below it have looked at.
  struct Seen {
    Length widest;
    Length right_end;
  };
  // For a level that holds a solution or has given branches away: Rule 3 can infer nothing.
  static constexpr Seen kEverything{kEndless, kEndless};

  struct Level {
    Site site;
    typename Pool::Stock stock;
    typename Pool::Branches branches;
    Seen seen;
    Choice taken;
    bool symmetry_broken;  // A copy of the marked kind lies in its region.
  };

  enum class Child { alive, solution, dead };  // A dead child has left the skyline untouched.

  Child try_next_branch(Level& level, Level& child) {
    const Choice choice = pool_.pop(level.branches);
    const Entry& shape = catalogue_.shapes[choice];
    const Bar& floor = level.site.before;
    level.taken = choice;
    child.stock = pool_.take(level.stock, choice);
    if constexpr (Pool::kHasCopies) {
      child.symmetry_broken =
          level.symmetry_broken || symmetry_.is_broken_by(choice, floor.x, floor.y);
    }
    if (shape.width < floor.width()) {
      open(child, Skyline::valley_after(level.site, shape));
      if (Pool::is_empty(child.branches)) return Child::dead;
      skyline_.place_narrower(level.site, shape, child.site);
      return Child::alive;
    }
    if (skyline_.place_spanning(level.site, shape, child.site)) {
      open(child, Skyline::valley_at(child.site));
      return Child::alive;
    }
    child.branches = {};
    child.seen = kEverything;
    return Child::solution;
  }

  // Finds the level's branches. Rule 2 binds only the last copy of the marked kind, and only if no
  // earlier copy lies in the region.
  void open(Level& level, const Valley& valley) {
    Length widest = valley.width;
    typename Pool::Branches branches = pool_.branches(level.stock, valley, widest);
    if (!Pool::is_empty(branches) && !(Pool::kHasCopies && level.symmetry_broken)) {
      for (const Mark& mark : symmetry_.marks()) {
        if (pool_.has_several(level.stock, mark.shape)) break;
        pool_.drop_if(!mark.allows(valley.x, valley.y), branches, mark.shape);
      }
    }
    level.branches = branches;
    level.seen = {widest, valley.x + valley.width};
  }

  // Ends the branch that the level has taken, and applies Rule 3, inferred bounding.
  //
  // Suppose that the search below piece r failed, and looked only at valleys to the left of r that
  // are too narrow for r in every orientation. Put a piece that is at least as high in r's place.
  // Each of those valleys is still one, no shallower, and r, back in the pool, fits none of them,
  // so the same search fails again. Shapes are tried by increasing height, so the level is done.
  void take_back(Level& level, const Seen& below) {
    pool_.put_back(level.taken);
    if (rule3_) {
      const bool is_left = below.right_end <= level.site.before.x;
      const bool is_narrow = below.widest < catalogue_.shapes[level.taken].narrowest;
      Pool::clear_if(static_cast<int>(is_left) + static_cast<int>(is_narrow) == 2, level.branches);
      level.seen = {std::max(level.seen.widest, below.widest),
                    std::max(level.seen.right_end, below.right_end)};
    }
  }

  Catalogue catalogue_;
  Symmetry symmetry_;
  bool rule3_;
  Skyline skyline_;
  std::unique_ptr<Level[]> levels_;  // One for each piece, and one for the solution.
  Level* deepest_ = nullptr;
  Pool pool_;
};

}  // namespace snug::valley
