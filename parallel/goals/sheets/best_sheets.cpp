#include "parallel/goals/sheets/best_sheets.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "core/problem/obstacles.hpp"

namespace snug {

BestSheets::BestSheets(const Problem& problem, Sheets first) : problem_(problem) {
  consider(std::move(first));
}

void BestSheets::consider(Sheets sheets) {
  std::vector<std::pair<Area, std::size_t>> order;  // Less the area, and the index.
  for (std::size_t index = 0; index < sheets.size(); ++index) {
    Area area = 0;
    for (const Spot& spot : sheets[index]) area += problem_.kinds[spot.kind].area();
    order.emplace_back(-area, index);
  }
  std::ranges::sort(order);
  const Area last_area = -order.back().first;
  if (!sheets_.empty() && std::pair(sheets.size(), last_area) >= std::pair(count(), last_area_))
    return;
  sheets_.clear();
  for (const auto& entry : order) sheets_.push_back(std::move(sheets[entry.second]));
  last_area_ = last_area;
  others_are_full_ = count() == 1 || -order[count() - 2].first == free_area(problem_);
}

bool BestSheets::is_last_emptiest() const {
  return others_are_full_ || last_area_ == problem_.kinds.back().area();
}

}  // namespace snug
