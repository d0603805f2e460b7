// Runs the heuristics in turns, each for its share of the effort.
#include "core/heuristics/finder.hpp"

#include <algorithm>
#include <limits>
#include <utility>
#include <vector>

#include "core/heuristics/portfolio.hpp"
#include "core/problem/random.hpp"

namespace snug {
namespace {

/// The effort that a heuristic spends before another is considered.
constexpr std::uint64_t kTurn = 300'000;

}  // namespace

class Finder::Portfolio {
 public:
  Portfolio(Problem problem, std::uint64_t seed) : problem_(std::move(problem)), random_(seed) {}

  std::optional<Layout> run(std::uint64_t effort) {
    if (entries_.empty()) {
      for (const heuristics::Heuristic& heuristic : heuristics::portfolio_for(problem_))
        entries_.push_back({heuristic, heuristic.delay});
    }
    // If one call overspends, the next gets that much less.
    allowed_ += std::min(effort, std::numeric_limits<std::uint64_t>::max() - allowed_);
    while (spent_ < allowed_) {
      const auto behind = std::ranges::min_element(entries_, {}, &Entry::progress);
      if (std::optional<Layout> layout = take_turn(*behind)) {
        allowed_ = spent_;
        return layout;
      }
    }
    return std::nullopt;
  }

 private:
  struct Entry {
    heuristics::Heuristic heuristic;
    double progress = 0;  // The effort spent over the share, plus the delay.
    std::size_t attempts = 0;
    std::unique_ptr<heuristics::Attempt> attempt{};
  };

  std::optional<Layout> take_turn(Entry& entry) {
    const std::uint64_t before = spent_;
    if (!entry.attempt) {
      entry.attempt = entry.heuristic.start(problem_, entry.attempts++, random_);
      spent_ += 1000 + 80 * problem_.kinds.size();
    }
    const std::uint64_t pause = std::min(allowed_, spent_ + kTurn);
    while (spent_ < pause && !entry.attempt->ended()) spent_ += entry.attempt->advance();
    entry.progress += static_cast<double>(spent_ - before) / entry.heuristic.share;
    if (!entry.attempt->ended()) return std::nullopt;
    return std::exchange(entry.attempt, nullptr)->packing();
  }

  Problem problem_;
  Random random_;
  std::vector<Entry> entries_;
  std::uint64_t allowed_ = 0;
  std::uint64_t spent_ = 0;
};

Finder::Finder(const Problem& problem, std::uint64_t seed, unsigned stream)
    : portfolio_(std::make_unique<Portfolio>(problem, mix(seed) + stream)) {}
Finder::Finder(Finder&& other) noexcept = default;
Finder& Finder::operator=(Finder&& other) noexcept = default;
Finder::~Finder() = default;

std::optional<Layout> Finder::run(std::uint64_t effort) { return portfolio_->run(effort); }

}  // namespace snug
