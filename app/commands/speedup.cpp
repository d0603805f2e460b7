#include <algorithm>
#include <string>
#include <vector>

#include "app/commands/commands.hpp"
#include "app/commands/outputs.hpp"
#include "app/commands/search_setup.hpp"
#include "app/picture/svg.hpp"
#include "app/report/figures.hpp"
#include "app/report/report.hpp"

namespace snug::app {
namespace {

constexpr std::uint64_t kMaxRepeats = 10'000;

struct Timings {
  std::vector<SpeedupRun> runs{};
  std::vector<std::string> engines{};
  std::string reason{};  // Why the runs are incomplete.
};

std::vector<unsigned> doubling_thread_counts() {
  const unsigned cores = available_cores();
  std::vector<unsigned> counts;
  for (unsigned threads = 1; threads < cores; threads *= 2) counts.push_back(threads);
  counts.push_back(cores);
  return counts;
}

// The time limit is for all the runs together.
Timings measure(const Instance& instance, Options options, const std::vector<unsigned>& counts,
                std::uint64_t repeats) {
  Timings timings;
  for (const unsigned threads : counts) {
    options.threads = threads;
    std::vector<Stats> samples;
    while (samples.size() < repeats) {
      const Result result = solve(instance, options);
      if (result.status == Status::unknown) {
        timings.reason = result.reason;
        return timings;
      }
      if (auto& limit = options.time_limit) limit = std::max(0.0, *limit - result.stats.seconds);
      samples.push_back(result.stats);
    }
    std::ranges::sort(samples, {}, &Stats::seconds);
    const Stats& median = samples[(samples.size() - 1) / 2];
    timings.runs.push_back({threads, median.seconds, median.nodes});
    timings.engines.push_back(median.engine);
  }
  return timings;
}

// If one thread was not timed, the fewest threads that were count as fully efficient.
void compare(std::vector<SpeedupRun>& runs) {
  constexpr double kTick = 1e-9;
  const SpeedupRun base = std::ranges::min(runs, {}, &SpeedupRun::threads);
  for (SpeedupRun& run : runs) {
    run.speedup = base.threads * std::max(base.seconds, kTick) / std::max(run.seconds, kTick);
    run.efficiency = run.speedup / run.threads;
  }
}

std::string summary_of(const Timings& timings) {
  std::vector<std::vector<std::string>> rows{
      {"threads", "seconds", "speedup", "efficiency", "nodes", "engine"}};
  for (std::size_t index = 0; index < timings.runs.size(); ++index) {
    const SpeedupRun& run = timings.runs[index];
    rows.push_back({std::to_string(run.threads), fixed(run.seconds, 4), fixed(run.speedup, 2),
                    fixed(100 * run.efficiency, 0) + "%", grouped(run.nodes),
                    timings.engines[index]});
  }
  return table(rows) + (timings.reason.empty() ? "" : "Incomplete: " + timings.reason + ".\n");
}

}  // namespace

ExitStatus run_speedup(const Arguments& arguments) {
  const auto counts =
      arguments.parsed("threads", parse_thread_counts).value_or(doubling_thread_counts());
  const std::uint64_t repeats = arguments.whole("repeat", 1, kMaxRepeats).value_or(1);
  const auto path = instance_path(arguments);
  const Instance instance = load_instance(arguments, reader_for(arguments, path));
  require_box(instance);
  Outputs outputs(arguments, path);
  const SearchSetup setup(arguments, false);
  Timings timings = measure(instance, setup.options, counts, repeats);

  Answer answer{timings.runs.size() < counts.size() ? ExitStatus::undecided : ExitStatus::success};
  if (!timings.runs.empty()) {
    compare(timings.runs);
    answer.picture = [&] { return speedup_svg(timings.runs); };
  }
  answer.report = [&](JsonWriter& json) {
    if (!timings.reason.empty()) json.member("reason", timings.reason);
    json.key("runs").begin_array(JsonWriter::Lines::many);
    for (std::size_t index = 0; index < timings.runs.size(); ++index) {
      const SpeedupRun& run = timings.runs[index];
      json.begin_object().member("threads", run.threads).member("seconds", run.seconds);
      json.member("nodes", run.nodes).member("speedup", run.speedup);
      json.member("efficiency", run.efficiency).member("engine", timings.engines[index]).end();
    }
    write_instance(json.end().key("instance"), instance);
  };
  answer.summary = [&](const Terminal&) { return summary_of(timings); };
  return outputs.deliver(answer);
}

}  // namespace snug::app
