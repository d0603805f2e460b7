// Writes SVG elements. All text is escaped here, so nothing a user wrote can become markup.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace snug::app {

/// In pixels, from the top left corner.
struct Point {
  double x = 0;
  double y = 0;
};

struct Frame {
  double x = 0;
  double y = 0;
  double width = 0;
  double height = 0;

  static Frame around(Point centre, double width, double height) {
    return {centre.x - width / 2, centre.y - height / 2, width, height};
  }
  Point centre() const { return {x + width / 2, y + height / 2}; }
};

/// `style` is always a list of attributes that the program wrote, such as `fill="none"`.
class SvgWriter {
 public:
  void open_group(std::string_view style);
  void close_group();
  void rectangle(const Frame& frame, std::string_view style, std::string_view tooltip = {});
  void line(const std::vector<Point>& points, std::string_view style = {});
  void circle(Point centre, double radius, std::string_view style, std::string_view tooltip);
  /// `at` is at the text's mid height. Upright text reads from the bottom to the top.
  void text(Point at, std::string_view content, double size, std::string_view style = {},
            bool upright = false);

  /// The whole document, on white. kHatching is defined in it.
  std::string finish(double width, double height, std::string_view title) const;

 private:
  void end_shape(std::string_view name, std::string_view style, std::string_view tooltip);

  std::string body_;
};

inline constexpr std::string_view kHatching = "fill=\"url(#waste)\"";

/// With at most `places` decimals, and no trailing zeros.
std::string decimal(double value, int places = 2);

/// How wide the text is at a font size of 1, at most, in the usual sans-serif fonts.
double text_width(std::string_view text);

/// `count` light colours as "#rrggbb", all different. Consecutive ones differ strongly.
std::vector<std::string> palette(std::size_t count);

}  // namespace snug::app
