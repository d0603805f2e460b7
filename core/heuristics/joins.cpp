#include "core/heuristics/joins.hpp"

#include <algorithm>
#include <bit>
#include <initializer_list>

#include "core/heuristics/features.hpp"
#include "core/problem/random.hpp"

namespace snug::heuristics {
namespace {

constexpr std::size_t kMostJoins = 2000;
constexpr std::uint64_t kMostLookups = 400'000;

/// Finds parts by one of their sides.
class SideIndex {
 public:
  SideIndex(std::span<const Part> parts, Length Part::*side)
      : parts_(parts), side_(side), first_(std::bit_ceil(8 * parts.size()), -1) {
    std::vector<Length> sorted;
    for (const Part& part : parts) {
      int& first = first_[slot(part.*side)];
      next_.push_back(first);
      first = static_cast<int>(sorted.size());
      sorted.push_back(part.*side);
    }
    std::sort(sorted.begin(), sorted.end());
    for (const Part& part : parts) {
      const Length reach = part.*side / 4 + 1;
      const auto near = std::upper_bound(sorted.begin(), sorted.end(), part.*side + reach) -
                        std::lower_bound(sorted.begin(), sorted.end(), part.*side - reach);
      rarities_.push_back(
          quick_log(static_cast<double>(2 * reach + 1) / static_cast<double>(near)));
    }
  }

  template <class Visit>
  void for_each(Length length, Visit visit) const {
    for (int index = first_[slot(length)]; index >= 0; index = next_[index]) {
      if (parts_[index].*side_ == length) visit(parts_[index]);
    }
  }

  /// Minus the logarithm of how many parts would have this part's side by chance.
  float rarity(const Part& part) const { return rarities_[&part - parts_.data()]; }

 private:
  std::size_t slot(Length length) const {
    return (static_cast<std::uint64_t>(length) * 0x9e3779b97f4a7c15 >> 40) & (first_.size() - 1);
  }

  std::span<const Part> parts_;
  Length Part::*side_;
  std::vector<int> first_;
  std::vector<int> next_;
  std::vector<float> rarities_;
};

Part moved(Part part, Length x, Length y) {
  part.x = x;
  part.y = y;
  return part;
}

class JoinLister {
 public:
  JoinLister(std::span<const Part> parts, Length width, Length height, std::vector<Join>& joins)
      : widths_(parts, &Part::width),
        heights_(parts, &Part::height),
        width_(width),
        height_(height),
        joins_(joins) {}

  std::uint64_t lookups() const { return lookups_; }

  void add_pairs(const Part& one) {
    heights_.for_each(one.height, [&](const Part& other) {
      if (other.block <= one.block) return;
      add(one.width + other.width, one.height, heights_.rarity(one),
          {one, moved(other, one.width, 0)});
    });
    widths_.for_each(one.width, [&](const Part& other) {
      if (other.block <= one.block) return;
      add(one.width, one.height + other.height, widths_.rarity(one),
          {one, moved(other, 0, one.height)});
    });
  }

  // The mirror image of a pinwheel has the same parts, and so has its half turn.
  void add_pinwheels(const Part& centre, const Part& bottom) {
    const Length inset = bottom.width - centre.width;
    if (inset <= 0 || !look_up()) return;
    heights_.for_each(bottom.height + centre.height, [&](const Part& right) {
      if (!look_up()) return;
      widths_.for_each(centre.width + right.width, [&](const Part& top) {
        if (top.block <= bottom.block || !look_up()) return;
        heights_.for_each(centre.height + top.height, [&](const Part& left) {
          if (left.width != inset) return;
          float surprise = 0;
          for (const Part* arm : {&bottom, &right, &top, &left}) {
            surprise += (widths_.rarity(*arm) + heights_.rarity(*arm)) / 2;
          }
          add(bottom.width + right.width, bottom.height + left.height, surprise,
              {bottom, moved(right, bottom.width, 0), moved(top, inset, right.height),
               moved(left, 0, bottom.height), moved(centre, inset, bottom.height)});
        });
      });
    });
  }

 private:
  bool look_up() { return lookups_ < kMostLookups && ++lookups_ > 0; }

  void add(Length width, Length height, float surprise, std::initializer_list<Part> parts) {
    if (width > width_ || height > height_ || joins_.size() == kMostJoins) return;
    Join join{width, height, surprise};
    for (const Part& part : parts) {
      for (const Part& earlier : join.parts()) {
        if (earlier.block == part.block) return;
      }
      join.slots[join.size++] = part;
    }
    joins_.push_back(join);
  }

  SideIndex widths_;
  SideIndex heights_;
  Length width_;
  Length height_;
  std::vector<Join>& joins_;
  std::uint64_t lookups_ = 0;
};

}  // namespace

std::uint64_t list_joins(std::span<const Part> parts, Length width, Length height,
                         std::vector<Join>& joins, bool pinwheels) {
  joins.clear();
  JoinLister lister(parts, width, height, joins);
  for (const Part& part : parts) lister.add_pairs(part);
  for (const Part& centre : parts) {
    if (!pinwheels) break;
    for (const Part& bottom : parts) lister.add_pinwheels(centre, bottom);
  }
  return 1000 + 300 * parts.size() + 20 * lister.lookups() + 100 * joins.size();
}

}  // namespace snug::heuristics
