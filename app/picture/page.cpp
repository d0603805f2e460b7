#include "app/picture/page.hpp"

#include <algorithm>
#include <cmath>

namespace snug::app {
namespace {

constexpr double kLeastLength = 720;  // Of a band, in pixels.
constexpr double kMostLength = 2400;
constexpr double kLeastBreadth = 44;
constexpr double kSmallPiece = 22;  // The pixels that the short side of most pieces should get.
constexpr double kUnfoldedAspect = 10;
constexpr double kMostBands = 12;
constexpr double kBandGap = 44;

// The short side that nine pieces in ten exceed.
double small_side(const Packing& packing) {
  return quantile(packing, 0.1,
                  [](double width, double height) { return std::min(width, height); });
}

// Where to cut a long strip into bands: near each equal division, at the piece edge that crosses
// the fewest other pieces.
std::vector<Number> fold_positions(const Packing& packing, bool tall, int bands) {
  const Number length = tall ? packing.box.height : packing.box.width;
  if (bands == 1) return {0, length};
  std::vector<Number> starts;
  std::vector<Number> ends;
  for (const Placement& placement : packing.placements) {
    starts.push_back(tall ? placement.y : placement.x);
    ends.push_back(starts.back() + (tall ? placement.height : placement.width));
  }
  std::ranges::sort(starts);
  std::ranges::sort(ends);
  std::vector<Number> folds = {0};
  const double reach = 0.1 * length.to_double() / bands;
  for (int band = 1; band < bands; ++band) {
    const Number even = length * Number(band, bands);
    folds.push_back(even);
    double least = HUGE_VAL;
    for (auto end = ends.begin(); end != ends.end(); ++end) {
      const double distance = std::abs(end->to_double() - even.to_double()) / reach;
      if (distance >= 1) continue;
      const auto cut =
          (std::ranges::lower_bound(starts, *end) - starts.begin()) - (end + 1 - ends.begin());
      if (static_cast<double>(cut) + distance < least) {
        least = static_cast<double>(cut) + distance;
        folds.back() = *end;
      }
    }
  }
  folds.push_back(length);
  return folds;
}

}  // namespace

std::optional<Frame> Page::frame_of(const Placement& placement, const Band& band) const {
  const Number& low = tall ? placement.y : placement.x;
  const Number start = std::max(low, band.start);
  const Number end = std::min(low + (tall ? placement.height : placement.width), band.end);
  const bool is_line_across = (tall ? placement.height : placement.width) == 0;
  if (is_line_across ? low < band.start || low >= band.end : start >= end) return std::nullopt;
  const double offset = (start.to_double() - band.start.to_double()) * along;
  const double length = (end.to_double() - start.to_double()) * along;
  const double floor = band.frame.y + band.frame.height;
  if (tall) {
    return Frame{band.frame.x + placement.x.to_double() * across, floor - offset - length,
                 placement.width.to_double() * across, length};
  }
  const double height = placement.height.to_double() * across;
  return Frame{band.frame.x + offset, floor - placement.y.to_double() * across - height, length,
               height};
}

double quantile(const Packing& packing, double share, double (*measure)(double, double)) {
  if (packing.placements.empty()) return packing.box.width.to_double();
  std::vector<double> values;
  values.reserve(packing.placements.size());
  for (const Placement& placement : packing.placements) {
    values.push_back(measure(placement.width.to_double(), placement.height.to_double()));
  }
  const auto rank = static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size()));
  std::ranges::nth_element(values, values.begin() + rank);
  return values[rank];
}

Page lay_out_page(const Packing& packing) {
  Page page;
  page.tall = packing.box.height > packing.box.width;
  const double length = std::max(packing.box.width, packing.box.height).to_double();
  const double breadth = std::min(packing.box.width, packing.box.height).to_double();
  const double aspect = length / breadth;
  const double bands =
      aspect <= kUnfoldedAspect ? 1 : std::min(std::round(std::sqrt(aspect / 2.5)), kMostBands);
  const double least = std::min(kLeastLength * std::sqrt(aspect), 1.6 * kLeastLength);
  const double wanted =
      length / bands * std::max(kSmallPiece / small_side(packing), kLeastBreadth / breadth);
  page.along = std::clamp(wanted, least, kMostLength) * bands / length;
  page.across = page.along * breadth < kLeastBreadth / 4 ? kLeastBreadth / breadth : page.along;

  const std::vector<Number> folds = fold_positions(packing, page.tall, static_cast<int>(bands));
  double longest = 0;
  for (std::size_t index = 0; index + 1 < folds.size(); ++index) {
    const double pixels = (folds[index + 1].to_double() - folds[index].to_double()) * page.along;
    const double wide = breadth * page.across;
    const double shift = kPageMargin + static_cast<double>(index) * (wide + kBandGap);
    longest = std::max(longest, pixels);
    page.bands.push_back({folds[index], folds[index + 1],
                          page.tall ? Frame{shift, kPageMargin, wide, pixels}
                                    : Frame{kPageMargin, shift, pixels, wide}});
  }
  for (Band& band : page.bands) {
    if (page.tall) band.frame.y += longest - band.frame.height;
    page.right = std::max(page.right, band.frame.x + band.frame.width);
    page.bottom = std::max(page.bottom, band.frame.y + band.frame.height);
  }
  return page;
}

}  // namespace snug::app
