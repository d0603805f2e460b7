#include "core/heuristics/shortlist.hpp"

#include "core/heuristics/ruin_recreate.hpp"

namespace snug::heuristics {
namespace {

constexpr std::uint32_t kKindsAtOnce = 1024;
/// Densities that differ by less than this share count as equal.
constexpr double kTie = 1e-9;

}  // namespace

std::uint64_t Shortlist::advance(Random& random) {
  const Problem& whole = knapsack_.problem;
  if (next_ == whole.kinds.size()) {
    part_.problem = {whole.width, whole.height, {}, whole.obstacles, whole.guillotine};
    for (; !picked_.empty(); picked_.pop()) {
      kinds_.push_back(picked_.top().second);
      part_.problem.kinds.push_back(whole.kinds[kinds_.back()]);
      part_.values.push_back(knapsack_.values[kinds_.back()]);
    }
    return 100 * kinds_.size();
  }
  const std::uint32_t first = next_;
  for (; next_ < whole.kinds.size() && next_ - first < kKindsAtOnce; ++next_) {
    const Kind& kind = whole.kinds[next_];
    const double density =
        static_cast<double>(knapsack_.values[next_]) / static_cast<double>(kind.area());
    picked_.emplace(density * (1 + kTie * random.fraction()), next_);
    pieces_ += kind.count;
    while (picked_.size() > RuinAndRecreate::kMostRefillKinds &&
           pieces_ > RuinAndRecreate::kMostSinglePieces) {
      pieces_ -= whole.kinds[picked_.top().second].count;
      picked_.pop();
    }
  }
  return std::uint64_t{120} * (next_ - first);
}

}  // namespace snug::heuristics
