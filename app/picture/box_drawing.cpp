#include "app/picture/box_drawing.hpp"

#include <algorithm>
#include <cmath>

#include "app/picture/captions.hpp"
#include "app/picture/cut_drawing.hpp"
#include "app/picture/lettering.hpp"
#include "app/picture/usable_area.hpp"

namespace snug::app {
namespace {

constexpr std::size_t kMostTooltips = 20'000;
constexpr double kCutNumberFont = 13;
constexpr std::string_view kRule = R"(stroke="#59636e" stroke-width="1")";
constexpr std::string_view kFixedStyle = R"(fill="none" stroke="#b3202c")";
constexpr double kFixedFrame = 3;  // In pixels; thinner in a small piece.

// The side of a square of the median area.
double median_side(const Packing& packing) {
  return quantile(packing, 0.5,
                  [](double width, double height) { return std::sqrt(width * height); });
}

// A plan for the workshop gets printed, so tiny pieces must not make all of its text tiny.
double largest_font(const Packing& packing, const Page& page, double zoom) {
  const bool is_for_workshop = !packing.cuts.empty() || sheet_count(packing) > 1;
  return std::clamp(median_side(packing) * page.along / 4.5, is_for_workshop ? 16 * zoom : 12,
                    22 * zoom);
}

}  // namespace

std::string sides(const Number& width, const Number& height) {
  return width.to_string() + " × " + height.to_string();
}

std::string piece_name(const Piece& piece, const Number& width, const Number& height) {
  const std::string label = label_caption(piece.label);
  return (label.empty() ? "" : label + ", ") + sides(width, height);
}

void mark_as_fixed(SvgWriter& svg, const Frame& frame) {
  const double line = std::min({kFixedFrame, frame.width / 4, frame.height / 4});
  svg.rectangle({frame.x + line / 2, frame.y + line / 2, frame.width - line, frame.height - line},
                std::string(kFixedStyle) + " stroke-width=\"" + decimal(line) + '"');
}

BoxDrawing::BoxDrawing(SvgWriter& svg, const Instance& instance, const Packing& packing,
                       const Page& page, double zoom)
    : svg_(svg),
      instance_(instance),
      packing_(packing),
      page_(page),
      zoom_(zoom),
      largest_font_(largest_font(packing, page, zoom)),
      ranks_(size_ranks(instance)),
      colours_(palette(ranks_.empty() ? 0 : std::ranges::max(ranks_) + 1)) {}

void BoxDrawing::draw(const Packing& sheet, bool hatched) {
  if (hatched) {
    for (const Band& band : page_.bands) svg_.rectangle(band.frame, kHatching);
  }
  draw_unusable_area();
  draw_pieces(sheet);
  svg_.open_group(R"(text-anchor="middle")");
  std::vector<Frame> texts;
  for (const Placement& placement : sheet.placements) letter(placement, texts);
  for (const Band& band : page_.bands) draw_outline(band);
  if (!sheet.cuts.empty())
    unnumbered_cuts_ += draw_cuts(svg_, page_, sheet, instance_.gap, texts, kCutNumberFont * zoom_);
  svg_.close_group();
}

void BoxDrawing::draw_area(const Placement& area, std::string_view style,
                           const std::string& tooltip) {
  for (const Band& band : page_.bands) {
    if (const auto frame = page_.frame_of(area, band)) svg_.rectangle(*frame, style, tooltip);
  }
}

void BoxDrawing::draw_unusable_area() {
  for (const Placement& side : margin_in(instance_, packing_.box))
    draw_area(side, kMarginStyle, "margin, " + instance_.margin.to_string());
  for (const Placement& part : blocked_in(instance_, packing_.box)) {
    const BlockedArea& area = instance_.blocked[part.piece];
    draw_area(part, kBlockedStyle,
              "blocked, " + sides(area.width, area.height) + " at (" + area.x.to_string() + ", " +
                  area.y.to_string() + ")");
  }
}

void BoxDrawing::draw_pieces(const Packing& sheet) {
  const auto count = static_cast<double>(sheet.placements.size());
  const double stroke = std::clamp(40 / std::sqrt(count + 1), 0.05, 1.0);
  svg_.open_group(R"(stroke="#2f363d" stroke-width=")" + decimal(stroke) + '"');
  for (const Placement& placed : sheet.placements) {
    const bool fixed = instance_.pieces[placed.piece].position.has_value();
    std::string tooltip;
    if (packing_.placements.size() <= kMostTooltips) {
      tooltip = piece_name(instance_.pieces[placed.piece], placed.width, placed.height) + " at (" +
                placed.x.to_string() + ", " + placed.y.to_string() +
                (placed.rotated ? "), turned"
                 : fixed        ? "), fixed"
                                : ")");
    }
    for (const Band& band : page_.bands) {
      if (const std::optional<Frame> frame = page_.frame_of(placed, band)) {
        svg_.rectangle(*frame, fill_of_rank(rank_of(placed.piece)), tooltip);
        if (fixed) mark_as_fixed(svg_, *frame);
      }
    }
  }
  svg_.close_group();
}

// A long strip is drawn in bands. A piece that spans several gets its text in each that has room.
void BoxDrawing::letter(const Placement& placement, std::vector<Frame>& texts) {
  const std::string label = label_caption(instance_.pieces[placement.piece].label);
  bool complete = false;
  for (const Band& band : page_.bands) {
    const std::optional<Frame> frame = page_.frame_of(placement, band);
    if (!frame) continue;
    const Lettering lettering = fit_lettering(*frame, label, placement, largest_font_);
    draw_lettering(svg_, *frame, lettering);
    if (lettering.font_size > 0) texts.push_back(extent_of(lettering, *frame));
    complete = complete || lettering.complete;
  }
  if (!complete) unlettered_.insert(placement.piece);
}

// A line from `from` to `to` with a tick at each end, and the text beside its middle.
void BoxDrawing::draw_dimension(Point from, Point to, const std::string& text, bool upright) {
  const Point tick = upright ? Point{4, 0} : Point{0, 4};
  svg_.line({from, to}, kRule);
  for (const Point& end : {from, to}) {
    svg_.line({{end.x - tick.x, end.y - tick.y}, {end.x + tick.x, end.y + tick.y}}, kRule);
  }
  const double room = upright ? to.y - from.y : to.x - from.x;
  const double font =
      std::min({kNoteFont * zoom_, 20.0, (room + 2 * kEdge) / std::max(text_width(text), 1.0)});
  svg_.text({(from.x + to.x) / 2 - 3 * tick.x, (from.y + to.y) / 2 - 3 * tick.y}, text, font, {},
            upright);
}

void BoxDrawing::draw_outline(const Band& band) {
  const Frame& frame = band.frame;
  const Point top_left{frame.x, frame.y};
  const Point top_right{frame.x + frame.width, frame.y};
  const Point low_left{frame.x, frame.y + frame.height};
  const Point low_right{top_right.x, low_left.y};
  const bool first = &band == &page_.bands.front();
  const bool last = &band == &page_.bands.back();
  const auto edge = [&](Point from, Point to, bool real) {
    svg_.line({from, to}, real ? R"(stroke="#1f2328" stroke-width="2" stroke-linecap="square")"
                               : R"(stroke="#ffffff" stroke-width="2" stroke-dasharray="5 4")");
  };
  edge(top_left, top_right, !page_.tall || last);
  edge(low_left, low_right, !page_.tall || first);
  edge(top_left, low_left, page_.tall || first);
  edge(top_right, low_right, page_.tall || last);
  const auto position = [](const Number& at) {
    return at.denominator() <= 1000 && at.to_string().find('/') == std::string::npos
               ? at.to_string()
               : decimal(at.to_double(), 4);
  };
  const std::string stretch =
      first && last ? band.end.to_string() : position(band.start) + " to " + position(band.end);
  if (first || !page_.tall) {
    draw_dimension({frame.x, frame.y - 12}, {top_right.x, frame.y - 12},
                   page_.tall ? packing_.box.width.to_string() : stretch, false);
  }
  if (first || page_.tall) {
    draw_dimension({frame.x - 12, frame.y}, {frame.x - 12, low_left.y},
                   page_.tall ? stretch : packing_.box.height.to_string(), true);
  }
}

}  // namespace snug::app
