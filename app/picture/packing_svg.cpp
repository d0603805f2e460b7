// The whole picture of a packing: where its sheets go, their titles, and the notes below them.
#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "app/picture/box_drawing.hpp"
#include "app/picture/captions.hpp"
#include "app/picture/page.hpp"
#include "app/picture/sheets.hpp"
#include "app/picture/svg.hpp"
#include "app/picture/svg_writer.hpp"
#include "app/picture/usable_area.hpp"

namespace snug::app {
namespace {

constexpr std::size_t kMostKeys = 120;
constexpr double kKeyFont = 13;
constexpr double kTitleFont = 19;
constexpr double kPaperAspect = 297.0 / 210;  // Of upright A4.
// Text that grew further with the number of sheets would no longer fit the pieces.
constexpr double kMostZoomForSheets = 1.5;

// The share of the usable area that no piece covers; exactly 0 only for a perfect packing.
double waste_of(const Instance& instance, const Packing& packing) {
  const std::vector<Box> strips = usable_strips(instance, packing.box);
  const std::size_t sheets = sheet_count(packing);
  const auto sum = [](const auto& rectangles, auto measure) {
    decltype(measure(Number())) area{};
    for (const auto& each : rectangles) area = area + measure(each.width) * measure(each.height);
    return area;
  };
  try {
    const auto exact = [](const Number& length) { return length; };
    const Number usable = sum(strips, exact) * sheets;
    if (usable == 0) return 0;
    return (usable - sum(packing.placements, exact)).to_double() / usable.to_double();
  } catch (const InputError&) {  // The exact areas outgrow 128 bits.
    const auto rough = [](const Number& length) { return length.to_double(); };
    return std::max(
        1 - sum(packing.placements, rough) / sum(strips, rough) / static_cast<double>(sheets), 0.0);
  }
}

// Viewers shrink a large page to fit, so its notes are drawn larger by this factor.
double zoom_of(const Page& page, std::size_t sheets) {
  const double of_one = std::sqrt(page.right * page.bottom) / 1100;
  const double of_all = of_one * std::sqrt(static_cast<double>(sheets));
  return std::max({1.0, of_one, std::min(of_all, kMostZoomForSheets)});
}

// How many cells of this size go in a row, so that they print as large as they can on one page.
std::size_t cells_in_a_row(std::size_t cells, double width, double height) {
  const auto paper_width = [&](std::size_t columns) {
    const std::size_t rows = (cells + columns - 1) / columns;
    return std::max(static_cast<double>(columns) * width,
                    static_cast<double>(rows) * height / kPaperAspect);
  };
  std::size_t best = 1;
  for (std::size_t columns = 2; columns <= cells; ++columns) {
    if (paper_width(columns) < paper_width(best)) best = columns;
  }
  return best;
}

class Picture {
 public:
  Picture(const Instance& instance, const Packing& packing, bool as_sheets)
      : instance_(instance), packing_(packing), titled_(as_sheets || sheets_ > 1) {}

  std::string draw() {
    right_ = page_.right;
    double bottom = page_.bottom;
    if (titled_) {
      bottom = draw_sheets();
    } else {
      boxes_.draw(packing_, waste_ > 0);
    }
    const std::string caption = describe();
    bottom = draw_note(caption, bottom + 26 * zoom_);
    if (!packing_.cuts.empty()) bottom = draw_note(describe_cuts(), bottom + 22 * zoom_);
    bottom = draw_legend(bottom);
    bottom = draw_key(bottom + 4 * zoom_);
    return svg_.finish(right_ + kEdge, bottom + kEdge, caption);
  }

 private:
  // In rows, each below its title. Gives the bottom of the last.
  double draw_sheets() {
    const std::vector<Packing> sheets = split_into_sheets(packing_);
    const long double usable = usable_area(instance_, packing_.box);
    const double font = kTitleFont * zoom_;
    const double width = std::max(page_.right, 20 * font) + kEdge;
    const double height = page_.bottom + 2.2 * font;
    const std::size_t columns = cells_in_a_row(sheets.size(), width, height);
    for (std::size_t number = 0; number < sheets.size(); ++number) {
      const std::size_t row = number / columns;
      const Point corner{static_cast<double>(number % columns) * width,
                         static_cast<double>(row) * height + 2.2 * font};
      svg_.open_group("id=\"sheet-" + std::to_string(number) + "\" transform=\"translate(" +
                      decimal(corner.x) + " " + decimal(corner.y) + ")\"");
      const std::string title = "Sheet " + std::to_string(number) + ": " +
                                sheet_caption(instance_, sheets[number], usable);
      const double room = width - kEdge - kPageMargin;
      svg_.text({kPageMargin, -0.4 * font}, title, std::min(font, room / text_width(title)),
                R"(font-weight="bold")");
      boxes_.draw(sheets[number], waste_ > 0);
      svg_.close_group();
    }
    right_ = static_cast<double>(columns) * width - kEdge;
    const std::size_t rows = (sheets.size() + columns - 1) / columns;
    return static_cast<double>(rows) * height;
  }

  double draw_note(const std::string& text, double y) {
    right_ = std::max(right_, kPageMargin + text_width(text) * kNoteFont * zoom_);
    svg_.text({kPageMargin, y}, text, kNoteFont * zoom_);
    return y;
  }

  std::string describe_cuts() const {
    std::string text = std::string("Saw the cuts ") + (sheets_ > 1 ? "of each sheet " : "") +
                       "in the order of their numbers";
    if (boxes_.unnumbered_cuts() == 0) return text;
    return text + "; " + std::to_string(boxes_.unnumbered_cuts()) +
           " had no room for one, but the JSON report lists all";
  }

  // Names the marks that occur, in a line below `top`. Gives the new bottom.
  double draw_legend(double top) {
    const double font = kKeyFont * zoom_;
    Point at{kPageMargin, top};
    // With no style, the sample is the frame of a fixed piece.
    const auto add = [&](std::string_view style, const std::string& text) {
      at.y = top + 1.9 * font;
      const Frame sample{at.x, at.y - font / 2, font, font};
      style.empty() ? mark_as_fixed(svg_, sample) : svg_.rectangle(sample, style);
      svg_.text({at.x + 1.4 * font, at.y}, text, font);
      at.x += (text_width(text) + 2.4) * font;
      right_ = std::max(right_, at.x);
    };
    const auto is_fixed = [](const Piece& piece) { return piece.position.has_value(); };
    if (instance_.margin != 0) add(kMarginStyle, "margin " + instance_.margin.to_string());
    if (!blocked_in(instance_, packing_.box).empty()) add(kBlockedStyle, "blocked");
    if (std::ranges::any_of(instance_.pieces, is_fixed)) add({}, "fixed");
    return at.y;
  }

  std::string describe() const {
    const std::size_t count = packing_.placements.size();
    std::string text = std::to_string(count) + (count == 1 ? " piece" : " pieces") +
                       (!titled_       ? " in "
                        : sheets_ == 1 ? " on 1 sheet of "
                                       : " on " + std::to_string(sheets_) + " sheets of ") +
                       sides(packing_.box.width, packing_.box.height);
    if (!instance_.unit.empty()) text += " " + label_caption(instance_.unit);
    if (instance_.gap > 0) text += ", gap " + instance_.gap.to_string();
    if (waste_ <= 0) {
      text += ", no waste";
    } else {
      const double percent = 100 * waste_;
      text += ", " +
              (percent < 0.1    ? "under 0.1"
               : percent > 99.9 ? "over 99.9"
                                : decimal(percent, 1)) +
              "% waste (hatched)";
    }
    if (has_unusable_area(instance_)) text += " in the usable area";
    if (page_.bands.size() > 1) text += "; in " + std::to_string(page_.bands.size()) + " parts";
    if (page_.across != page_.along) text += page_.tall ? "; width enlarged" : "; height enlarged";
    return text;
  }

  // Names, by their colour, the pieces that had no room for their text. Gives the new bottom.
  double draw_key(double top) {
    std::vector<std::pair<std::size_t, std::string>> keys;
    std::set<std::string> named;
    for (const std::size_t index : boxes_.unlettered()) {
      const Piece& piece = instance_.pieces[index];
      const std::string name = piece_name(piece, piece.width, piece.height);
      if (named.insert(name).second) keys.emplace_back(boxes_.rank_of(index), name);
      if (keys.size() > kMostKeys) return top;  // So many colours cannot be told apart.
    }
    if (keys.empty()) return top;
    std::ranges::sort(keys);
    const double font = kKeyFont * zoom_;
    const std::string heading = "Too small to letter:";
    Point at{kPageMargin, top + 1.7 * font};
    svg_.text(at, heading, font);
    at.x += (text_width(heading) + 0.5) * font;
    for (const auto& [rank, name] : keys) {
      const std::string text = shortened(name, 160);
      const double width = (text_width(text) + 1.4) * font;
      if (at.x + width > right_) at = {kPageMargin, at.y + 1.7 * font};
      right_ = std::max(right_, at.x + width);
      svg_.rectangle({at.x, at.y - font / 2, font, font},
                     boxes_.fill_of_rank(rank) + R"( stroke="#2f363d" stroke-width="0.7")");
      svg_.text({at.x + 1.4 * font, at.y}, text, font);
      at.x += width + 0.7 * font;
    }
    return at.y;
  }

  const Instance& instance_;
  const Packing& packing_;
  std::size_t sheets_ = sheet_count(packing_);
  bool titled_;
  Page page_ = lay_out_page(packing_);
  double waste_ = waste_of(instance_, packing_);
  double zoom_ = zoom_of(page_, sheets_);
  double right_ = 0;
  SvgWriter svg_;
  BoxDrawing boxes_{svg_, instance_, packing_, page_, zoom_};
};

}  // namespace

std::string packing_svg(const Instance& instance, const Packing& packing, bool as_sheets) {
  return Picture(instance, packing, as_sheets).draw();
}

}  // namespace snug::app
