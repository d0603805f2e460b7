#include "core/sheets/material.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <string_view>
#include <utility>

#include "core/heuristics/free_space.hpp"
#include "core/presolve/reasons.hpp"
#include "core/selection/piece_set.hpp"

namespace snug {
namespace {

Instance part_of(const Instance& whole, const std::vector<std::size_t>& pieces) {
  Instance part{whole.width,  whole.height,  {},
                whole.rotate, whole.gap,     whole.unit,
                whole.margin, whole.blocked, whole.guillotine};
  part.pieces.reserve(pieces.size());
  for (const std::size_t piece : pieces) part.pieces.push_back(whole.pieces[piece]);
  return part;
}

}  // namespace

Material::Material(const Instance& whole, std::vector<std::size_t> pieces)
    : pieces_(std::move(pieces)),
      instance_(part_of(whole, pieces_)),
      grid_(instance_),
      problem_(grid_.problem(box_of(instance_))),
      grid_kinds_(problem_.kinds.size()) {
  std::iota(grid_kinds_.begin(), grid_kinds_.end(), 0);
  std::ranges::stable_sort(grid_kinds_, std::greater{},
                           [&](std::uint32_t kind) { return grid_.kinds()[kind].area(); });
  for (std::size_t kind = 0; kind < grid_kinds_.size(); ++kind)
    problem_.kinds[kind] = grid_.kinds()[grid_kinds_[kind]];
}

std::optional<std::string> Material::find_misfits() const {
  heuristics::FreeSpace space;
  space.reset({{0, 0}, {problem_.width, problem_.height}}, {1, 1});
  for (const Obstacle& obstacle : problem_.obstacles)
    space.occupy({{obstacle.left, obstacle.bottom}, {obstacle.right, obstacle.top}});
  Refusal too_large{Refusal::Cause::piece_too_large};
  Refusal blocked{Refusal::Cause::piece_is_blocked};
  for (std::uint32_t index = 0; index < grid_.kinds().size(); ++index) {
    const Kind& kind = grid_.kinds()[index];
    const auto is_in = [&](const heuristics::Rectangle& free) {
      return fits_within(kind, free.side(0), free.side(1));
    };
    if (!fits_within(kind, problem_.width, problem_.height)) {
      too_large.kinds.push_back(index);
    } else if (std::ranges::none_of(space.rectangles(), is_in)) {
      blocked.kinds.push_back(index);
    }
  }
  if (too_large.kinds.empty() && blocked.kinds.empty()) return std::nullopt;
  if (too_large.kinds.empty()) return reason_for(blocked, grid_);
  const bool would_fit_turned = std::ranges::all_of(too_large.kinds, [&](std::uint32_t index) {
    return fits_within(grid_.kinds()[index], problem_.height, problem_.width);
  });
  return reason_for(too_large, grid_,
                    std::string("larger than the sheet") +
                        (instance_.margin > 0 ? " inside its margin" : "") +
                        (would_fit_turned ? ", unless allowed to turn" : ""));
}

void Material::append(Sheets sheets, std::size_t earlier, Packing& packing) const {
  for (Layout& layout : sheets) {
    for (Spot& spot : layout) spot.kind = grid_kinds_[spot.kind];
  }
  Packing own = grid_.sheets(packing.box, sheets);
  for (Placement& placement : own.placements) {
    placement.piece = pieces_[placement.piece];
    placement.sheet += earlier;
  }
  for (Cut& cut : own.cuts) cut.sheet += earlier;
  if (earlier == 0) {
    packing = std::move(own);
    return;
  }
  packing.placements.insert(packing.placements.end(), own.placements.begin(), own.placements.end());
  packing.cuts.insert(packing.cuts.end(), own.cuts.begin(), own.cuts.end());
}

// A corner off the grid moves left and down onto it. Sides and obstacles lie on the grid, so pieces
// that were apart stay apart.
Sheets Material::sheets_in(std::span<const Placement> by_piece) const {
  std::vector<std::uint32_t> kinds(pieces_.size());  // By piece of this material.
  for (std::uint32_t kind = 0; kind < grid_kinds_.size(); ++kind) {
    for (const Piece* piece : grid_.pieces_of(grid_kinds_[kind]))
      kinds[piece - instance_.pieces.data()] = kind;
  }
  const Number margins = instance_.margin * 2;
  const auto steps_to = [&](const Number& at) {
    return grid_.steps(at + instance_.margin - instance_.gap);
  };
  std::map<std::size_t, Layout> layouts;
  for (std::size_t own = 0; own < pieces_.size(); ++own) {
    const auto first = std::ranges::lower_bound(by_piece, pieces_[own], {}, &Placement::piece);
    const std::uint32_t kind = kinds[own];
    for (const Placement& placement : std::span(first, instance_.pieces[own].count)) {
      const bool turned = grid_.steps(placement.width + margins) != problem_.kinds[kind].width;
      layouts[placement.sheet].push_back(
          {kind, turned, steps_to(placement.x), steps_to(placement.y)});
    }
  }
  Sheets sheets;
  for (auto& [sheet, layout] : layouts) sheets.push_back(std::move(layout));
  return sheets;
}

std::vector<std::unique_ptr<Material>> materials_of(const Instance& instance) {
  validate(instance);
  std::map<std::string_view, std::size_t> indices;
  std::vector<std::vector<std::size_t>> groups;
  for (std::size_t index = 0; index < instance.pieces.size(); ++index) {
    const Piece& piece = instance.pieces[index];
    if (piece.position) {
      throw InputError("the fewest sheets take no fixed pieces, as a position names no sheet: " +
                       name_of(piece) + " is fixed");
    }
    const auto [entry, fresh] = indices.try_emplace(piece.material, groups.size());
    if (fresh) groups.emplace_back();
    groups[entry->second].push_back(index);
  }
  std::vector<std::unique_ptr<Material>> materials;
  materials.reserve(groups.size());
  for (std::vector<std::size_t>& group : groups)
    materials.push_back(std::make_unique<Material>(instance, std::move(group)));
  return materials;
}

}  // namespace snug
