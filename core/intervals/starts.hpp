// The intervals of starts given so far, and what follows from them.
#pragma once

#include <algorithm>
#include <limits>
#include <vector>

#include "core/intervals/setup.hpp"

namespace snug {

/// A piece that starts from `first` to `last` covers its core, from `last` to `first` + width,
/// wherever it starts. The profile holds the height that the cores leave free.
template <typename Profile>
class Starts {
 public:
  using Coordinate = typename Profile::Coordinate;
  using Amount = typename Profile::Amount;

  struct Interval {
    Coordinate first;
    Coordinate last;
    Coordinate width;
    Coordinate height;
    int rank;  // Of the height.
  };

  /// That the piece after `before` starts at least `distance` later.
  struct Link {
    std::size_t before;
    Coordinate distance;
  };

  explicit Starts(const IntervalSetup& setup)
      : profile_(setup.problem.width, setup.problem.height),
        slack_(static_cast<Amount>(setup.problem.slack())),
        unused_(static_cast<Amount>(setup.problem.area())) {
    for (const Shape& shape : shapes_of(setup.problem)) {
      heights_.push_back(static_cast<Coordinate>(shape.height));
    }
    std::ranges::sort(heights_);
    heights_.erase(std::unique(heights_.begin(), heights_.end()), heights_.end());
    supply_.resize(heights_.size());
    for (const IntervalSetup::Piece& piece : setup.pieces) {
      const Shape& shape = piece.poses.front().shape;
      lowest_.push_back(rank_of(std::min(shape.height, piece.poses.back().shape.height)));
      supply_[lowest_.back()] += static_cast<Amount>(Area{shape.width} * shape.height);
    }
    intervals_.reserve(setup.pieces.size());
  }

  int rank_of(Length height) const {
    return static_cast<int>(std::ranges::lower_bound(heights_, height) - heights_.begin());
  }
  const std::vector<Interval>& intervals() const { return intervals_; }
  const Profile& profile() const { return profile_; }
  std::size_t mark() const { return trail_.size(); }

  /// Gives the next piece its interval.
  bool push(const Interval& interval) {
    move_supply(interval, lowest_[intervals_.size()], interval.rank);
    intervals_.push_back(interval);
    return cover(interval, interval.last, interval.first + interval.width, 1);
  }

  void pop() {
    const Interval interval = intervals_.back();
    intervals_.pop_back();
    cover(interval, interval.last, interval.first + interval.width, -1);
    move_supply(interval, interval.rank, lowest_[intervals_.size()]);
  }

  /// Shortens an interval. After a failure, only `undo_to` is allowed.
  bool narrow(std::size_t piece, Coordinate first, Coordinate last) {
    if (first > last) return false;
    const Interval old = intervals_[piece];
    trail_.push_back({piece, old.first, old.last});
    intervals_[piece].first = first;
    intervals_[piece].last = last;
    return cover_growth(intervals_[piece], old.first, old.last, 1);
  }

  void undo_to(std::size_t mark) {
    for (; trail_.size() > mark; trail_.pop_back()) {
      const Change& change = trail_.back();
      Interval& interval = intervals_[change.piece];
      cover_growth(interval, change.first, change.last, -1);
      interval.first = change.first;
      interval.last = change.last;
    }
  }

  /// Drops the starts at which a piece would meet a column that is too full, or break a link, until
  /// nothing changes.
  bool propagate(const std::vector<Link>& links) {
    for (std::size_t before = ~std::size_t{0}; before != mark();) {
      before = mark();
      for (const Link& link : links) {
        const Interval& left = intervals_[link.before];
        const Interval& right = intervals_[link.before + 1];
        if ((right.first < left.first + link.distance &&
             !narrow(link.before + 1, left.first + link.distance, right.last)) ||
            (left.last > right.last - link.distance &&
             !narrow(link.before, left.first, right.last - link.distance))) {
          return false;
        }
      }
      for (std::size_t piece = intervals_.size(); piece-- > 0;) {
        const auto [first, last, width, height, rank] = intervals_[piece];
        const Coordinate after =
            profile_.after_blocked(first, std::min(last, first + width), height);
        const Coordinate end =
            profile_.first_blocked(std::max(last, first + width), last + width, height);
        if ((after != first || end != last + width) && !narrow(piece, after, end - width))
          return false;
      }
    }
    return true;
  }

  /// The waste bound (Korf). Only pieces lower than t can enter a column with less than t free, so
  /// the free area of such columns is at most the slack plus what those pieces have outside their
  /// cores. A piece with no interval yet counts by its lower orientation.
  bool waste_fits() const {
    Amount supply = unused_;
    Amount demand = unused_;  // At least that of all lower thresholds.
    for (std::size_t rank = heights_.size(); rank-- > 0 && demand > slack_;) {
      supply -= supply_[rank];
      if (demand > supply && (demand = profile_.area_below(heights_[rank])) > supply) return false;
    }
    return true;
  }

 private:
  struct Change {
    std::size_t piece;
    Coordinate first;
    Coordinate last;
  };

  void move_supply(const Interval& interval, int from, int to) {
    supply_[from] -= Amount{interval.width} * interval.height;
    supply_[to] += Amount{interval.width} * interval.height;
  }

  bool cover(const Interval& interval, Coordinate from, Coordinate to, int sign) {
    if (from >= to) return true;
    const Amount area = Amount{to - from} * (sign * interval.height);
    supply_[interval.rank] -= area;
    unused_ -= area;
    return profile_.subtract(from, to, sign * interval.height);
  }

  // Covers what the core has gained since the interval was `old_first` to `old_last`.
  bool cover_growth(const Interval& interval, Coordinate old_first, Coordinate old_last, int sign) {
    const Coordinate end = interval.first + interval.width;
    const Coordinate middle = std::min(old_last, end);
    const bool left = cover(interval, interval.last, middle, sign);
    const bool right = cover(interval, std::max(middle, old_first + interval.width), end, sign);
    return left && right;
  }

  Profile profile_;
  Amount slack_;
  Amount unused_;                    // The profile's area.
  std::vector<Coordinate> heights_;  // Increasing.
  std::vector<Amount> supply_;       // By rank of height: the area outside the cores.
  std::vector<int> lowest_;          // By piece: the rank of its lower orientation.
  std::vector<Interval> intervals_;
  std::vector<Change> trail_;
};

}  // namespace snug
