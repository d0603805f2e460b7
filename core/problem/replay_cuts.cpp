// A cut takes its kerf out of one panel. Panels lie at least the gap apart, so a kerf that
// overhangs its panel meets no other. A piece that ends up as a panel has therefore been touched by
// no kerf.
#include "core/problem/replay_cuts.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <tuple>

namespace snug {
namespace {

struct Span {
  Number from;
  Number to;

  auto operator<=>(const Span&) const = default;
};

class Saw {
 public:
  Saw(const Packing& packing, const Number& gap, std::vector<std::size_t> pieces)
      : placements_(packing.placements),
        gap_(gap),
        pieces_(std::move(pieces)),
        freed_(pieces_.size()) {
    std::ranges::sort(pieces_, {}, [&](std::size_t index) { return corner_of(index); });
    add_panel(true, {0, packing.box.height}, {0, packing.box.width});
  }

  // False unless the cut runs from edge to edge of a panel, and takes something off it.
  bool make(const Cut& cut) {
    const bool upright = cut.x1 == cut.x2;
    if (!upright && cut.y1 != cut.y2) return false;
    const Span along = upright ? Span{cut.y1, cut.y2} : Span{cut.x1, cut.x2};
    const Number& line = upright ? cut.x1 : cut.y1;
    Panels& panels = panels_for(upright);
    const auto panel = panels.upper_bound({along, line});
    if (panel == panels.end() || panel->first.first != along) return false;
    const Span across{panel->second, panel->first.second};
    const Number beyond = line + gap_;
    if (beyond <= across.from) return false;
    panels.erase(panel);
    panels_for(!upright).erase({across, along.to});
    if (across.from < line) add_panel(upright, along, {across.from, line});
    if (beyond < across.to) add_panel(upright, along, {beyond, across.to});
    return true;
  }

  std::optional<std::size_t> piece_not_freed() const {
    const auto first = std::find(freed_.begin(), freed_.end(), false);
    if (first == freed_.end()) return std::nullopt;
    return pieces_[static_cast<std::size_t>(first - freed_.begin())];
  }

 private:
  // From a panel's span along the cut and its end across the cut, to its start across the cut.
  using Panels = std::map<std::pair<Span, Number>, Number>;

  Panels& panels_for(bool upright) { return panels_[upright ? 0 : 1]; }

  std::tuple<const Number&, const Number&> corner_of(std::size_t index) const {
    return {placements_[index].x, placements_[index].y};
  }

  // A panel that is a piece is put aside, so that no later cut finds it.
  void add_panel(bool upright, const Span& along, const Span& across) {
    if (upright ? frees_piece(across, along) : frees_piece(along, across)) return;
    panels_for(upright).insert({{along, across.to}, across.from});
    panels_for(!upright).insert({{across, along.to}, along.from});
  }

  bool frees_piece(const Span& x, const Span& y) {
    const auto found = std::ranges::lower_bound(
        pieces_, std::tie(x.from, y.from), {}, [&](std::size_t index) { return corner_of(index); });
    if (found == pieces_.end()) return false;
    const Placement& piece = placements_[*found];
    if (x != Span{piece.x, piece.x + piece.width} || y != Span{piece.y, piece.y + piece.height})
      return false;
    freed_[static_cast<std::size_t>(found - pieces_.begin())] = true;
    return true;
  }

  const std::vector<Placement>& placements_;
  Number gap_;
  std::vector<std::size_t> pieces_;  // By their lower left corners.
  std::vector<bool> freed_;
  std::array<Panels, 2> panels_;
};

}  // namespace

std::optional<std::string> replay_cuts(const Packing& packing, const Number& gap,
                                       const std::vector<std::vector<std::size_t>>& sheets) {
  const std::vector<Cut>& cuts = packing.cuts;
  const auto name = [](std::size_t cut) { return "cut " + std::to_string(cut); };
  for (std::size_t index = 0; index < cuts.size(); ++index) {
    if (cuts[index].sheet >= sheets.size()) return name(index) + " is on a sheet without pieces";
    if (index > 0 && cuts[index].sheet < cuts[index - 1].sheet)
      return name(index) + " goes back to an earlier sheet";
  }
  std::size_t next = 0;
  for (std::size_t sheet = 0; sheet < sheets.size(); ++sheet) {
    Saw saw(packing, gap, sheets[sheet]);
    for (; next < cuts.size() && cuts[next].sheet == sheet; ++next) {
      if (!saw.make(cuts[next]))
        return name(next) + " does not run from edge to edge of a panel that is left to cut";
    }
    if (const auto piece = saw.piece_not_freed())
      return "the cuts do not free placement " + std::to_string(*piece) + " whole";
  }
  return std::nullopt;
}

}  // namespace snug
