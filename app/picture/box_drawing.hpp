// One box of an SVG picture: its pieces with their text, its outline and its cuts.
#pragma once

#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "app/picture/page.hpp"
#include "app/picture/svg_writer.hpp"
#include "snug/instance.hpp"

namespace snug::app {

inline constexpr double kNoteFont = 15;
inline constexpr std::string_view kMarginStyle = R"(fill="#c4cad1")";
inline constexpr std::string_view kBlockedStyle = R"(fill="#3d444d")";

/// "600 × 400".
std::string sides(const Number& width, const Number& height);

/// The label, if there is one, and the sides.
std::string piece_name(const Piece& piece, const Number& width, const Number& height);

/// A red frame inside the piece, so that it hides nothing of its neighbours.
void mark_as_fixed(SvgWriter& svg, const Frame& frame);

/// Draws the sheets of one packing with one scale, one set of colours and one size of text.
class BoxDrawing {
 public:
  /// Notes are drawn larger by the factor `zoom`. The arguments must outlive the drawing.
  BoxDrawing(SvgWriter& svg, const Instance& instance, const Packing& packing, const Page& page,
             double zoom);

  /// Draws one sheet where the page has its bands.
  void draw(const Packing& sheet, bool hatched);

  /// Pieces of one size have one rank and one colour.
  std::size_t rank_of(std::size_t piece) const { return ranks_[piece]; }
  std::string fill_of_rank(std::size_t rank) const { return "fill=\"" + colours_[rank] + '"'; }

  /// What has had no room for its text so far.
  const std::set<std::size_t>& unlettered() const { return unlettered_; }
  std::size_t unnumbered_cuts() const { return unnumbered_cuts_; }

 private:
  void draw_area(const Placement& area, std::string_view style, const std::string& tooltip);
  void draw_unusable_area();
  void draw_pieces(const Packing& sheet);
  void letter(const Placement& placement, std::vector<Frame>& texts);
  void draw_dimension(Point from, Point to, const std::string& text, bool upright);
  void draw_outline(const Band& band);

  SvgWriter& svg_;
  const Instance& instance_;
  const Packing& packing_;
  const Page& page_;
  double zoom_;
  /// The font that fits the median piece. Larger pieces use it too, so that the text looks even.
  double largest_font_;
  std::vector<std::size_t> ranks_;
  std::vector<std::string> colours_;
  std::set<std::size_t> unlettered_;
  std::size_t unnumbered_cuts_ = 0;
};

}  // namespace snug::app
