#include "core/heuristics/shape_order.hpp"

#include <array>
#include <bit>
#include <numeric>
#include <utility>

namespace snug::heuristics {

ShapeOrder::ShapeOrder(const Problem& problem, const Score& score) : shapes_(shapes_of(problem)) {
  keys_.reserve(shapes_.size());
  for (const Shape& shape : shapes_) {
    const std::uint32_t rank = ~std::bit_cast<std::uint32_t>(score(shape));
    keys_.push_back(std::uint64_t{rank} << 32 | keys_.size());
  }
}

ShapeOrder::ShapeOrder(std::vector<Shape> shapes) : shapes_(std::move(shapes)) { build_tree(); }

std::uint64_t ShapeOrder::prepare() {
  if (bits_sorted_ < 32) {
    sort_digit();
    return 500 + 12 * keys_.size();
  }
  apply_order();
  build_tree();
  return 1000 + 50 * shapes_.size();
}

// A radix sort, as it can pause between digits.
void ShapeOrder::sort_digit() {
  const auto digit = [&](std::uint64_t key) { return key >> (32 + bits_sorted_) & 255; };
  std::array<std::size_t, 257> starts{};
  for (const std::uint64_t key : keys_) ++starts[digit(key) + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<std::uint64_t> sorted(keys_.size());
  for (const std::uint64_t key : keys_) sorted[starts[digit(key)]++] = key;
  keys_ = std::move(sorted);
  bits_sorted_ += 8;
}

void ShapeOrder::apply_order() {
  std::vector<Shape> ordered;
  ordered.reserve(shapes_.size());
  for (const std::uint64_t key : std::exchange(keys_, {})) {
    ordered.push_back(shapes_[static_cast<Index>(key)]);
  }
  shapes_ = std::move(ordered);
}

void ShapeOrder::build_tree() {
  narrowest_.assign(2 * std::bit_ceil(shapes_.size()), kRetired);
  for (std::size_t index = 0; index < shapes_.size(); ++index) {
    narrowest_[leaves() + index] = shapes_[index].width;
  }
  for (std::size_t node = leaves() - 1; node > 0; --node) {
    narrowest_[node] = std::min(narrowest_[2 * node], narrowest_[2 * node + 1]);
  }
}

ShapeOrder::Index ShapeOrder::next_within(Length width, std::size_t from) const {
  if (from >= shapes_.size()) return kNone;
  std::size_t node = leaves() + from;
  while (narrowest_[node] > width) {
    node >>= std::countr_one(node);  // Up to the first ancestor that has a sibling on its right.
    if (node++ == 0) return kNone;
  }
  return descend(node, width);
}

}  // namespace snug::heuristics
