// Sets a goal just beyond the best packing, and searches until no piece is left over.
#include "core/heuristics/sheets/sheet_finder.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "core/heuristics/panel_search.hpp"
#include "core/heuristics/sheets/sheet_order.hpp"
#include "core/problem/obstacles.hpp"

namespace snug {
namespace {

using heuristics::PanelSearch;

constexpr double kTemperature = 0.02;
constexpr double kGrowth = 0.001;

}  // namespace

class SheetFinder::Search {
 public:
  Search(const Problem& problem, Sheets start, std::uint64_t seed)
      : problem_(problem), search_(problem, seed), best_(std::move(start)) {
    cost_ = heuristics::put_emptiest_last(problem, best_);
    aim();
  }

  std::optional<Sheets> run(std::uint64_t effort) {
    const heuristics::SheetCost before = cost_;
    // If one call overspends, the next gets that much less.
    allowed_ += std::min(effort, std::numeric_limits<std::uint64_t>::max() - allowed_);
    while (spent_ < allowed_ && cost_.first == before.first && cost_.first > 1) {
      spent_ += search_.advance();
      if (!search_.left_over().empty()) continue;
      best_ = search_.sheets();
      cost_ = heuristics::put_emptiest_last(problem_, best_);
      aim();
    }
    allowed_ = std::min(allowed_, spent_);
    if (cost_ == before) return std::nullopt;
    return best_;
  }

  void settle_count() {
    if (!std::exchange(settled_, true)) aim();
  }

  Sheets current() { return search_.sheets(); }

 private:
  void aim() {
    PanelSearch::Settings settings{
        .temperature = kTemperature, .growth = kGrowth, .guillotine = problem_.guillotine};
    Sheets sheets = best_;
    if (cost_.first > 1 && settled_) settings.last_sheet_limit = cost_.second - 1;
    if (cost_.first > 1 && !settled_) sheets.pop_back();
    spent_ += search_.start(std::move(sheets), settings);
  }

  const Problem& problem_;
  PanelSearch search_;
  Sheets best_;
  heuristics::SheetCost cost_;
  bool settled_ = false;
  std::uint64_t allowed_ = 0;
  std::uint64_t spent_ = 0;
};

SheetFinder::SheetFinder(const Problem& problem, const Sheets& start, std::uint64_t seed,
                         unsigned stream)
    : search_(std::make_unique<Search>(problem, start, mix(seed) + stream)) {}
SheetFinder::SheetFinder(SheetFinder&& other) noexcept = default;
SheetFinder& SheetFinder::operator=(SheetFinder&& other) noexcept = default;
SheetFinder::~SheetFinder() = default;

std::optional<Sheets> SheetFinder::run(std::uint64_t effort) { return search_->run(effort); }
void SheetFinder::settle_count() { search_->settle_count(); }
Sheets SheetFinder::current() const { return search_->current(); }

}  // namespace snug
