#include "core/problem/grid.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <stdexcept>
#include <string>
#include <tuple>

#include "core/problem/obstacles.hpp"
#include "core/problem/validate.hpp"

namespace snug {
namespace {

Length whole_steps(const Number& length, Length resolution) {
  if (length.denominator() == 1) return static_cast<Length>(length.numerator()) * resolution;
  return static_cast<Length>(length.numerator()) *
         (resolution / static_cast<Length>(length.denominator()));
}

// Measured from the inner corner of the margin. A piece includes the gap to its right and above it,
// which may reach into a blocked area: so that area starts a gap later.
std::vector<Obstacle> obstacles_of(const Instance& instance, Length resolution, Length longest) {
  const auto edge = [&](const Number& place) {
    return whole_steps(place - instance.margin, resolution);
  };
  const Number& gap = instance.gap;
  std::vector<Obstacle> obstacles;
  obstacles.reserve(instance.blocked.size());
  for (const auto& [x, y, width, height] : instance.blocked)
    obstacles.push_back({edge(x + gap), edge(y + gap), edge(x + width), edge(y + height)});
  obstacles = without_overlaps(obstacles);
  for (const Piece& piece : instance.pieces) {
    if (!piece.position) continue;
    const auto& [x, y] = *piece.position;
    obstacles.push_back(
        {edge(x), edge(y), edge(x + piece.width + gap), edge(y + piece.height + gap), true});
  }
  return clipped(std::move(obstacles), longest, longest);
}

void check(const std::optional<std::string>& fault) {
  if (fault) throw std::logic_error("the verifier rejected a packing: " + *fault);
}

}  // namespace

Box box_of(const Instance& instance) {
  if (!instance.width || !instance.height) {
    throw InputError("the instance has no box: its width and height are both needed");
  }
  return {*instance.width, *instance.height};
}

Grid::Grid(const Instance& instance) : instance_(instance) {
  validate(instance);
  border_ = instance.margin * 2 - instance.gap;
  const Length resolution = resolution_of(instance);
  const Length gap = whole_steps(instance.gap, resolution);
  const Length longest = std::max<Length>(0, kMaxSide - whole_steps(border_, resolution));
  obstacles_ = obstacles_of(instance, resolution, longest);
  Length factor = 0;
  for (const auto& [left, bottom, right, top, is_piece] : obstacles_)
    factor = std::gcd(factor, std::gcd(std::gcd(left, bottom), std::gcd(right, top)));
  std::vector<std::tuple<Length, Length, bool, std::size_t, bool>> sizes;
  sizes.reserve(instance.pieces.size());
  for (std::size_t index = 0; index < instance.pieces.size(); ++index) {
    const Piece& piece = instance.pieces[index];
    Length width = whole_steps(piece.width, resolution) + gap;
    Length height = whole_steps(piece.height, resolution) + gap;
    if (factor != 1) factor = std::gcd(factor, std::gcd(width, height));
    const bool turns = instance.may_turn(piece) && width != height;
    const bool swapped = turns && width < height;
    if (swapped) std::swap(width, height);
    if (!piece.position) sizes.emplace_back(width, height, turns, index, swapped);
  }
  assert(factor > 0);  // A valid instance has a piece, and its sides are positive.
  step_ = Number(factor, resolution);
  longest_side_ = longest / factor;
  for (auto& [left, bottom, right, top, is_piece] : obstacles_) {
    for (Length* edge : {&left, &bottom, &right, &top}) *edge /= factor;
  }
  std::ranges::sort(sizes);
  for (const auto& [width, height, turns, piece, swapped] : sizes) {
    const Kind kind{width / factor, height / factor, 0, turns};
    assert(width % factor == 0 && height % factor == 0);
    assert(!turns || kind.width > kind.height);  // So equal pieces that turn are one kind.
    if (kinds_.empty() || kinds_.back().width != kind.width ||
        kinds_.back().height != kind.height || kinds_.back().turns != turns) {
      kinds_.push_back(kind);
      first_member_.push_back(members_.size());
    }
    kinds_.back().count += static_cast<std::uint32_t>(instance.pieces[piece].count);
    members_.push_back({piece, swapped});
  }
  if (std::ranges::any_of(instance.pieces,
                          [](const Piece& piece) { return piece.value.has_value(); }))
    sort_members_by_value();
}

std::size_t Grid::end_of_members(std::uint32_t kind) const {
  return kind + 1 < kinds_.size() ? first_member_[kind + 1] : members_.size();
}

void Grid::sort_members_by_value() {
  for (std::uint32_t kind = 0; kind < kinds_.size(); ++kind) {
    std::ranges::stable_sort(
        members_.data() + first_member_[kind], members_.data() + end_of_members(kind),
        std::greater{},
        [&](const Member& member) { return value_of(instance_.pieces[member.piece]); });
  }
}

std::vector<const Piece*> Grid::pieces_of(std::uint32_t kind) const {
  std::vector<const Piece*> pieces;
  for (std::size_t member = first_member_[kind]; member < end_of_members(kind); ++member)
    pieces.push_back(&instance_.pieces[members_[member].piece]);
  return pieces;
}

Problem Grid::problem(const Box& box) const { return problem(steps(box.width), steps(box.height)); }

Problem Grid::problem(Length width, Length height) const {
  return {width, height, kinds_, clipped(obstacles_, width, height), instance_.guillotine};
}

Length Grid::steps(const Number& side) const {
  const Number exact = (side - border_) / step_;
  return static_cast<Length>(exact.numerator() / exact.denominator());
}

Number Grid::side(Length steps) const { return step_ * steps + border_; }

Number Grid::blocked_area(const Box& box) const {
  const auto within = [&](Length from, Length to, const Number& side) {
    return std::max(Number(0), std::min(step_ * to, side - border_) - step_ * from);
  };
  Number area;
  for (const auto& [left, bottom, right, top, is_piece] : obstacles_) {
    if (!is_piece) area = area + within(left, right, box.width) * within(bottom, top, box.height);
  }
  return area;
}

// Placements go by piece. The copies of a kind go to its members in their order.
Packing Grid::translate(const Box& box, std::span<const Layout> sheets, bool unlimited) const {
  const std::vector<Piece>& pieces = instance_.pieces;
  std::vector<std::size_t> next_member = first_member_;
  std::vector<std::size_t> slots(pieces.size() + 1);  // By piece: its copies, then its next slot.
  std::vector<Member> owners;
  for (const Layout& layout : sheets) {
    for (const Spot& spot : layout) {
      const Member& owner = owners.emplace_back(members_.at(next_member.at(spot.kind)));
      if (++slots[owner.piece] == pieces[owner.piece].count && !unlimited) ++next_member[spot.kind];
    }
  }
  for (std::size_t index = 0; index < pieces.size(); ++index)
    slots[index] += pieces[index].position ? 1 : 0;
  std::exclusive_scan(slots.begin(), slots.end(), slots.begin(), std::size_t{0});
  Packing packing{box, std::vector<Placement>(slots.back())};
  const auto place = [&](std::size_t index, const Position& at, bool rotated, std::size_t sheet) {
    const Piece& piece = pieces[index];
    packing.placements.at(slots[index]++) = {index,
                                             at.x,
                                             at.y,
                                             rotated ? piece.height : piece.width,
                                             rotated ? piece.width : piece.height,
                                             rotated,
                                             sheet};
  };
  for (std::size_t index = 0; index < pieces.size(); ++index) {
    if (const std::optional<Position>& position = pieces[index].position)
      place(index, *position, false, 0);
  }
  auto owner = owners.begin();
  for (std::size_t sheet = 0; sheet < sheets.size(); ++sheet) {
    for (const Spot& spot : sheets[sheet]) {
      place(owner->piece, {step_ * spot.x + instance_.margin, step_ * spot.y + instance_.margin},
            spot.turned != owner->swapped, sheet);
      ++owner;
    }
  }
  // If there are no such cuts, the verifier says so.
  if (instance_.guillotine)
    packing.cuts = find_cuts(instance_, packing).value_or(std::vector<Cut>{});
  return packing;
}

Packing Grid::sheets(const Box& box, const Sheets& sheets) const {
  return translate(box, sheets, false);
}

Packing Grid::packing(const Box& box, const Layout& layout) const {
  Packing packing = translate(box, {&layout, 1}, false);
  check(find_fault(instance_, packing));
  return packing;
}

Packing Grid::choice(const Box& box, const Layout& layout, bool unlimited) const {
  Packing packing = translate(box, {&layout, 1}, unlimited);
  check(find_fault_in_choice(instance_, packing, unlimited));
  return packing;
}

}  // namespace snug
