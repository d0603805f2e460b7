#include "app/picture/lettering.hpp"

#include <algorithm>
#include <utility>

#include "app/picture/captions.hpp"

namespace snug::app {
namespace {

using TextLines = std::vector<std::string>;

constexpr double kSmallestFont = 8;
constexpr double kLineHeight = 1.2;
constexpr double kSizeBelowLabel = 0.85;  // The size's font, against the label's.
constexpr std::size_t kMostLabelLines = 4;

double size_scale(const Lettering& lettering) {
  return lettering.label_lines.empty() ? 1 : kSizeBelowLabel;
}

// In font sizes.
double height_of(const Lettering& lettering) {
  return kLineHeight * (static_cast<double>(lettering.label_lines.size()) +
                        size_scale(lettering) * static_cast<double>(lettering.size_lines.size()));
}

double width_of(const Lettering& lettering) {
  double width = 0;
  for (const std::string& line : lettering.label_lines) width = std::max(width, text_width(line));
  for (const std::string& line : lettering.size_lines) {
    width = std::max(width, size_scale(lettering) * text_width(line));
  }
  return width;
}

// Breaks at the spaces that come closest to making `count` lines of one length.
TextLines wrapped(std::string_view text, std::size_t count) {
  TextLines lines;
  for (; count > 1; --count) {
    const std::size_t ideal = text.size() / count;
    const std::size_t before = text.rfind(' ', ideal);
    const std::size_t after = text.find(' ', ideal);
    const std::size_t at = before <= ideal && ideal - before < after - ideal ? before : after;
    if (at == std::string_view::npos) break;
    lines.emplace_back(text.substr(0, at));
    text.remove_prefix(at + 1);
  }
  lines.emplace_back(text);
  return lines;
}

// Keeps the lettering with the largest font. Each font size is multiplied by a weight first, so a
// less wanted lettering wins only if it is clearly larger.
class BestLettering {
 public:
  BestLettering(const Frame& frame, double largest_font)
      : frame_(frame), largest_font_(largest_font) {}

  void offer(Lettering lettering, double weight) {
    const double width = width_of(lettering) + 0.35;
    const double height = height_of(lettering);
    for (const bool upright : {false, true}) {
      const double along = (upright ? frame_.height : frame_.width) - 1;
      const double across = (upright ? frame_.width : frame_.height) - 1;
      const double most = std::min(along / width, across / height);
      // Where there is room, some of it stays as a margin.
      lettering.font_size = std::min({most, std::max(0.8 * most, 11.0), largest_font_});
      lettering.upright = upright;
      const double score = lettering.font_size * weight * (upright ? 0.75 : 1);
      if (lettering.font_size >= kSmallestFont && score > score_) {
        score_ = score;
        best_ = lettering;
      }
    }
  }

  bool has_winner() const { return score_ > 0; }
  const Lettering& winner() const { return best_; }

 private:
  Frame frame_;
  double largest_font_;
  double score_ = 0;
  Lettering best_;
};

}  // namespace

Lettering fit_lettering(const Frame& frame, const std::string& label, const Placement& placement,
                        double largest_font) {
  if (std::min(frame.width, frame.height) < kSmallestFont) return {};
  const std::string width = placement.width.to_string();
  const std::string height = placement.height.to_string();
  const std::string size =
      label.empty() ? size_caption(placement.width, placement.height, "×") : width + "×" + height;
  BestLettering candidates(frame, largest_font);
  const auto offer_size_alone = [&](bool complete) {
    candidates.offer({{}, {size}, 0, false, complete}, 1);
    if (size != width) candidates.offer({{}, {width, "×" + height}, 0, false, complete}, 0.6);
  };
  if (label.empty()) {
    offer_size_alone(true);
    return candidates.winner();
  }
  for (std::size_t count = 1; count <= kMostLabelLines; ++count) {
    candidates.offer({wrapped(label, count), {size}, 0, false, true},
                     1 - 0.1 * static_cast<double>(count - 1));
  }
  candidates.offer({{label + ", " + size}, {}, 0, false, true}, 0.85);
  for (int cells = std::min(cells_of(label) - 1, 80); cells >= 5 && !candidates.has_winner();
       cells = cells * 4 / 5) {
    candidates.offer({{shortened(label, cells)}, {size}}, 1);
  }
  if (!candidates.has_winner()) candidates.offer({{label}, {}}, 1);
  if (!candidates.has_winner()) offer_size_alone(false);
  return candidates.winner();
}

Frame extent_of(const Lettering& lettering, const Frame& frame) {
  double width = width_of(lettering) * lettering.font_size;
  double height = height_of(lettering) * lettering.font_size;
  if (lettering.upright) std::swap(width, height);
  return Frame::around(frame.centre(), width, height);
}

void draw_lettering(SvgWriter& svg, const Frame& frame, const Lettering& lettering) {
  double offset = -height_of(lettering) * lettering.font_size / 2;
  const auto draw = [&](const TextLines& lines, double font_size, std::string_view style) {
    for (const std::string& line : lines) {
      Point at = frame.centre();
      (lettering.upright ? at.x : at.y) += offset + kLineHeight * font_size / 2;
      svg.text(at, line, font_size, style, lettering.upright);
      offset += kLineHeight * font_size;
    }
  };
  draw(lettering.label_lines, lettering.font_size, {});
  draw(lettering.size_lines, lettering.font_size * size_scale(lettering),
       lettering.label_lines.empty() ? "" : R"(fill="#3d444d")");
}

}  // namespace snug::app
