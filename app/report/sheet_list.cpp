#include "app/report/sheet_list.hpp"

#include <algorithm>
#include <map>
#include <span>
#include <tuple>
#include <vector>

#include "app/picture/sheets.hpp"
#include "app/picture/terminal.hpp"
#include "app/picture/usable_area.hpp"
#include "app/report/figures.hpp"
#include "app/report/piece_tables.hpp"
#include "app/strings/messages.hpp"

namespace snug::app {
namespace {

// More drawings, or more entries, would scroll the verdict far out of sight.
constexpr std::size_t kMostSheetsDrawn = 3;
constexpr std::size_t kMostSheetEntries = 100;

using SheetNumbers = std::vector<std::size_t>;

// The sheets with the same key go together, in the order in which the keys first occur.
template <typename KeyOf>
std::vector<SheetNumbers> group_sheets(const std::vector<Packing>& sheets, KeyOf key_of) {
  std::map<decltype(key_of(sheets.front())), std::size_t> places;
  std::vector<SheetNumbers> groups;
  for (std::size_t number = 0; number < sheets.size(); ++number) {
    const auto [entry, is_new] = places.try_emplace(key_of(sheets[number]), groups.size());
    if (is_new) groups.emplace_back();
    groups[entry->second].push_back(number);
  }
  return groups;
}

// "0 to 7, 9, 10".
std::string runs_text(const SheetNumbers& numbers) {
  std::string text;
  for (std::size_t first = 0, last = 0; first < numbers.size(); first = ++last) {
    while (last + 1 < numbers.size() && numbers[last + 1] == numbers[last] + 1) ++last;
    text += (first == 0 ? "" : ", ") + std::to_string(numbers[first]);
    if (last > first) text += (last == first + 1 ? ", " : " to ") + std::to_string(numbers[last]);
  }
  return text;
}

std::string material_table(const Instance& instance, const std::vector<Packing>& sheets,
                           long double usable) {
  const auto material = [&](const Packing& sheet) { return material_of(instance, sheet); };
  const std::vector<SheetNumbers> groups = group_sheets(sheets, material);
  if (groups.size() == 1) return "";
  std::vector<std::vector<std::string>> rows{{"sheets", "pieces", "yield"}};
  for (const SheetNumbers& group : groups) {
    std::size_t pieces = 0;
    long double covered = 0;
    for (const std::size_t number : group) {
      pieces += sheets[number].placements.size();
      covered += covered_area(sheets[number]);
    }
    const std::string_view name = material(sheets[group.front()]);
    rows.push_back({grouped(group.size()), grouped(pieces),
                    fill_percent(covered, usable * group.size()),
                    name.empty() ? "(no material named)" : printable(name)});
  }
  return "\n" + table(rows);
}

}  // namespace

std::string sheet_list(const Instance& instance, const Packing& packing, const Terminal& terminal) {
  const std::vector<Packing> sheets = split_into_sheets(packing);
  const long double usable = usable_area(instance, packing.box);
  const bool drawn = sheets.size() <= kMostSheetsDrawn;
  // Where sheets are drawn, only those that look the same share an entry.
  const std::vector<SheetNumbers> groups = group_sheets(sheets, [&](const Packing& sheet) {
    std::vector<std::tuple<std::size_t, Number, Number, bool>> key;
    key.reserve(sheet.placements.size());
    for (const Placement& placed : sheet.placements)
      key.emplace_back(placed.piece, drawn ? placed.x : 0, drawn ? placed.y : 0,
                       drawn && placed.rotated);
    std::ranges::sort(key);
    return key;
  });
  std::string text = material_table(instance, sheets, usable);
  std::size_t listed = 0;
  for (const SheetNumbers& group :
       std::span(groups).first(std::min(groups.size(), kMostSheetEntries))) {
    const Packing& sheet = sheets[group.front()];
    text += group.size() == 1 ? "\nSheet " + runs_text(group)
                              : "\nSheets " + runs_text(group) + " (" + grouped(group.size()) +
                                    " with the same pieces), each";
    text += ": " + sheet_caption(instance, sheet, usable) + "\n";
    text += piece_table(instance, placed_copies(sheet), false);
    if (drawn) text += draw_packing(instance, sheet, terminal.columns, terminal.colour);
    listed += group.size();
  }
  if (listed < sheets.size())
    text += "\nNot listed here: " + counted(sheets.size() - listed, "more sheet") + ".\n";
  return text + "\n" + counted(sheets.size(), "sheet") +
         " in all. Every output counts sheets from 0.\n"
         "For the positions, use --svg, --csv, --dxf or --json.\n";
}

}  // namespace snug::app
