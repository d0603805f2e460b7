#include "app/exports/dxf.hpp"

#include <algorithm>
#include <vector>

#include "app/exports/dxf_writer.hpp"
#include "app/picture/captions.hpp"
#include "app/picture/sheets.hpp"
#include "app/picture/svg_writer.hpp"
#include "app/picture/usable_area.hpp"

namespace snug::app {
namespace {

constexpr DxfLayer kSheetLayer{"SHEETS", 7};
constexpr DxfLayer kPartLayer{"PARTS", 5};
constexpr DxfLayer kLabelLayer{"LABELS", 3};
constexpr DxfLayer kCutLayer{"CUTS", 1};
constexpr DxfLayer kBlockedLayer{"BLOCKED", 8};

// The tallest capitals, up to `most`, with which the text stays well inside a strip.
double capital_height(const std::string& text, double length, double breadth, double most) {
  return std::min({0.6 * length / std::max(text_width(text), 1.0), 0.5 * breadth, most});
}

void draw_part(DxfWriter& dxf, const Piece& piece, const Placement& placed, const Number& left,
               double tallest_text) {
  dxf.rectangle(kPartLayer, {left + placed.x, placed.y}, {placed.width, placed.height});
  std::string text = label_caption(piece.label);
  if (text.empty()) text = placed.width.to_string() + " x " + placed.height.to_string();
  const double width = placed.width.to_double();
  const double height = placed.height.to_double();
  const double lying = capital_height(text, width, height, tallest_text);
  const double standing = capital_height(text, height, width, tallest_text);
  dxf.text(kLabelLayer, (left + placed.x).to_double() + width / 2,
           placed.y.to_double() + height / 2, text, std::max(lying, standing), standing > lying);
}

}  // namespace

std::string packing_dxf(const Instance& instance, const Packing& packing, std::string_view unit,
                        bool as_sheets) {
  const std::vector<Packing> sheets = split_into_sheets(packing);
  const std::vector<Placement> blocked = blocked_in(instance, packing.box);
  const long double usable = usable_area(instance, packing.box);
  const Box& box = packing.box;
  const Number pitch = box.width * Number(11, 10);
  const double tallest_text = std::min(box.width, box.height).to_double() / 30;
  std::vector<DxfLayer> layers{kSheetLayer, kPartLayer, kLabelLayer};
  if (!packing.cuts.empty()) layers.push_back(kCutLayer);
  if (!blocked.empty()) layers.push_back(kBlockedLayer);
  DxfWriter dxf(layers, {pitch * (sheets.size() - 1) + box.width, box.height}, unit);
  for (std::size_t number = 0; number < sheets.size(); ++number) {
    const Packing& sheet = sheets[number];
    const Number left = pitch * number;
    dxf.rectangle(kSheetLayer, {left, 0}, box);
    if (as_sheets || sheets.size() > 1) {
      const std::string title =
          "Sheet " + std::to_string(number) + ": " + sheet_caption(instance, sheet, usable);
      const double width = box.width.to_double();
      dxf.text(kLabelLayer, left.to_double() + width / 2,
               box.height.to_double() + 1.5 * tallest_text, title,
               capital_height(title, width, width, tallest_text));
    }
    for (const Placement& area : blocked)
      dxf.rectangle(kBlockedLayer, {left + area.x, area.y}, {area.width, area.height});
    for (const Placement& placed : sheet.placements)
      draw_part(dxf, instance.pieces[placed.piece], placed, left, tallest_text);
    for (const Cut& cut : sheet.cuts)
      dxf.line(kCutLayer, {left + cut.x1, cut.y1}, {left + cut.x2, cut.y2});
  }
  return dxf.finish();
}

}  // namespace snug::app
