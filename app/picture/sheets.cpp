#include "app/picture/sheets.hpp"

#include "app/picture/captions.hpp"
#include "app/picture/usable_area.hpp"

namespace snug::app {

std::vector<Packing> split_into_sheets(const Packing& packing) {
  std::vector<Packing> sheets(sheet_count(packing), Packing{packing.box});
  for (const Placement& placed : packing.placements)
    sheets[placed.sheet].placements.emplace_back(placed).sheet = 0;
  for (const Cut& cut : packing.cuts) sheets.at(cut.sheet).cuts.emplace_back(cut).sheet = 0;
  return sheets;
}

std::string_view material_of(const Instance& instance, const Packing& sheet) {
  if (sheet.placements.empty()) return {};
  return instance.pieces[sheet.placements.front().piece].material;
}

std::string sheet_caption(const Instance& instance, const Packing& sheet, long double usable) {
  constexpr int kLongestMaterial = 60;
  const std::string material =
      shortened(label_caption(material_of(instance, sheet)), kLongestMaterial);
  const std::size_t count = sheet.placements.size();
  return (material.empty() ? "" : material + ", ") + std::to_string(count) +
         (count == 1 ? " piece, yield " : " pieces, yield ") +
         fill_percent(covered_area(sheet), usable);
}

}  // namespace snug::app
