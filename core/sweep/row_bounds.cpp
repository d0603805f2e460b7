#include "core/sweep/row_bounds.hpp"

#include <algorithm>
#include <cstdlib>
#include <functional>
#include <limits>

namespace snug {
namespace {

using Valuation = std::function<Length(Length width)>;

// Three families, each at thresholds spread over the widths that occur: how often a wide threshold
// goes into a piece, whether a piece is narrow (or is waste), and by how much.
std::vector<Valuation> valuations_for(const std::vector<Shape>& shapes) {
  std::vector<Length> widths;
  for (const Shape& shape : shapes) {
    if (widths.empty() || widths.back() != shape.width) widths.push_back(shape.width);
  }
  const auto at = [&](std::size_t percent) { return widths[(widths.size() - 1) * percent / 100]; };
  std::vector<Valuation> valuations;
  for (const std::size_t percent : {45, 58, 72, 86, 100}) {
    valuations.emplace_back([least = at(percent)](Length width) { return width / least; });
  }
  valuations.emplace_back([](Length width) { return width == 1 ? -1 : 0; });
  for (const std::size_t percent : {15, 30, 45, 58}) {
    valuations.emplace_back([most = at(percent)](Length width) { return width <= most ? -1 : 0; });
  }
  for (const std::size_t percent : {30, 45, 58, 72, 86, 100}) {
    valuations.emplace_back([limit = at(percent)](Length width) {
      return std::min<Length>(0, width - limit) * std::min<Length>(limit, 16) / limit;
    });
  }
  return valuations;
}

// For each length, at least the value of every row of exactly that length.
std::vector<Length> best_rows(const Problem& problem, const std::vector<Shape>& shapes,
                              const Valuation& value) {
  constexpr Length kNone = std::numeric_limits<Length>::min() / 2;
  std::vector<Length> best(problem.width + 1, kNone);
  for (Length cells = 0; cells <= std::min<Area>(problem.slack(), problem.width); ++cells) {
    best[cells] = cells * value(1);
  }
  for (const Shape& shape : shapes) {
    Length copies = std::min<Length>(problem.kinds[shape.kind].count, problem.width / shape.width);
    const Length worth = value(shape.width);
    for (Length lot = 1; copies > 0; copies -= lot, lot = std::min(2 * lot, copies)) {
      for (Length length = problem.width; length >= lot * shape.width; --length) {
        best[length] = std::max(best[length], best[length - lot * shape.width] + lot * worth);
      }
    }
  }
  // No row has one of the other lengths, so any value is true for them, and a low one cuts most.
  Length lowest = 0;
  for (const Length worth : best) lowest = worth > kNone / 2 ? std::min(lowest, worth) : lowest;
  for (Length& worth : best) worth = std::max(worth, lowest - 8);
  return best;
}

}  // namespace

RowBounds::RowBounds(const Problem& problem, const std::vector<Shape>& shapes, bool enabled)
    : values_(shapes.size()), best_(problem.width + 1) {
  if (!enabled) return;
  std::size_t lane = 0;
  const auto set = [&](Margins& margins, Length value) {
    (lane < 8 ? margins.low : margins.high)[lane % 8] = static_cast<std::uint16_t>(value);
  };
  for (const Valuation& value : valuations_for(shapes)) {
    const std::vector<Length> best = best_rows(problem, shapes, value);
    // A piece that may turn counts with its lesser value until it is placed. What it turns out to
    // be worth beyond that is never charged, which only leaves the margin higher.
    std::vector<Length> least(problem.kinds.size(), std::numeric_limits<Length>::max());
    Length range = static_cast<Length>(problem.slack()) * std::abs(value(1));
    for (const Shape& shape : shapes) {
      least[shape.kind] = std::min(least[shape.kind], shape.height * value(shape.width));
      range += shape.height * std::abs(value(shape.width)) * problem.kinds[shape.kind].count;
    }
    const auto [lowest, highest] = std::ranges::minmax(best);
    range += problem.height * std::max(-lowest, highest);
    if (range > std::numeric_limits<std::int16_t>::max()) continue;
    Length margin = problem.height * best.back() - static_cast<Length>(problem.slack()) * value(1);
    for (std::size_t kind = 0; kind < least.size(); ++kind) {
      margin -= least[kind] * problem.kinds[kind].count;
    }
    set(at_start_, margin);
    set(cell_, value(1));
    for (std::size_t index = 0; index < shapes.size(); ++index) {
      set(values_[index], value(shapes[index].width));
    }
    for (std::size_t length = 0; length < best.size(); ++length) set(best_[length], best[length]);
    ++lane;
  }
}

}  // namespace snug
