#include "core/problem/validate.hpp"

#include <numeric>
#include <string>

namespace snug {
namespace {

template <typename Visit>
void for_each_length(const Instance& instance, Visit visit) {
  if (instance.width) visit(*instance.width);
  if (instance.height) visit(*instance.height);
  visit(instance.gap);
  visit(instance.margin);
  for (const Piece& piece : instance.pieces) {
    visit(piece.width);
    visit(piece.height);
    if (!piece.position) continue;
    visit(piece.position->x);
    visit(piece.position->y);
  }
  for (const BlockedArea& area : instance.blocked) {
    for (const Number& length : {area.x, area.y, area.width, area.height}) visit(length);
  }
}

void validate_pieces(const Instance& instance) {
  std::uint64_t total = 0;
  for (std::size_t index = 0; index < instance.pieces.size(); ++index) {
    const Piece& piece = instance.pieces[index];
    const auto refuse = [&](const std::string& cause) {
      throw InputError("piece " + std::to_string(index) + ": " + cause);
    };
    if (piece.width.numerator() <= 0 || piece.height.numerator() <= 0 || piece.count == 0)
      refuse("sides and count must be above zero");
    if (piece.position && piece.count > 1)
      refuse("a fixed piece has one copy, not " + std::to_string(piece.count));
    if (piece.value && *piece.value < 0) refuse("the value must not be negative");
    if (piece.count > kMaxPieces - total) {
      throw InputError("the instance has more than " + std::to_string(kMaxPieces) + " pieces");
    }
    total += piece.count;
  }
}

void validate_blocked_areas(const Instance& instance) {
  if (instance.blocked.size() > kMaxBlocked)
    throw InputError("the instance has more than " + std::to_string(kMaxBlocked) +
                     " blocked areas");
  for (std::size_t index = 0; index < instance.blocked.size(); ++index) {
    if (instance.blocked[index].width <= 0 || instance.blocked[index].height <= 0)
      throw InputError("blocked area " + std::to_string(index) + ": sides must be above zero");
  }
}

void validate_guillotine(const Instance& instance) {
  if (!instance.blocked.empty())
    throw InputError("guillotine cuts cannot be combined with blocked areas");
  for (std::size_t index = 0; index < instance.pieces.size(); ++index) {
    if (instance.pieces[index].position) {
      throw InputError("guillotine cuts cannot be combined with fixed pieces, and piece " +
                       std::to_string(index) + " is fixed");
    }
  }
}

void validate_grid(const Instance& instance) {
  const Length resolution = resolution_of(instance);
  for_each_length(instance, [&](const Number& length) {
    const Int128 size = length.numerator() < 0 ? -length.numerator() : length.numerator();
    if (size > kMaxSide || size * resolution > kMaxSide * length.denominator()) {
      throw InputError("the length " + length.to_string() + " is more than 10^18 steps of " +
                       Number(1, resolution).to_string() + ", the common grid");
    }
  });
}

}  // namespace

Length resolution_of(const Instance& instance) {
  Length resolution = 1;
  for_each_length(instance, [&](const Number& length) {
    if (length.denominator() == 1) return;
    Int128 next = length.denominator();
    if (next <= kMaxSide) next *= resolution / std::gcd(resolution, static_cast<Length>(next));
    if (next > kMaxSide) {
      throw InputError("with the length " + length.to_string() +
                       ", the common grid needs more than 10^18 steps in one unit");
    }
    resolution = static_cast<Length>(next);
  });
  return resolution;
}

void validate(const Instance& instance) {
  if (instance.pieces.empty()) throw InputError("the instance has no pieces");
  if ((instance.width && *instance.width <= 0) || (instance.height && *instance.height <= 0)) {
    throw InputError("the sides of the box must be above zero");
  }
  if (instance.gap < 0) throw InputError("the gap must not be negative");
  if (instance.margin < 0) throw InputError("the margin must not be negative");
  validate_pieces(instance);
  validate_blocked_areas(instance);
  if (instance.guillotine) validate_guillotine(instance);
  validate_grid(instance);
  for (const std::optional<Number>& side : {instance.width, instance.height}) {
    if (side && *side <= instance.margin * 2) {
      throw InputError("a margin of " + instance.margin.to_string() +
                       " leaves nothing of a box with a side of " + side->to_string());
    }
  }
}

}  // namespace snug
