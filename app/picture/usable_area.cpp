#include "app/picture/usable_area.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace snug::app {
namespace {

std::vector<Placement> blocked_within(const Instance& instance, const Box& box,
                                      const Number& inset) {
  std::vector<Placement> parts;
  for (std::size_t index = 0; index < instance.blocked.size(); ++index) {
    const BlockedArea& area = instance.blocked[index];
    const Number left = std::max(area.x, inset);
    const Number bottom = std::max(area.y, inset);
    const Number right = std::min(area.x + area.width, box.width - inset);
    const Number top = std::min(area.y + area.height, box.height - inset);
    if (left < right && bottom < top)
      parts.push_back({index, left, bottom, right - left, top - bottom});
  }
  return parts;
}

template <typename Rectangle>
long double total_area(const std::vector<Rectangle>& rectangles) {
  long double area = 0;
  for (const Rectangle& each : rectangles)
    area += static_cast<long double>(each.width.to_double()) * each.height.to_double();
  return area;
}

}  // namespace

std::vector<Placement> blocked_in(const Instance& instance, const Box& box) {
  return blocked_within(instance, box, 0);
}

std::vector<Placement> margin_in(const Instance& instance, const Box& box) {
  if (instance.margin == 0) return {};
  const Number across = std::min(instance.margin, box.width);
  const Number up = std::min(instance.margin, box.height);
  return {{0, 0, 0, box.width, up},
          {0, 0, box.height - up, box.width, up},
          {0, 0, 0, across, box.height},
          {0, box.width - across, 0, across, box.height}};
}

std::vector<Box> usable_strips(const Instance& instance, const Box& box) {
  const Number& margin = instance.margin;
  if (std::min(box.width, box.height) <= margin * 2) return {};
  struct Edges {
    Number left;
    Number right;
    Number bottom;
    Number top;
  };
  std::vector<Edges> areas;
  std::set<Number> cuts{box.width - margin};
  for (const Placement& part : blocked_within(instance, box, margin)) {
    areas.push_back({part.x, part.x + part.width, part.y, part.y + part.height});
    cuts.insert({areas.back().left, areas.back().right});
  }
  std::ranges::sort(areas, {}, &Edges::bottom);
  std::vector<Box> strips;
  Number left = margin;
  for (const Number& right : cuts) {
    Number height;
    Number reached = margin;
    for (const Edges& area : areas) {
      if (area.left > left || area.right < right) continue;
      if (area.bottom > reached) height = height + (area.bottom - reached);
      reached = std::max(reached, area.top);
    }
    strips.push_back({right - left, height + (box.height - margin - reached)});
    left = right;
  }
  return strips;
}

long double usable_area(const Instance& instance, const Box& box) {
  return total_area(usable_strips(instance, box));
}

long double covered_area(const Packing& packing) { return total_area(packing.placements); }

std::string fill_percent(long double covered, long double usable) {
  const long double share = usable > 0 ? covered / usable : 0;
  const int tenths = static_cast<int>(std::floor(static_cast<double>(share) * 1000 + 1e-9));
  if (tenths >= 1000) return "100%";
  return std::to_string(tenths / 10) + "." + std::to_string(tenths % 10) + "%";
}

}  // namespace snug::app
