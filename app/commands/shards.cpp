// `split`, `work` and `merge`.
#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>
#include <utility>
#include <vector>

#include "app/commands/commands.hpp"
#include "app/commands/outputs.hpp"
#include "app/commands/search_setup.hpp"
#include "app/report/figures.hpp"
#include "app/report/report.hpp"
#include "app/report/summary.hpp"
#include "app/store/shard_folder.hpp"
#include "app/strings/messages.hpp"

namespace snug::app {
namespace {

void protect(const ShardFolder& folder, const Arguments& arguments) {
  for (const std::string option : kAnswerOptions) {
    if (const auto path = arguments.text(option); path && folder.owns(*path)) {
      throw InputError("--" + option + " " + printable(*path) + " is a name that the split uses");
    }
  }
}

// Polls the folder at growing intervals, since thousands of workers may share one file server.
std::jthread stop_when_settled(const ShardFolder& folder, std::size_t index,
                               std::stop_source& search) {
  return std::jthread([&folder, index, &search](const std::stop_token& dismissed) {
    using std::chrono::milliseconds;
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any alarm;
    for (milliseconds pause{20}; !dismissed.stop_requested();
         pause = std::min(pause + pause / 10, milliseconds{2000})) {
      if (folder.is_settled(index)) search.request_stop();
      alarm.wait_for(lock, dismissed, pause, [] { return false; });
    }
  });
}

Shard advance(const Arguments& arguments, Outputs& outputs, const ShardFolder& folder,
              const Split& cut, Shard shard, SearchSetup& setup) {
  folder.check_can_save(shard.index);
  if (shard.stats.nodes > 0 && !arguments.has("quiet")) {
    tell("going on with shard " + std::to_string(shard.index) + ", after " +
         counted(shard.stats.nodes, "node"));
  }
  const std::jthread watcher = stop_when_settled(folder, shard.index, setup.stop);
  return work(cut, std::move(shard), setup.options,
              [&](const Shard& state) { outputs.attempt([&] { folder.save_shard(cut, state); }); });
}

std::string outcome_of(const Split& cut, const Shard& shard, const std::optional<Shard>& find) {
  if (shard.packing) return "found a packing";
  if (shard.finished()) {
    return cut.counting ? "is counted" : "is finished, and holds no packing";
  }
  if (find) return "is not needed: shard " + std::to_string(find->index) + " found a packing";
  return "was stopped; the same command goes on from here";
}

}  // namespace

ExitStatus run_split(const Arguments& arguments) {
  arguments.require("shards");
  arguments.require("dir");
  const std::size_t shards = *arguments.whole("shards", 1, kMaxShards);
  const bool counting = arguments.has("count");
  const auto path = instance_path(arguments);
  const Instance instance = load_instance(arguments, reader_for(arguments, path));
  require_box(instance);
  const SearchSetup setup(arguments);
  const std::string place = *arguments.text("dir");
  const ShardFolder folder(place);
  folder.prepare();
  protect(folder, arguments);
  Outputs outputs(arguments, path);

  bool created = false;
  if (!folder.has_split()) {
    const Split fresh = split(instance, shards, counting, setup.options);
    if (setup.stop.stop_requested()) {
      tell("interrupted; no split was written");
      return ExitStatus::undecided;
    }
    created = folder.create_split(fresh);
  }
  const Split cut = folder.load_split();
  const Engine engine = setup.options.engine;
  const bool same_plan = !cut.refusal.empty() ||
                         ((engine == Engine::automatic || engine == cut.plan.engine) &&
                          (!arguments.has("rules") ||
                           ((setup.options.techniques ^ cut.plan.techniques) & kValleyRules) == 0));
  if (!created && (!is_same_problem(cut.instance, instance) || cut.counting != counting ||
                   cut.shards.size() != shards || !same_plan)) {
    fail_at(display_name(folder.split_path()), 0, "this is another split; use a new folder");
  }

  Answer answer;
  answer.report = [&](JsonWriter& json) {
    json.member("split", std::to_string(cut.id)).member("shards", shards);
    if (!cut.refusal.empty()) json.member("reason", cut.refusal);
    write_instance(json.key("instance"), instance);
    write_stats(json.key("stats"), cut.stats);
  };
  answer.summary = [&](const Terminal&) {
    return (created ? "Split into " : "Already split into ") + counted(shards, "shard") + " in " +
           printable(place) + ".\n" +
           (cut.refusal.empty() ? "" : "They hold no work: " + printable(cut.refusal) + ".\n") +
           "Run `snug work` on that folder with --shard 0 to " + std::to_string(shards - 1) +
           ", then `snug merge`.\n" + effort_line(cut.stats);
  };
  return outputs.deliver(answer);
}

ExitStatus run_work(const Arguments& arguments) {
  const ShardFolder folder(arguments.operands({"DIR"}).front());
  arguments.require("shard");
  SearchSetup setup(arguments);
  const Split cut = folder.load_split();
  const std::size_t index = *arguments.whole("shard", 0, cut.shards.size() - 1);
  protect(folder, arguments);
  Outputs outputs(arguments, std::nullopt);

  Shard shard = folder.load_shard(cut, index).value_or(fresh_shard(cut, index));
  if (!shard.finished() && !folder.load_find(cut)) {
    shard = advance(arguments, outputs, folder, cut, std::move(shard), setup);
  }
  if (!shard.finished()) {
    const auto twin = folder.load_shard(cut, index);
    if (twin && twin->finished()) shard = *twin;
  }
  if (shard.finished()) outputs.attempt([&] { folder.save_shard(cut, shard); });
  const std::optional<Shard> find = folder.load_find(cut);

  Answer answer{shard.finished() || find ? ExitStatus::success : ExitStatus::undecided};
  answer.report = [&](JsonWriter& json) {
    json.member("split", std::to_string(cut.id)).member("shards", cut.shards.size());
    json.member("shard", index).member("finished", shard.finished());
    if (find) json.member("found_by", find->index);
    if (shard.packing) {
      write_instance(json.key("instance"), cut.instance);
      write_packing(json, cut.instance, *shard.packing, Goal::solve);
    }
    write_stats(json.key("stats"), shard.stats);
  };
  answer.summary = [&](const Terminal&) {
    return "Shard " + std::to_string(index) + " " + outcome_of(cut, shard, find) + ".\n" +
           effort_line(shard.stats);
  };
  return outputs.deliver(answer);
}

ExitStatus run_merge(const Arguments& arguments) {
  const ShardFolder folder(arguments.operands({"DIR"}).front());
  const Split cut = folder.load_split();
  protect(folder, arguments);
  Outputs outputs(arguments, std::nullopt);

  const std::optional<Shard> find = folder.load_find(cut);
  std::vector<Shard> shards;
  std::vector<std::size_t> missing;
  for (std::size_t index = 0; index < cut.shards.size(); ++index) {
    auto shard = find && find->index == index ? find : folder.load_shard(cut, index);
    if (!shard || !shard->finished()) missing.push_back(index);
    if (shard) shards.push_back(std::move(*shard));
  }
  const Result result = merge(cut, shards);

  Answer answer = answer_of(cut.instance, result, cut.counting ? Goal::count : Goal::solve);
  answer.report = [&, write_rest = answer.report](JsonWriter& json) {
    if (result.status == Status::unknown) json.array("missing", missing);
    write_rest(json);
  };
  return outputs.deliver(answer);
}

}  // namespace snug::app
