#include "app/commands/estimate.hpp"

#include <array>
#include <string>

#include "app/commands/commands.hpp"
#include "app/commands/search_setup.hpp"
#include "app/report/figures.hpp"
#include "app/report/report.hpp"
#include "app/report/summary.hpp"
#include "app/strings/messages.hpp"

namespace snug::app {
namespace {

std::string summary_of(const Estimate& size) {
  const std::string threads = " on " + counted(size.stats.threads, "thread");
  const std::string sampling = "Sampling: " + effort_line(size.stats);
  if (!size.refusal.empty()) return "No search is needed: " + printable(size.refusal) + ".\n";
  if (!size.sampled) {
    return "The time was too short for an estimate. The search has at least " +
           rough_amount(size.nodes.low) + " nodes.\n" + sampling;
  }
  if (size.exact) {
    return "The full search takes " + rough_amount(size.nodes.value) + " nodes and about " +
           rough_duration(size.seconds.value) + threads + ".\n" + sampling;
  }
  return "A full search would take about " + rough_duration(size.seconds.value) + threads + " (" +
         rough_duration(size.seconds.low) + " to " + rough_duration(size.seconds.high) +
         "),\nand about " + rough_amount(size.nodes.value) + " nodes (" +
         rough_amount(size.nodes.low) + " to " + rough_amount(size.nodes.high) + ").\n" + sampling;
}

}  // namespace

Answer answer_of(const Instance& instance, const Estimate& size) {
  Answer answer;
  answer.report = [&](JsonWriter& json) {
    json.member("nodes", size.nodes.value);
    json.array("nodes_range", std::array{size.nodes.low, size.nodes.high});
    json.member("seconds", size.seconds.value);
    json.array("seconds_range", std::array{size.seconds.low, size.seconds.high});
    json.member("exact", size.exact).member("sampled", size.sampled);
    if (!size.refusal.empty()) json.member("reason", size.refusal);
    write_instance(json.key("instance"), instance);
    write_stats(json.key("stats"), size.stats);
  };
  answer.summary = [&](const Terminal&) { return summary_of(size); };
  return answer;
}

ExitStatus run_estimate(const Arguments& arguments) {
  const auto path = instance_path(arguments);
  const Instance instance = load_instance(arguments, reader_for(arguments, path));
  require_box(instance);
  Outputs outputs(arguments, path);
  const SearchSetup setup(arguments);
  const Estimate size = estimate(instance, setup.options, arguments.has("count"));

  Answer answer = answer_of(instance, size);
  if (setup.stop.stop_requested()) answer.status = ExitStatus::undecided;
  return outputs.deliver(answer);
}

}  // namespace snug::app
