// The outline of a partial packing, small enough to copy for every move.
#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cstdint>
#include <limits>
#include <span>

#include "core/problem/problem.hpp"
#include "core/problem/random.hpp"

namespace snug::heuristics {

inline double real(Length length) { return static_cast<double>(length); }

struct Step {
  Length width;
  Length y;
};

/// Steps 1 to size(), from left to right, between two walls as high as the box. Neighbours differ
/// in height. Waste only steers the heuristics and proves nothing, so a double is exact enough.
class Skyline {
 public:
  static constexpr int kMaxSteps = 62;

  void assign(std::span<const Step> steps, Length ceiling) {
    assert(steps.size() <= kMaxSteps);
    size_ = static_cast<int>(steps.size());
    steps_[0] = steps_[size_ + 1] = {0, ceiling};
    std::copy(steps.begin(), steps.end(), steps_.begin() + 1);
  }

  int size() const { return size_; }
  Length ceiling() const { return steps_[0].y; }
  const Step& operator[](int index) const { return steps_[index]; }
  std::span<const Step> steps() const { return {&steps_[1], static_cast<std::size_t>(size_)}; }

  bool is_valley(int index) const {
    return steps_[index].y < std::min(steps_[index - 1].y, steps_[index + 1].y);
  }

  /// The valley with the least room, which has the fewest ways to go on; 0 if the box is full. Its
  /// room is its width, or with `by_headroom` its headroom if that is less.
  int next_valley(bool by_headroom) const {
    int best = 0;
    Length least = std::numeric_limits<Length>::max();
    for (int index = 1; index <= size_; ++index) {
      const Step step = steps_[index];
      const Length room = by_headroom ? std::min(step.width, ceiling() - step.y) : step.width;
      if (is_valley(index) && room < least) {
        best = index;
        least = room;
      }
    }
    return best;
  }

  /// Cuts the free space into rectangles from wall to wall, and visits each width and depth.
  template <class Visit>
  void for_each_row(Visit visit) const {
    std::array<Step, kMaxSteps + 2> open;
    int top = 0;
    open[0] = {0, ceiling() + 1};
    for (int index = 1; index <= size_ + 1; ++index) {
      const Step step = steps_[index];
      Length width = 0;
      for (; open[top].y <= step.y; --top) {
        width += open[top].width;
        const Length depth = std::min(step.y, open[top - 1].y) - open[top].y;
        if (depth > 0) visit(width, depth);
      }
      open[++top] = {width + step.width, step.y};
    }
  }

  Length left_end(int index) const {
    Length x = 0;
    for (int before = 1; before < index; ++before) x += steps_[before].width;
    return x;
  }

  /// Becomes `from` with a shape at one end of a valley. Needs from.size() < kMaxSteps.
  void place(const Skyline& from, int valley, const Shape& shape, bool at_right) {
    assert(from.size() < kMaxSteps && from.is_valley(valley) && shape.width <= from[valley].width);
    const Step floor = from[valley];
    size_ = valley - 1;
    for (int index = 0; index < valley; ++index) steps_[index] = from[index];
    const Step rest{floor.width - shape.width, floor.y};
    if (at_right && rest.width > 0) steps_[++size_] = rest;
    append({shape.width, floor.y + shape.height});
    if (!at_right && rest.width > 0) steps_[++size_] = rest;
    if (valley < from.size_) append(from[valley + 1]);
    for (int index = valley + 2; index <= from.size_; ++index) steps_[++size_] = from[index];
    steps_[size_ + 1] = steps_[0];
  }

  /// The area that closing a valley gives up.
  double capacity(int valley) const {
    return real(steps_[valley].width) * real(rim(valley) - steps_[valley].y);
  }

  /// Raises a valley to its lower wall.
  void close(int valley) { raise(valley, rim(valley)); }

  /// Closes what no piece of at least this width and height can use, and returns its area.
  double close_unusable(Length narrowest, Length lowest) {
    double waste = 0;
    for (int index = 1; index <= size_; ++index) {
      const Step step = steps_[index];
      if (step.y > ceiling() - lowest && step.y < ceiling()) {
        waste += real(step.width) * real(ceiling() - step.y);
        raise(index, ceiling());
      } else if (step.width < narrowest && is_valley(index)) {
        waste += capacity(index);
        close(index);
      } else {
        continue;
      }
      index = std::max(0, index - 2);
    }
    return waste;
  }

  /// The same for a skyline and its mirror image.
  std::uint64_t hash() const {
    std::uint64_t forward = 0;
    std::uint64_t backward = 0;
    for (int index = 1; index <= size_; ++index) {
      forward = stir(forward, steps_[index]);
      backward = stir(backward, steps_[size_ + 1 - index]);
    }
    return mix(std::min(forward, backward));
  }

 private:
  static std::uint64_t stir(std::uint64_t hash, const Step& step) {
    constexpr std::uint64_t kOdd = 0x9e3779b97f4a7c15;
    return ((hash + static_cast<std::uint64_t>(step.width)) * kOdd +
            static_cast<std::uint64_t>(step.y)) *
           kOdd;
  }

  Length rim(int valley) const { return std::min(steps_[valley - 1].y, steps_[valley + 1].y); }

  void append(const Step& step) {
    if (size_ > 0 && steps_[size_].y == step.y) {
      steps_[size_].width += step.width;
    } else {
      steps_[++size_] = step;
    }
  }

  void raise(int index, Length y) {
    const int old_size = size_;
    steps_[index].y = y;
    for (size_ = index - 1; index <= old_size; ++index) append(steps_[index]);
    steps_[size_ + 1] = steps_[0];
  }

  std::array<Step, kMaxSteps + 2> steps_{};
  int size_ = 0;
};

}  // namespace snug::heuristics
