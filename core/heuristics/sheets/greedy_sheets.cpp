// Fills one sheet after another, by a few fixed rules.
#include <algorithm>
#include <array>
#include <optional>
#include <stdexcept>
#include <utility>

#include "core/heuristics/sheets/sheet_finder.hpp"
#include "core/heuristics/sheets/sheet_order.hpp"
#include "core/heuristics/shelf_fill.hpp"

namespace snug {
namespace {

using heuristics::FreeSpace;
using heuristics::Rectangle;
using heuristics::ShelfFill;

/// With more maximal rectangles, shelves fill a whole one at a time. That is faster, but looser.
constexpr std::size_t kMostRectangles = 48;

class Pass {
 public:
  /// Without `stopped` it runs to its end.
  Pass(const Problem& problem, const ShelfFill::Rule& rule, const std::function<bool()>* stopped)
      : problem_(problem), across_(rule.upright ? 0 : 1), fill_(problem, rule), stopped_(stopped) {}

  /// With `empty`, the free space of an empty sheet, the layouts need not be guillotine.
  std::optional<Sheets> run(const FreeSpace* empty) {
    Sheets sheets;
    while (fill_.pieces_left() > 0) {
      layout_.clear();
      if (empty != nullptr) {
        fill_freely(*empty);
      } else {
        fill_with_shelves({{0, 0}, {problem_.width, problem_.height}});
      }
      if (stopping_) return std::nullopt;
      if (layout_.empty()) throw std::logic_error("a piece has no place on an empty sheet");
      sheets.push_back(layout_);
    }
    return sheets;
  }

 private:
  bool goes_on(std::uint64_t effort) {
    constexpr std::uint64_t kBetweenQuestions = 1'000'000;
    effort_ += effort;
    if (effort_ > kBetweenQuestions && stopped_ != nullptr) {
      effort_ = 0;
      stopping_ = stopping_ || (*stopped_)();
    }
    return !stopping_;
  }

  void fill_with_shelves(const Rectangle& free) {
    fill_.add(free);
    while (!fill_.ended() && goes_on(fill_.advance(layout_))) continue;
  }

  // The lowest maximal rectangle takes the tallest piece that fits.
  void fill_freely(const FreeSpace& empty) {
    space_ = empty;
    const std::vector<Rectangle>& rectangles = space_.rectangles();
    while (!rectangles.empty() && goes_on(200 + 5 * rectangles.size())) {
      const bool many = rectangles.size() > kMostRectangles;
      const auto next = many ? rectangles.end() - 1
                             : std::ranges::min_element(rectangles, {}, [&](const Rectangle& free) {
                                 return std::pair(free.low[across_], free.low[1 - across_]);
                               });
      const std::size_t first = layout_.size();
      if (many) {
        fill_with_shelves(*next);
      } else {
        fill_.place_one(*next, layout_);
      }
      if (layout_.size() == first) {
        space_.discard(next - rectangles.begin());
        continue;
      }
      Rectangle used{next->low, next->low};
      for (std::size_t index = first; index < layout_.size(); ++index)
        used.extend(heuristics::rectangle_of(problem_, layout_[index]));
      space_.occupy(used);
    }
  }

  const Problem& problem_;
  int across_;
  ShelfFill fill_;
  const std::function<bool()>* stopped_;
  bool stopping_ = false;
  std::uint64_t effort_ = 0;
  FreeSpace space_;
  Layout layout_;
};

}  // namespace

Sheets pack_sheets_greedily(const Problem& problem, const std::function<bool()>& stopped) {
  FreeSpace empty;
  empty.reset({{0, 0}, {problem.width, problem.height}}, heuristics::shortest_sides(problem));
  for (const Obstacle& obstacle : problem.obstacles)
    empty.occupy(heuristics::rectangle_of(obstacle));

  Sheets best;
  std::optional<heuristics::SheetCost> least;
  for (const bool freely : {false, true}) {
    if (freely ? problem.guillotine : !problem.obstacles.empty()) continue;
    ShelfFill::for_each_rule(problem, [&](const ShelfFill::Rule& rule) {
      using Outcome = ShelfFill::Outcome;
      if (freely && (rule.cross_cuts > 0 || rule.tries > 0)) return Outcome::kWorse;  // A repeat.
      if (least &&
          (best.size() <= 1 || problem.piece_count() > ShelfFill::kMostForAllRules || stopped()))
        return Outcome::kStop;
      std::optional<Sheets> sheets =
          Pass(problem, rule, least ? &stopped : nullptr).run(freely ? &empty : nullptr);
      if (!sheets) return Outcome::kStop;
      const heuristics::SheetCost cost = heuristics::put_emptiest_last(problem, *sheets);
      if (least && *least <= cost) return Outcome::kWorse;
      least = cost;
      best = std::move(*sheets);
      return Outcome::kBest;
    });
  }
  return best;
}

}  // namespace snug
