// Pieces are outlined with box-drawing characters. The drawing keeps which piece touches which, and
// bends the scale a little where a small piece needs a line or a column more.
#include "app/picture/terminal.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <optional>
#include <vector>

#include "app/picture/captions.hpp"
#include "app/picture/usable_area.hpp"
#include "app/strings/words.hpp"

namespace snug::app {
namespace {

constexpr std::size_t kMostPieces = 100;
constexpr int kMostRows = 44;
constexpr int kMostColumns = 160;
constexpr double kCellAspect = 2;  // A character is about twice as high as wide.

constexpr std::string_view kMarginFill = "·";
constexpr std::string_view kBlockedFill = "█";
constexpr std::string_view kFixedFill = "+";

enum Stroke : unsigned { kLeft = 1, kRight = 2, kUp = 4, kDown = 8 };
constexpr std::array<std::string_view, 16> kStrokes = {"░", "─", "─", "─", "│", "┘", "└", "┴",
                                                       "│", "┐", "┌", "┬", "│", "┤", "├", "┼"};
// Light backgrounds among the 256 colours of xterm.
constexpr std::array<int, 18> kBackgrounds = {153, 223, 157, 218, 229, 183, 159, 216, 193,
                                              147, 222, 115, 225, 186, 117, 181, 194, 189};

struct Span {
  Number start;
  Number end;
  int least;  ///< Cells from the start to the end.
};

using Axis = std::map<Number, int>;

// Every edge goes where the scale puts it, or later if a piece before it needs the room.
Axis place_edges(const std::vector<Span>& spans, double scale) {
  Axis axis;
  for (const Span& span : spans) axis.insert({{span.start, 0}, {span.end, 0}});
  int last = 0;
  for (auto& [edge, cell] : axis) {
    cell = std::max(last, static_cast<int>(std::lround(edge.to_double() * scale)));
    for (const Span& span : spans) {
      if (span.end == edge) cell = std::max(cell, axis[span.start] + span.least);
    }
    last = cell;
  }
  return axis;
}

struct Axes {
  Axis columns;
  Axis rows;  ///< From the bottom.

  int width() const { return columns.rbegin()->second + 1; }
  int height() const { return rows.rbegin()->second + 1; }
};

// With `roomy`, a piece that is nearly large enough for its size to be written in it grows to that.
Axes axes_at(const Packing& packing, const std::vector<Placement>& unusable, double scale,
             bool roomy) {
  std::vector<Span> across = {{0, packing.box.width, 2}};
  std::vector<Span> up = {{0, packing.box.height, 2}};
  for (const Placement& placed : packing.placements) {
    const int wanted = cells_of(size_caption(placed.width, placed.height, "x")) + 1;
    const bool grows = roomy && wanted <= placed.width.to_double() * scale + 2.5;
    across.push_back({placed.x, placed.x + placed.width, grows ? wanted : 2});
    up.push_back({placed.y, placed.y + placed.height, roomy ? 2 : 1});
  }
  for (const Placement& area : unusable) {
    across.push_back({area.x, area.x + area.width, 2});
    up.push_back({area.y, area.y + area.height, 2});
  }
  return {place_edges(across, scale), place_edges(up, scale / kCellAspect)};
}

// False if many pieces are so flat that no row is left between their top and bottom lines.
bool is_legible(const Packing& packing, const Axes& axes) {
  const std::size_t flat = std::ranges::count_if(packing.placements, [&](const Placement& placed) {
    return axes.rows.at(placed.y + placed.height) - axes.rows.at(placed.y) < 2;
  });
  return 3 * flat <= packing.placements.size();
}

std::optional<Axes> choose_axes(const Packing& packing, const std::vector<Placement>& unusable,
                                int columns) {
  const double width = packing.box.width.to_double();
  const double height = packing.box.height.to_double();
  const double rows = std::min(8 + 5 * std::sqrt(packing.placements.size()), 36.0);
  const double fullest = std::min((columns - 1) / width, kCellAspect * rows / height);
  for (const bool roomy : {true, false}) {
    for (int percent = 100; percent >= 70; percent -= 3) {
      const double scale = fullest * percent / 100;
      const Axes axes = axes_at(packing, unusable, scale, roomy);
      const double bend = roomy ? 1.1 : 1.3;
      if (axes.width() <= std::min<double>(columns, bend * scale * width + 8) &&
          axes.height() <= std::min<double>(kMostRows, bend * scale * height / kCellAspect + 6) &&
          is_legible(packing, axes)) {
        return axes;
      }
    }
  }
  return std::nullopt;
}

class Canvas {
 public:
  explicit Canvas(const Axes& axes)
      : axes_(axes), cells_(axes.height(), std::vector<Cell>(axes.width())) {
    outline({0, axes.width() - 1, 0, axes.height() - 1});
  }

  // Outlines and pieces cover the shading, whenever they are drawn.
  void shade(const Placement& unusable, std::string_view fill) {
    const Area area = area_of(unusable);
    for (int row = area.top; row <= area.bottom; ++row) {
      for (int column = area.left; column <= area.right; ++column) cells_[row][column].shade = fill;
    }
  }

  void draw(const Placement& placed, const std::string& label, int background, bool fixed) {
    const Area area = area_of(placed);
    outline(area);
    for (int row = area.top + 1; row < area.bottom; ++row) {
      for (int column = area.left + 1; column < area.right; ++column) {
        cells_[row][column] = {0, background, std::string(fixed ? kFixedFill : " ")};
      }
    }
    const int room = area.right - area.left - 1;
    std::vector<std::string> lines;
    if (!label.empty() && (room >= 4 || cells_of(label) <= room)) {
      lines.push_back(shortened(label, room));
    }
    const std::string size = size_caption(placed.width, placed.height, "x");
    const std::size_t cross = std::min(size.find('x'), size.size());
    if (cells_of(size) <= room) {
      lines.push_back(size);
    } else if (static_cast<int>(std::max(cross, size.size() - cross)) <= room &&
               static_cast<int>(lines.size()) + 2 < area.bottom - area.top) {
      lines.insert(lines.end(), {size.substr(0, cross), size.substr(cross)});
    }
    if (lines.empty() && std::ranges::all_of(label, is_ascii) &&
        std::ssize(label) < area.bottom - area.top) {
      for (const char letter : label) lines.emplace_back(1, letter);  // Down a narrow piece.
    }
    const int count = std::min(static_cast<int>(lines.size()), area.bottom - area.top - 1);
    for (int line = 0; line < count; ++line) {
      write((area.top + area.bottom + 1 - count) / 2 + line,
            area.left + 1 + (room - cells_of(lines[line])) / 2, lines[line]);
    }
  }

  std::string text(bool colour) const {
    std::string text;
    for (const std::vector<Cell>& row : cells_) {
      int shown = 0;
      for (const Cell& cell : row) {
        if (colour && cell.background != shown) {
          shown = cell.background;
          text += shown == 0 ? "\x1b[0m" : "\x1b[38;5;16;48;5;" + std::to_string(shown) + "m";
        }
        if (cell.background != 0) {
          text += cell.text;
        } else {
          text += cell.strokes == 0 ? cell.shade : kStrokes[cell.strokes];
        }
      }
      text += '\n';
    }
    return text;
  }

 private:
  struct Area {
    int left;
    int right;
    int top;
    int bottom;
  };

  struct Cell {
    unsigned strokes = 0;
    int background = 0;  ///< 0 outside the pieces.
    std::string text{};
    std::string_view shade = kStrokes[0];  ///< Shown where there is no piece and no outline.
  };

  Area area_of(const Placement& placed) const {
    const int floor = axes_.height() - 1;
    return {axes_.columns.at(placed.x), axes_.columns.at(placed.x + placed.width),
            floor - axes_.rows.at(placed.y + placed.height), floor - axes_.rows.at(placed.y)};
  }

  void outline(const Area& area) {
    for (int column = area.left; column < area.right; ++column) {
      for (const int row : {area.top, area.bottom}) {
        cells_[row][column].strokes |= kRight;
        cells_[row][column + 1].strokes |= kLeft;
      }
    }
    for (int row = area.top; row < area.bottom; ++row) {
      for (const int column : {area.left, area.right}) {
        cells_[row][column].strokes |= kDown;
        cells_[row + 1][column].strokes |= kUp;
      }
    }
  }

  // The whole text is stored in its first cell. The other cells that it covers are left empty.
  void write(int row, int column, const std::string& text) {
    const int cells = cells_of(text);
    for (int covered = 0; covered < cells; ++covered) {
      cells_[row][column + covered].text = covered == 0 ? text : "";
    }
  }

  const Axes& axes_;
  std::vector<std::vector<Cell>> cells_;
};

}  // namespace

std::string draw_packing(const Instance& instance, const Packing& packing, int columns,
                         bool colour) {
  if (packing.placements.empty() || packing.placements.size() > kMostPieces || columns < 3 ||
      sheet_count(packing) > 1) {
    return {};
  }
  const std::vector<Placement> margin = margin_in(instance, packing.box);
  const std::vector<Placement> blocked = blocked_in(instance, packing.box);
  if (blocked.size() > kMostPieces) return {};
  std::vector<Placement> unusable = margin;
  unusable.insert(unusable.end(), blocked.begin(), blocked.end());
  const std::optional<Axes> axes = choose_axes(packing, unusable, std::min(columns, kMostColumns));
  if (!axes) return {};
  const std::vector<std::size_t> ranks = size_ranks(instance);
  Canvas canvas(*axes);
  for (const Placement& side : margin) canvas.shade(side, kMarginFill);
  for (const Placement& area : blocked) canvas.shade(area, kBlockedFill);
  bool any_fixed = false;
  for (const Placement& placed : packing.placements) {
    const Piece& piece = instance.pieces[placed.piece];
    any_fixed = any_fixed || piece.position;
    canvas.draw(placed, label_caption(piece.label),
                kBackgrounds[ranks[placed.piece] % kBackgrounds.size()],
                piece.position.has_value());
  }
  std::string legend;
  if (!margin.empty()) legend += "  " + std::string(kMarginFill) + " margin";
  if (!blocked.empty()) legend += "  " + std::string(kBlockedFill) + " blocked";
  if (any_fixed) legend += "  " + std::string(kFixedFill) + " fixed";
  return canvas.text(colour) + (legend.empty() ? "" : shortened(legend, columns) + "\n");
}

}  // namespace snug::app
