// Simulated annealing on one sheet, in short rounds.
#include "core/heuristics/sheets/pattern_finder.hpp"

#include <algorithm>

#include "core/heuristics/panel_search.hpp"

namespace snug {
namespace {

/// It cools from this to 0. Higher leaves the start further behind.
constexpr double kPatternTemperature = 0.05;
/// The share of a round in which a guillotine layout stays so, in every other round. That is
/// faster, but reaches less.
constexpr double kCutsShare = 0.8;
/// The most effort of a round, over the square of its pieces. More suits hard layouts, and less
/// those with a poor start.
constexpr double kRoundEffort = 4000;
/// A round is as long as if it had so many more pieces, so that none is too short to be of use.
constexpr double kExtraPieces = 3;
/// A smaller share of the value is not a gain, but an error of rounding.
constexpr double kLeastGain = 1e-12;

}  // namespace

class PatternFinder::Search {
 public:
  Search(const Problem& problem, std::uint64_t seed) : search_(problem, seed) {}

  void set_offer(std::span<const double> values, std::span<const std::uint32_t> counts) {
    search_.set_offer(values, counts);
  }

  Layout improve(const Layout& start, std::uint64_t effort) {
    left_ = static_cast<double>(effort);
    best_worth_ = -1;
    anneal(start, kCutsShare);
    for (int round = 1; left_ > 0 && !search_.left_over().empty(); ++round)
      anneal(round % 4 < 2 ? best_ : Layout(), round % 2 == 0 ? kCutsShare : 0);
    return best_;
  }

 private:
  void anneal(const Layout& start, double cuts_share) {
    auto spent = static_cast<double>(
        search_.start({start}, {.choosing = true, .prefer_cuts = cuts_share > 0}));
    while (true) {
      if (search_.worth() > best_worth_ * (1 + kLeastGain)) {
        best_worth_ = search_.worth();
        best_ = search_.sheets()[0];
        spent += 10 * static_cast<double>(best_.size());
      }
      const double pieces = static_cast<double>(search_.placed_count()) + kExtraPieces;
      const double length = std::min(left_, kRoundEffort * pieces * pieces);
      if (spent >= length || search_.left_over().empty()) break;
      search_.set_temperature(kPatternTemperature * (1 - spent / length));
      if (spent > cuts_share * length) search_.stop_preferring_cuts();
      spent += static_cast<double>(search_.advance());
    }
    left_ -= spent;
  }

  Layout best_;
  double best_worth_ = 0;
  double left_ = 0;  // Of the effort.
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
