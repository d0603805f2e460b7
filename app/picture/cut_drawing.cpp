#include "app/picture/cut_drawing.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <optional>
#include <string>
#include <utility>

namespace snug::app {
namespace {

constexpr double kCutWidth = 2.6;                  // In pixels; thinner on a crowded sheet.
constexpr double kSmallestNumber = 8;              // The smallest font that is still legible.
constexpr int kMostSteps = 12;                     // Places tried to each side of a cut's middle.
constexpr int kMostCalloutRings = 6;               // Further out, a pointer is hard to follow.
constexpr std::size_t kMostCutsForCallouts = 400;  // With more, pointers would hide the pieces.

// The part of a cut that lies in one band. It runs from the top left to the bottom right.
struct Stroke {
  std::size_t cut;
  Point from;
  Point to;

  double length() const { return to.x - from.x + to.y - from.y; }
  // The point that lies this far beyond the middle.
  Point at(double distance) const {
    const double share = 0.5 + (length() > 0 ? distance / length() : 0);
    return {from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
  }
};

std::vector<Stroke> strokes_of(const Page& page, const Packing& sheet, const Number& gap) {
  std::vector<Stroke> strokes;
  for (std::size_t index = 0; index < sheet.cuts.size(); ++index) {
    const Cut& cut = sheet.cuts[index];
    const bool upright = cut.x1 == cut.x2;
    // The kerf may overhang the sheet.
    const auto middle = [&](const Number& at, const Number& side) {
      return (std::max(at, Number(0)) + std::min(at + gap, side)) / 2;
    };
    const Placement line =
        upright ? Placement{0, middle(cut.x1, sheet.box.width), cut.y1, 0, cut.y2 - cut.y1}
                : Placement{0, cut.x1, middle(cut.y1, sheet.box.height), cut.x2 - cut.x1, 0};
    for (const Band& band : page.bands) {
      if (const std::optional<Frame> frame = page.frame_of(line, band))
        strokes.push_back(
            {index, {frame->x, frame->y}, {frame->x + frame->width, frame->y + frame->height}});
    }
  }
  return strokes;
}

// Frames, filed under the squares of a grid so that a question looks only at those nearby.
class FrameIndex {
 public:
  void add(const Frame& frame) {
    for_each_square(frame, [&](Square square) { frames_[square].push_back(frame); });
  }

  // The area that `frame` shares with the others.
  double overlap(const Frame& frame) const {
    double area = 0;
    for_each_square(frame, [&](Square square) {
      const auto found = frames_.find(square);
      if (found == frames_.end()) return;
      for (const Frame& other : found->second) {
        const Point corner{std::max(frame.x, other.x), std::max(frame.y, other.y)};
        const double width = std::min(frame.x + frame.width, other.x + other.width) - corner.x;
        const double height = std::min(frame.y + frame.height, other.y + other.height) - corner.y;
        // Several squares may hold both frames, but only one has this corner.
        if (width > 0 && height > 0 && square_of(corner) == square) area += width * height;
      }
    });
    return area;
  }

 private:
  using Square = std::pair<int, int>;

  static Square square_of(Point point) {
    constexpr double kSide = 48;
    return {static_cast<int>(std::floor(point.x / kSide)),
            static_cast<int>(std::floor(point.y / kSide))};
  }

  template <typename Visit>
  static void for_each_square(const Frame& frame, Visit visit) {
    const Square first = square_of({frame.x, frame.y});
    const Square last = square_of({frame.x + frame.width, frame.y + frame.height});
    for (int column = first.first; column <= last.first; ++column) {
      for (int row = first.second; row <= last.second; ++row) visit(Square{column, row});
    }
  }

  std::map<Square, std::vector<Frame>> frames_;
};

// A cut's number in its frame.
struct Tag {
  std::string text;
  double font = 0;
  Frame frame{};
  std::optional<Point> points_to{};  // If it stands beside its cut.
};

class TagPlacer {
 public:
  TagPlacer(const Page& page, const std::vector<Stroke>& strokes, const std::vector<Frame>& texts,
            double font)
      : page_(page), font_(font), with_callouts_(strokes.size() <= kMostCutsForCallouts) {
    for (const Frame& text : texts) avoided_.add(text);
    // Where two cuts meet, a number could belong to either.
    for (const Stroke& stroke : strokes) {
      for (const Point& end : {stroke.from, stroke.to}) avoided_.add(Frame::around(end, 4, 4));
    }
  }

  // The first place that hides nothing: on the cut, in ever smaller fonts, and then beside it.
  // Failing that, the place that hides least.
  std::optional<Tag> place(const Stroke& stroke) {
    best_.reset();
    const std::string text = std::to_string(stroke.cut + 1);
    bool clear = false;
    for (double font = font_; font > kSmallestNumber && !clear; font *= 0.8)
      clear = try_on_cut(stroke, text, font);
    clear = clear || try_on_cut(stroke, text, kSmallestNumber);
    if (!clear && with_callouts_)
      try_beside_cut(stroke, text, std::max(font_ / 2, kSmallestNumber));
    if (best_) {
      const Frame& frame = best_->frame;
      tags_.add(Frame::around(frame.centre(), frame.width + 2, frame.height + 2));
    }
    return best_;
  }

 private:
  static Frame frame_at(Point centre, const std::string& text, double font) {
    return Frame::around(centre, font * std::max(text_width(text) + 0.3, 1.2), font * 1.2);
  }

  // Keeps the tag if it is the best so far. Returns whether it hides nothing.
  bool offer(const Tag& tag) {
    if (tags_.overlap(tag.frame) > 0) return false;
    const double hidden = avoided_.overlap(tag.frame);
    if (!best_ || hidden < least_hidden_) {
      best_ = tag;
      least_hidden_ = hidden;
    }
    return hidden == 0;
  }

  bool try_on_cut(const Stroke& stroke, const std::string& text, double font) {
    const Frame size = frame_at({}, text, font);
    const double reach =
        (stroke.length() - (stroke.from.x == stroke.to.x ? size.height : size.width)) / 2 - 2;
    if (reach < 0) return false;
    const int steps = std::min(static_cast<int>(std::ceil(2 * reach / font)), kMostSteps);
    for (int step = 0; step <= steps; ++step) {
      const double distance = step == 0 ? 0 : reach * step / steps;
      if (offer({text, font, frame_at(stroke.at(-distance), text, font)}) ||
          (step > 0 && offer({text, font, frame_at(stroke.at(distance), text, font)}))) {
        return true;
      }
    }
    return false;
  }

  void try_beside_cut(const Stroke& stroke, const std::string& text, double font) {
    const Point target = stroke.at(0);
    for (int ring = 1; ring <= kMostCalloutRings; ++ring) {
      const int places = 8 * ring;
      for (int place = 0; place < places; ++place) {
        const double angle = 2 * std::numbers::pi * (place + 0.5) / places;
        const double radius = 1.9 * font * ring;
        const Frame frame = frame_at(
            {target.x + radius * std::cos(angle), target.y + radius * std::sin(angle)}, text, font);
        // Above the box and to its left stand its dimensions.
        const bool on_page = frame.x >= kPageMargin && frame.y >= kPageMargin &&
                             frame.x + frame.width <= page_.right + kEdge &&
                             frame.y + frame.height <= page_.bottom;
        if (on_page && offer({text, font, frame, target})) return;
      }
    }
  }

  const Page& page_;
  double font_;
  bool with_callouts_;
  FrameIndex tags_;
  FrameIndex avoided_;
  std::optional<Tag> best_;
  double least_hidden_ = 0;
};

// A line stops a little short of its ends, so that at a junction one sees which cut runs through.
void draw_strokes(SvgWriter& svg, const std::vector<Stroke>& strokes) {
  const double width =
      std::clamp(30 / std::sqrt(static_cast<double>(strokes.size() + 1)), 0.2, kCutWidth);
  svg.open_group(R"(class="cuts" stroke="#000000" stroke-width=")" + decimal(width) + '"');
  for (const Stroke& stroke : strokes) {
    const double reach = std::max(stroke.length() / 2 - 2 * width, stroke.length() / 4);
    svg.line({stroke.at(-reach), stroke.at(reach)});
  }
  svg.close_group();
}

// White on black, so that no number is taken for a piece's text, with or without colour.
void draw_tags(SvgWriter& svg, const std::vector<Tag>& tags) {
  svg.open_group(R"(class="cut-numbers" fill="#000000" font-weight="bold")");
  for (const Tag& tag : tags) {
    if (!tag.points_to) continue;
    svg.line({tag.frame.centre(), *tag.points_to}, R"(stroke="#000000" stroke-width="0.6")");
    svg.circle(*tag.points_to, 1.6, {}, "cut " + tag.text);
  }
  for (const Tag& tag : tags) {
    svg.rectangle(tag.frame, "rx=\"" + decimal(tag.font / 2.5) + '"');
    svg.text(tag.frame.centre(), tag.text, tag.font, R"(fill="#ffffff")");
  }
  svg.close_group();
}

}  // namespace

std::size_t draw_cuts(SvgWriter& svg, const Page& page, const Packing& sheet, const Number& gap,
                      const std::vector<Frame>& texts, double font) {
  std::vector<Stroke> strokes = strokes_of(page, sheet, gap);
  draw_strokes(svg, strokes);
  // Short cuts have the fewest places to choose from, so they choose first. On a sheet too crowded
  // for all numbers, the long cuts matter more.
  const double sign = strokes.size() <= kMostCutsForCallouts ? 1 : -1;
  std::ranges::stable_sort(strokes, {},
                           [&](const Stroke& stroke) { return sign * stroke.length(); });
  const double room_for_each =
      std::sqrt(page.right * page.bottom / static_cast<double>(sheet.cuts.size()));
  TagPlacer placer(page, strokes, texts, std::min(font, room_for_each / 5));
  std::vector<Tag> tags;
  std::vector<bool> numbered(sheet.cuts.size());
  for (const Stroke& stroke : strokes) {
    if (std::optional<Tag> tag = placer.place(stroke)) {
      tags.push_back(std::move(*tag));
      numbered[stroke.cut] = true;
    }
  }
  draw_tags(svg, tags);
  return std::count(numbered.begin(), numbered.end(), false);
}

}  // namespace snug::app
