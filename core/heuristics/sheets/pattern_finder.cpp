// A short simulated annealing on one sheet.
#include "core/heuristics/sheets/pattern_finder.hpp"

#include "core/heuristics/panel_search.hpp"

namespace snug {
namespace {

/// It cools from this to 0. Higher leaves the start further behind.
constexpr double kPatternTemperature = 0.05;
/// The share of the effort in which a guillotine layout stays so. That is faster, but reaches less.
constexpr double kCutsShare = 0.8;
/// A smaller share of the value is not a gain, but an error of rounding.
constexpr double kLeastGain = 1e-12;

}  // namespace

class PatternFinder::Search {
 public:
  Search(const Problem& problem, std::uint64_t seed)
      : search_(problem, seed) {}

  void set_offer(std::span<const double> values, std::span<const std::uint32_t> counts) {
    search_.set_offer(values, counts);
  }

  Layout improve(const Layout& start, std::uint64_t effort) {
    std::uint64_t spent = search_.start({start}, {.choosing = true, .prefer_cuts = true});
    Layout best = search_.sheets()[0];
    double best_worth = search_.worth();
    while (spent < effort && !search_.left_over().empty()) {
      const double progress = static_cast<double>(spent) / static_cast<double>(effort);
      search_.set_temperature(kPatternTemperature * (1 - progress));
      if (progress > kCutsShare) search_.stop_preferring_cuts();
      spent += search_.advance();
      if (search_.worth() <= best_worth * (1 + kLeastGain)) continue;
      best_worth = search_.worth();
      best = search_.sheets()[0];
      spent += 10 * best.size();
    }
    return best;
  }

 private:
  heuristics::PanelSearch search_;
};

PatternFinder::PatternFinder(const Problem& problem, std::uint64_t seed)
    : search_(std::make_unique<Search>(problem, seed)) {}
PatternFinder::PatternFinder(PatternFinder&& other) noexcept = default;
PatternFinder& PatternFinder::operator=(PatternFinder&& other) noexcept = default;
PatternFinder::~PatternFinder() = default;

void PatternFinder::set_offer(std::span<const double> values,
                              std::span<const std::uint32_t> counts) {
  search_->set_offer(values, counts);
}

Layout PatternFinder::improve(const Layout& start, std::uint64_t effort) {
  return search_->improve(start, effort);
}

}  // namespace snug
