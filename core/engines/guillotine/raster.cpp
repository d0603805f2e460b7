#include "core/engines/guillotine/raster.hpp"

#include <algorithm>
#include <utility>

namespace snug {
namespace {

// More takes longer sides, and delays the finding that there are too many. Indices have 16 bits.
constexpr std::size_t kMostSums = 20'000;
// More save steps in a look-up, and fill more of the cache.
constexpr Length kMostBuckets = 1 << 14;

// Adds any number of a side to each sum.
std::vector<Length> with_side(const std::vector<Length>& sums, Length side, Length limit) {
  std::vector<Length> merged{0};
  for (std::size_t old = 1, extended = 0; merged.size() <= kMostSums;) {
    const Length longer = merged[extended] + side;
    const Length next = old < sums.size() ? std::min(sums[old], longer) : longer;
    if (next > limit) break;
    merged.push_back(next);
    if (next == longer) ++extended;
    if (old < sums.size() && next == sums[old]) ++old;
  }
  return merged;
}

}  // namespace

std::optional<Raster> Raster::of(const Problem& problem) {
  std::vector<Length> sums{0};
  for (const Shape& shape : shapes_by_width(problem)) {
    if (!std::ranges::binary_search(sums, shape.width))
      sums = with_side(sums, shape.width, problem.width);
    if (sums.size() > kMostSums) return std::nullopt;
  }
  std::vector<Length> points;
  for (auto sum = sums.rbegin(); sum != sums.rend(); ++sum) {
    const Length point = *(std::ranges::upper_bound(sums, problem.width - *sum) - 1);
    if (points.empty() || points.back() != point) points.push_back(point);
  }
  return Raster(std::move(points), problem.width, true);
}

std::optional<Raster> Raster::coarse(const Problem& problem, Length sizes) {
  const Length step = problem.width / sizes + 1;
  if (shapes_by_width(problem).front().width < step) return std::nullopt;
  std::vector<Length> points;
  for (Length point = 0; point <= problem.width; point += step) points.push_back(point);
  return Raster(std::move(points), problem.width, false);
}

Raster::Raster(std::vector<Length> points, Length side, bool is_exact)
    : points_(std::move(points)), is_exact_(is_exact) {
  while (side >> shift_ >= kMostBuckets) ++shift_;
  std::size_t index = 0;
  for (Length bucket = 0; bucket <= side >> shift_; ++bucket) {
    while (index + 1 < size() && points_[index + 1] <= bucket << shift_) ++index;
    last_before_.push_back(static_cast<std::uint16_t>(index));
  }
}

}  // namespace snug
