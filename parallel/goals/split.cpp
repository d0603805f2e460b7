// `split`: cuts the search tree into shards of about equal work.
#include <algorithm>
#include <cassert>
#include <iterator>
#include <string>
#include <utility>

#include "core/search/partition.hpp"
#include "parallel/decision/chosen_plan.hpp"
#include "parallel/decision/decision.hpp"
#include "parallel/goals/split_id.hpp"

namespace snug {
namespace {

// A run is a stretch of consecutive nodes. More runs balance the shards better, but enlarge the
// file.
constexpr std::size_t kRunsInShard = 32;
constexpr std::size_t kMostRuns = 8192;
constexpr double kLandmarksInRun = 4;  // More make the runs more equal, and take more memory.

// More sampling balances the shards better, but delays their start.
constexpr double kUsualShare = 0.02;          // Of the estimated search.
constexpr double kMillisecondsPerShard = 40;  // If that is more,
constexpr double kMostShare = 0.5;            // up to this share of the search.
constexpr Effort kLeastSampling = 30 * kMillisecond;
constexpr Effort kMostSampling = 20 * kSecond;
constexpr double kMostOverrun = 8;   // A pass that takes this many times the budget is given up.
constexpr double kFirstBreadth = 8;  // Narrow, so that some pass gets through. Each doubles it.
constexpr double kMostBreadth = 1e9;

// Without a time limit, the plan is chosen as if there were this one.
constexpr double kUsualSplitSeconds = 60;
constexpr double kSplitShareForChoice = 0.5;  // Of the time limit. The rest is left for sampling.

// The places at which the tree may be cut.
struct CutPoints {
  std::vector<Landmark> landmarks;
  double total = 0;  // The work of the whole tree, in the unit of Landmark::before.
};

// Where no sample got through the tree: the branches of its first fork, taken to be equal.
std::vector<Landmark> first_fork(const Job& job) {
  const std::unique_ptr<Tree> tree = job.make_tree();
  tree->reset();
  std::vector<Choice> path;
  std::vector<Choice> choices = tree->untried(0);
  while (choices.size() == 1) {
    path.push_back(choices.front());
    if (tree->descend(path.back()) != Step::paused) return {};
    choices = tree->untried(path.size());
  }
  std::vector<Landmark> landmarks;
  for (std::size_t index = 1; index < choices.size(); ++index) {
    landmarks.push_back({path, static_cast<double>(index)});
    landmarks.back().path.push_back(choices[index]);
  }
  return landmarks;
}

// Balance needs samples in proportion to the shards, also where the search itself is short.
Effort sampling_effort(Effort estimate, std::size_t shards) {
  const Effort for_balance = std::min(
      kMostShare * estimate, static_cast<double>(shards) * kMillisecondsPerShard * kMillisecond);
  return std::clamp(std::max(kUsualShare * estimate, for_balance), kLeastSampling, kMostSampling);
}

// Samples with growing breadth, and keeps the landmarks of the last pass that got through.
CutPoints find_cut_points(const Job& job, Effort effort, std::size_t runs, RunContext& context) {
  const double nodes = effort / job.sampling_cost();
  Sampler sampler(job.make_tree(), context.options().seed);
  const Subtree whole;
  std::vector<Landmark> landmarks;
  double total = 0;
  std::uint64_t walked = 0;
  for (double breadth = kFirstBreadth;
       static_cast<double>(walked) < nodes && breadth < kMostBreadth; breadth *= 2) {
    Landmarks fresh{kLandmarksInRun * static_cast<double>(runs)};
    const Sample sample = sampler.pass(
        {&whole, 1}, breadth,
        [&](std::uint64_t more) {
          return static_cast<double>(more) > kMostOverrun * nodes || context.stopped();
        },
        &fresh);
    walked += sample.walked;
    if (sample.complete) {
      landmarks = std::move(fresh.list);
      total = sample.nodes;
    }
    if (!sample.complete || (sample.exact && breadth > kFirstBreadth)) break;
  }
  context.add_nodes(walked);
  if (landmarks.empty()) {
    landmarks = first_fork(job);
    total = static_cast<double>(landmarks.size() + 1);
  }
  return {std::move(landmarks), total};
}

// Cuts the tree into runs of about equal estimated work, and gives each to the lightest shard so
// far. Many runs in each shard even out the errors of the estimate.
std::vector<std::vector<Subtree>> cut_tree(const ChosenPlan& found, std::size_t count,
                                           RunContext& context) {
  assert(found.job && count > 0);
  const std::size_t runs = std::max(count, std::min(count * kRunsInShard, kMostRuns));
  const auto [landmarks, total] =
      find_cut_points(*found.job, sampling_effort(found.estimate, count), runs, context);
  std::vector<std::vector<Subtree>> shards(count);
  std::vector<double> loads(count);
  const double least = total / static_cast<double>(runs);
  Landmark from;
  const auto cut_at = [&](const Landmark& to) {
    const std::size_t lightest = std::ranges::min_element(loads) - loads.begin();
    std::ranges::move(between(from.path, to.path), std::back_inserter(shards[lightest]));
    loads[lightest] += to.before - from.before;
    from = to;
  };
  for (const Landmark& landmark : landmarks) {
    if (landmark.before - from.before >= least) cut_at(landmark);
  }
  cut_at({{}, total});
  return shards;
}

}  // namespace

Split split(const Instance& instance, std::size_t shards, bool counting, const Options& options) {
  if (shards == 0 || shards > kMaxShards) {
    throw InputError("the number of shards must be from 1 to " + std::to_string(kMaxShards));
  }
  RunContext context(options);
  const ChosenPlan found =
      choose_plan(instance, counting, context,
                  kSplitShareForChoice * options.time_limit.value_or(kUsualSplitSeconds));
  Split result{.instance = instance, .counting = counting, .refusal = found.refusal};
  result.shards = found.job ? cut_tree(found, shards, context) : decltype(result.shards)(shards);
  result.stats = context.stats();
  result.stats.engine = "bounds";
  if (found.job) name_engine(result.plan = found.job->plan(), result.stats);
  result.id = id_of(result);
  return result;
}

}  // namespace snug
