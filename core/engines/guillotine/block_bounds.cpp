#include "core/engines/guillotine/block_bounds.hpp"

namespace snug {
namespace {

// More lists the sums of more sides, and delays a small search.
constexpr std::uint64_t kEffortForSums = 1 << 15;

SubsetSums sums_of_widths(const Problem& problem, Techniques techniques) {
  return {problem.kinds, problem.width, (techniques & kColumnSums) != 0 ? kEffortForSums : 0};
}

}  // namespace

AreaPrice AreaPrice::with_cells(Area area, int bits) {
  AreaPrice price;
  while (area >> price.shift >> bits != 0) ++price.shift;
  return price;
}

BlockBounds::BlockBounds(const Problem& problem, Techniques techniques, AreaPrice price)
    : problem_(problem),
      techniques_(techniques),
      counts_(problem.kinds),
      price_(price),
      sums_{sums_of_widths(problem, techniques), sums_of_widths(transposed(problem), techniques)} {}

Extent BlockBounds::usable(const Extent& panel) const {
  return {sums_[0].at_most(panel[0]), sums_[1].at_most(panel[1])};
}

Area BlockBounds::usable_around(const Extent& block) const {
  const Extent beyond{problem_.width - block[0], problem_.height - block[1]};
  const Extent filled = usable(beyond);
  return Area{beyond[0]} * beyond[1] + Area{filled[0]} * block[1] + Area{filled[1]} * block[0];
}

}  // namespace snug
