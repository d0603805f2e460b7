// The outline of the placed pieces, as a linked list of bars, and its narrowest valley.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>

#include "core/problem/problem.hpp"
#include "core/valley/waiting_valleys.hpp"

namespace snug::valley {

/// What the rules read of a valley.
struct Valley {
  Length x;
  Length y;
  Length width;
  Length left_edge;  ///< How far the left neighbour rises above the floor.
  Length depth;      ///< The same for the lower of the two neighbours.
};

/// The valley that one level fills, and all that is needed to return to that level's skyline.
struct Site {
  Bar* bar;
  Bar before;
  WaitingValleys::Version waiting;
};

class Skyline {
 public:
  Skyline(Length width, Length height, std::size_t pieces)
      : width_(width),
        height_(height),
        bars_(std::make_unique_for_overwrite<Bar[]>(kFixedBars + pieces)) {}

  /// Empties the box. Each wall is a bar of no width. Beyond it lies a bar below the floor, so that
  /// a bar at the full height is never a valley.
  Site reset() {
    Bar* const bar = bars_.get();
    bar[0] = {0, -1, bar, bar + 1};
    bar[1] = {0, height_, bar, bar + 2};
    bar[2] = {0, 0, bar + 1, bar + 3};
    bar[3] = {width_, height_, bar + 2, bar + 4};
    bar[4] = {width_, -1, bar + 3, bar + 4};
    spare_ = bar + kFixedBars;
    return {bar + 2, bar[2], WaitingValleys::kNone};
  }

  static Valley valley_at(const Site& site) {
    const Bar& bar = site.before;
    return {bar.x, bar.y, bar.width(), bar.left->y - bar.y,
            std::min(bar.left->y, bar.right->y) - bar.y};
  }

  /// The narrowest valley after a piece that is narrower than this one, without placing the piece.
  /// The rest of the floor is narrower than all that wait, and the only other new valley is the
  /// left neighbour, so this takes constant time. Most nodes die here and never touch the skyline.
  static Valley valley_after(const Site& site, const Shape& shape) {
    const Bar& floor = site.before;
    const Bar& left = *floor.left;
    const Length top = floor.y + shape.height;
    const Length rest = floor.width() - shape.width;
    if (floor.x - left.x <= rest && top > left.y && left.left->y > left.y) {
      return {left.x, left.y, floor.x - left.x, left.left->y - left.y,
              std::min(left.left->y, top) - left.y};
    }
    return {floor.x + shape.width, floor.y, rest, shape.height,
            std::min(top, floor.right->y) - floor.y};
  }

  /// Places a piece that is narrower than the valley, and gives the site of `valley_after`.
  void place_narrower(const Site& site, const Shape& shape, Site& next) {
    Bar* const floor = site.bar;
    Bar* const left = floor->left;
    const Length top = floor->y + shape.height;
    Bar* const piece = spare_++;
    *piece = {floor->x, top, left, floor};
    floor->x += shape.width;
    floor->left = top == left->y ? left : piece;
    left->right = top == left->y ? floor : piece;
    next.waiting = site.waiting;
    next.bar = floor;
    if (left->is_valley()) {
      if (left->width() <= floor->width()) {
        waiting_.push_first(next.waiting, floor);
        next.bar = left;
      } else {
        waiting_.push(next.waiting, left);
      }
    }
    next.before = *next.bar;
  }

  /// Places a piece that is as wide as the valley. Gives false if that fills the box.
  bool place_spanning(const Site& site, const Shape& shape, Site& next) {
    Bar* const bar = site.bar;
    ++spare_;
    bar->y += shape.height;
    if (bar->left->y == bar->y) {
      bar->x = bar->left->x;
      bar->left = bar->left->left;
      bar->left->right = bar;
    }
    if (bar->right->y == bar->y) {
      bar->right = bar->right->right;
      bar->right->left = bar;
    }
    next.waiting = site.waiting;
    if (bar->is_valley()) {
      waiting_.push(next.waiting, bar);
    } else {
      // A valley beyond a bar that has just been merged is waiting already.
      if (bar->left == site.before.left && bar->left->is_valley()) {
        waiting_.push(next.waiting, bar->left);
      }
      if (bar->right == site.before.right && bar->right->is_valley()) {
        waiting_.push(next.waiting, bar->right);
      }
    }
    if (WaitingValleys::is_empty(next.waiting)) return false;
    next.bar = waiting_.first(next.waiting);
    next.before = *next.bar;
    waiting_.pop(next.waiting);
    return true;
  }

  /// Takes back the last piece, which was placed at this site.
  void undo(const Site& site) {
    --spare_;
    *site.bar = site.before;
    Bar* const left = site.before.left;
    Bar* const right = site.before.right;
    left->right = site.bar;
    left->left->right = left;
    right->left = site.bar;
    right->right->left = right;
  }

 private:
  static constexpr std::size_t kFixedBars = 5;

  Length width_;
  Length height_;
  std::unique_ptr<Bar[]> bars_;  // The fixed bars, then one for each level.
  Bar* spare_ = nullptr;
  WaitingValleys waiting_;
};

}  // namespace snug::valley
