// The valley algorithm as one would first write it: recursive, with an array for the skyline that
// each level copies and scans. It is the yardstick for the engine's speed. It takes only the
// squares 1 to N, fills the slack with 1x1 squares, and searches the same tree as the engine.
//
// Usage: snug_plain_valley N WIDTH HEIGHT
#include <algorithm>
#include <array>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <cstdlib>

namespace {

constexpr int kMostSquares = 64;
constexpr int kMostSlack = 64;
constexpr int kMarkedSquare = 3;

struct Bar {
  int x;
  int width;
  int y;
};

struct Skyline {
  std::array<Bar, kMostSquares + kMostSlack + 1> bars;
  int count = 0;

  void append(Bar bar) {
    if (bar.width == 0) return;
    if (count > 0 && bars[count - 1].y == bar.y) {
      bars[count - 1].width += bar.width;
    } else {
      bars[count++] = bar;
    }
  }
};

// The valleys that a search has looked at, for Rule 3.
struct Seen {
  int widest = 0;
  int right_end = 0;
};

class Packer {
 public:
  Packer(int squares, int width, int height, int slack)
      : squares_(squares), width_(width), height_(height) {
    left_.fill(1);
    left_[1] += slack;
  }

  bool pack() {
    Skyline empty;
    empty.append({0, width_, 0});
    Seen seen;
    return fill(empty, seen);
  }

  std::uint64_t nodes() const { return nodes_; }

 private:
  int height_at(const Skyline& skyline, int index) const {
    return index < 0 || index == skyline.count ? height_ : skyline.bars[index].y;
  }

  int narrowest_valley(const Skyline& skyline) const {
    int best = -1;
    for (int index = 0; index < skyline.count; ++index) {
      const Bar& bar = skyline.bars[index];
      if (height_at(skyline, index - 1) > bar.y && height_at(skyline, index + 1) > bar.y &&
          (best < 0 || bar.width < skyline.bars[best].width)) {
        best = index;
      }
    }
    return best;
  }

  bool breaks_symmetry(const Bar& floor) const {
    return 2 * floor.x + kMarkedSquare >= width_ && 2 * floor.y + kMarkedSquare >= height_ &&
           (width_ != height_ || floor.y >= floor.x);
  }

  bool fill(const Skyline& skyline, Seen& seen) {
    const int valley = narrowest_valley(skyline);
    if (valley < 0) return true;
    const Bar floor = skyline.bars[valley];
    const int left_edge = height_at(skyline, valley - 1) - floor.y;
    const int depth = std::min(left_edge, height_at(skyline, valley + 1) - floor.y);
    const int largest = std::min({squares_, floor.width, height_ - floor.y});
    seen = {floor.width, floor.x + floor.width};

    int area = 0;
    for (int side = 1; side <= largest; ++side) {
      area += left_[side] * side * std::min(side, depth);
    }
    if (area < floor.width * depth) return false;  // Rule 1

    int up_to_here = 0;
    for (int side = 1; side <= largest; ++side) {
      if (left_[side] == 0) continue;
      up_to_here += left_[side];
      const bool is_unused = left_[side] == 1 && up_to_here <= 2;
      if (is_unused && side < (side == floor.width ? depth : left_edge)) continue;  // Rule 4
      if (side == kMarkedSquare && !breaks_symmetry(floor)) continue;               // Rule 2

      Skyline next;
      for (int index = 0; index < valley; ++index) next.append(skyline.bars[index]);
      next.append({floor.x, side, floor.y + side});
      next.append({floor.x + side, floor.width - side, floor.y});
      for (int index = valley + 1; index < skyline.count; ++index) next.append(skyline.bars[index]);

      ++nodes_;
      --left_[side];
      Seen below;
      if (fill(next, below)) return true;
      ++left_[side];
      seen = {std::max(seen.widest, below.widest), std::max(seen.right_end, below.right_end)};
      if (below.right_end <= floor.x && below.widest < side) break;  // Rule 3
    }
    return false;
  }

  int squares_;
  int width_;
  int height_;
  std::array<int, kMostSquares + 1> left_{};
  std::uint64_t nodes_ = 0;
};

}  // namespace

int main(int count, char** arguments) {
  const int squares = count == 4 ? std::atoi(arguments[1]) : 0;
  const int width = count == 4 ? std::atoi(arguments[2]) : 0;
  const int height = count == 4 ? std::atoi(arguments[3]) : 0;
  std::int64_t slack = std::int64_t{width} * height;
  for (int side = 1; side <= std::min(squares, kMostSquares); ++side) slack -= side * side;
  if (squares < kMarkedSquare || squares > kMostSquares || width < 1 || slack < 0 ||
      slack > kMostSlack) {
    std::fputs("usage: snug_plain_valley N WIDTH HEIGHT, with N and the slack up to 64\n", stderr);
    return 2;
  }
  const auto start = std::chrono::steady_clock::now();
  Packer packer(squares, width, height, static_cast<int>(slack));
  const bool packed = packer.pack();
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
  std::printf("{\"status\": \"%s\", \"nodes\": %llu, \"seconds\": %.6f}\n",
              packed ? "feasible" : "infeasible", static_cast<unsigned long long>(packer.nodes()),
              seconds.count());
}
