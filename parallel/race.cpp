#include "parallel/race.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace snug {
namespace {

constexpr double kShare = 0.04;  // Of the leader's search, and one round beyond.
constexpr Effort kLongestRace = 3 * kSecond;
constexpr Effort kHopeless = 1e8 * kSecond;  // No choice matters for a proof this long.
constexpr Effort kWorthVariants = kSecond / 4;

}  // namespace

Race::Race(const Problem& problem, std::vector<PlanFamily> families, Session& session)
    : problem_(problem), session_(session) {
  for (PlanFamily& family : families) {
    runners_.push_back(std::make_unique<Runner>(
        Runner{Job(problem, family.front()), PlanFamily(family.begin() + 1, family.end())}));
  }
  finished_ = runners_.size() == 1 && runners_.front()->variants.empty();
}

void Race::probe(Runner& runner) {
  if (!runner.sampler) runner.sampler.emplace(runner.job.make_tree(), session_.options().seed);
  const Subtree whole;
  const double nodes = stake_ / sampling_cost(runner.job);
  runner.sample = runner.sampler->passes({&whole, 1}, [&](std::uint64_t walked) {
    return static_cast<double>(walked) > nodes || runner.sampler->solution() || session_.stopped();
  });
  // Samples err low far more often than high, so an earlier, higher one keeps some say. One that
  // did not get through the tree says only that it is large.
  const Effort seen = runner.sample.nodes * runner.job.node_cost();
  runner.estimate = runner.sample.complete ? std::max(seen, std::sqrt(seen * runner.estimate))
                                           : std::max({4 * seen, 4 * stake_, runner.estimate});
}

Effort Race::run_round() {
  session_.for_each(runners_.size(), [&](std::size_t index) { probe(*runners_[index]); });
  const Effort spent = stake_ * static_cast<double>(runners_.size());
  spent_ += spent;
  for (const std::unique_ptr<Runner>& runner : runners_) {
    session_.add_nodes(runner->sample.walked);
    const std::optional<Layout>& solution = runner->sampler->solution();
    const bool whole = runner->sample.complete && runner->sample.exact;
    if (solution && !packing_) packing_ = runner->job.upright(*solution);
    refuted_ |= whole && !solution;
    if (whole || solution) runner->estimate = 0;
  }
  std::ranges::stable_sort(runners_, {}, [](const auto& runner) { return runner->estimate; });
  // The margin narrows as the samples grow.
  const double margin = 1.5 + 200 / (1 + stake_ / kMillisecond * 2);
  const Effort best = estimate();
  std::erase_if(runners_, [&](const auto& runner) { return runner->estimate > margin * best; });
  if (best > kWorthVariants && stake_ >= kMillisecond) enter_variants();
  stake_ *= 2;
  const bool settled = runners_.size() == 1 && stake_ > 8 * kMillisecond;
  const Effort next = stake_ * static_cast<double>(runners_.size());
  const Effort limit = best > kHopeless ? 50 * kMillisecond : std::min(kShare * best, kLongestRace);
  finished_ = settled || spent_ + next / 2 > limit;
  return spent;
}

void Race::enter_variants() {
  for (std::size_t index = 0; index < std::min<std::size_t>(runners_.size(), 2); ++index) {
    if (runners_[index]->estimate > 4 * estimate()) break;
    for (Plan& plan : std::exchange(runners_[index]->variants, {})) {
      runners_.push_back(std::make_unique<Runner>(Runner{Job(problem_, std::move(plan))}));
      runners_.back()->estimate = runners_[index]->estimate;
    }
  }
}

}  // namespace snug
