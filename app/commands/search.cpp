// `solve`, `minimize`, `maximize` and `count`, and their checkpoints.
#include <optional>
#include <string>

#include "app/commands/commands.hpp"
#include "app/commands/outputs.hpp"
#include "app/commands/search_setup.hpp"
#include "app/input/table/row_notes.hpp"
#include "app/report/figures.hpp"
#include "app/report/report.hpp"
#include "app/store/packing_list.hpp"
#include "app/store/records.hpp"
#include "app/strings/messages.hpp"
#include "app/system/file_lock.hpp"
#include "app/system/files.hpp"
#include "app/system/read_file.hpp"

namespace snug::app {
namespace {

constexpr std::string_view kObjectives = "square, height, area or sheets";

std::optional<SavedRun> load_run(const Arguments& arguments, Goal goal, const Instance& instance) {
  const auto path = arguments.text("checkpoint");
  if (!path && arguments.has("checkpoint-every")) {
    throw InputError("--checkpoint-every needs --checkpoint FILE");
  }
  if (!path || !file_exists(*path)) return std::nullopt;
  const std::string name = display_name(*path);
  SavedRun run = decode_run(read_file(*path), name);
  if (run.checkpoint.goal != goal) {
    fail_at(name, 0, "this is a checkpoint of `" + std::string(name_of(run.checkpoint.goal)) + "`");
  }
  if (!is_same_problem(run.checkpoint.instance, instance, goal)) {
    fail_at(name, 0,
            std::string("this is a checkpoint of another instance: its pieces, ") +
                (goal == Goal::minimize_sheets ? "materials, " : "") +
                "box, gap, guillotine rule, turns, margin or blocked areas differ");
  }
  run.checkpoint.instance = instance;
  if (arguments.has("list") && !run.list) {
    fail_at(name, 0, "this count began without --list, so a list would lack its first packings");
  }
  if (!arguments.has("list") && run.list && !run.checkpoint.finished) {
    fail_at(name, 0, "this count began with --list; give the same list again");
  }
  return run;
}

void announce_resume(const Arguments& arguments, const Checkpoint& checkpoint, Engine asked) {
  if (!arguments.has("quiet")) {
    tell((checkpoint.finished ? "the result is in " : "going on from ") +
         display_name(*arguments.text("checkpoint")) + ", after " +
         counted(checkpoint.result.stats.nodes, "node"));
  }
  if (checkpoint.finished || !checkpoint.frontier || asked == Engine::automatic) return;
  if (const Engine engine = checkpoint.frontier->plan.engine; engine != asked) {
    tell("the checkpoint fixes the engine as " + std::string(to_string(engine)));
  }
}

// The output of `count --list`. If a write fails, counting goes on, so that the user still gets the
// number. It stops in two cases: with a checkpoint, which would record packings that the list
// lacks, and on standard output, whose reader has most likely gone.
class ListOutput {
 public:
  ListOutput(const Arguments& arguments, const ListMark& start, Outputs& outputs,
             SearchSetup& setup)
      : list_(*arguments.text("list"), start),
        outputs_(outputs),
        setup_(setup),
        stop_on_failure_(arguments.has("checkpoint") || arguments.text("list") == kStandardStream) {
  }

  bool attempt(const std::function<void(PackingList&)>& write) {
    intact_ = intact_ && outputs_.attempt([&] { write(list_); });
    if (!intact_ && stop_on_failure_) setup_.stop.request_stop();
    return intact_;
  }

 private:
  PackingList list_;
  Outputs& outputs_;
  SearchSetup& setup_;
  bool stop_on_failure_;
  bool intact_ = true;
};

Result count_and_list(const Instance& instance, const Options& options,
                      std::optional<ListOutput>& listing) {
  if (!listing) return count(instance, options);
  Result result = count(instance, options, [&](const Packing& packing) {
    listing->attempt([&](PackingList& list) { list.add(instance, packing); });
  });
  listing->attempt([](PackingList& list) { list.finish(); });
  return result;
}

ExitStatus search(const Arguments& arguments, const std::optional<std::string>& path,
                  const Instance& instance, Goal goal, const LoadRemarks& remarks) {
  Outputs outputs(arguments, path);
  const auto deliver = [&](Result result) {
    if (result.status == Status::infeasible && !remarks.advice.empty())
      result.reason += "; " + remarks.advice;
    return outputs.deliver(answer_of(instance, result, goal, remarks.unit));
  };
  const FileLock checkpoint_lock(arguments.text("checkpoint"));
  const FileLock list_lock(arguments.text("list"));
  const std::optional<SavedRun> saved = load_run(arguments, goal, instance);
  SearchSetup setup(arguments);
  Options& options = setup.options;
  if (options.on_progress) options.on_progress = ProgressLine(goal, true);
  std::optional<ListOutput> listing;
  if (arguments.has("list")) {
    listing.emplace(arguments, saved ? *saved->list : ListMark{}, outputs, setup);
  }
  if (saved) {
    announce_resume(arguments, saved->checkpoint, options.engine);
    const Result& result = saved->checkpoint.result;
    const bool to_explain = arguments.has("explain") && result.status == Status::infeasible;
    if (saved->checkpoint.finished && !to_explain) return deliver(result);
    options.resume = saved->checkpoint;
  }
  if (const auto file = arguments.text("checkpoint")) {
    // A save that fails does not end the search: the disk may have room again next time.
    options.on_checkpoint = [&, file](const Checkpoint& checkpoint) {
      std::optional<ListMark> mark;
      if (listing && !listing->attempt([&](PackingList& list) { mark = list.sync(); })) return;
      outputs.attempt([&] { replace_file(*file, encode_run(checkpoint, mark)); });
    };
  }
  if (const auto objective = objective_of(goal))
    return deliver(minimize(instance, *objective, options));
  if (is_maximizing(goal))
    return deliver(maximize(instance, options, goal == Goal::maximize_unlimited));
  if (arguments.has("explain")) return deliver(explain(instance, options));
  return deliver(goal == Goal::count ? count_and_list(instance, options, listing)
                                     : solve(instance, options));
}

// An area in mm² beside a price would outweigh it by far.
void warn_of_missing_values(const Instance& instance) {
  NameList without;
  for (const Piece& piece : instance.pieces) {
    if (piece.value) continue;
    without.add(piece.label.empty() ? size_text(piece.width, piece.height) : piece.label);
  }
  if (without.size() == 0 || without.size() == instance.pieces.size()) return;
  tell("warning: some pieces have no value, so each is worth its area: " + without.text());
}

ExitStatus search_in_box(const Arguments& arguments, Goal goal) {
  const auto path = instance_path(arguments, objective_of(goal) ? kObjectives : "");
  LoadRemarks remarks;
  const Instance instance = load_instance(arguments, path, goal, &remarks);
  require_box(instance, goal);
  if (is_maximizing(goal)) warn_of_missing_values(instance);
  return search(arguments, path, instance, goal, remarks);
}

}  // namespace

ExitStatus run_solve(const Arguments& arguments) { return search_in_box(arguments, Goal::solve); }

ExitStatus run_count(const Arguments& arguments) { return search_in_box(arguments, Goal::count); }

ExitStatus run_maximize(const Arguments& arguments) {
  return search_in_box(arguments,
                       arguments.has("unlimited") ? Goal::maximize_unlimited : Goal::maximize);
}

// Removes the sides to be minimised from the instance, so that the report shows them as not given.
ExitStatus run_minimize(const Arguments& arguments) {
  const auto objective = objective_named(arguments.first_operand());
  if (!objective) {
    throw InputError("minimize what? Expected " + std::string(kObjectives) +
                     (arguments.operand_count() == 0
                          ? ""
                          : ", but found " + in_quotes(arguments.first_operand())));
  }
  const Goal goal = goal_of(*objective);
  if (goal == Goal::minimize_sheets) return search_in_box(arguments, goal);
  const auto path = instance_path(arguments, kObjectives);
  for (const std::string option : {"box", "sheet", "width"}) {
    if (*objective == Objective::height || !arguments.has(option)) continue;
    throw InputError("minimize " + std::string(name_of(*objective)) + " does not take --" + option +
                     ": it seeks both sides; `snug minimize sheets` fills boxes of a given size");
  }
  LoadRemarks remarks;
  Instance instance = load_instance(arguments, path, goal, &remarks);
  instance.height.reset();
  if (*objective != Objective::height) {
    instance.width.reset();
  } else if (!instance.width) {
    throw InputError("the strip has no width: give --width W");
  }
  return search(arguments, path, instance, goal, {.unit = remarks.unit});
}

}  // namespace snug::app
