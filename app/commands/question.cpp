#include "app/commands/question.hpp"

#include <string>

#include "app/input/table/row_notes.hpp"
#include "app/report/figures.hpp"
#include "app/report/goals.hpp"
#include "app/strings/messages.hpp"
#include "app/system/console.hpp"
#include "app/system/files.hpp"
#include "app/system/read_file.hpp"

namespace snug::app {
namespace {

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

Question load_for_least_box(const Arguments& arguments, const InstanceReader& read,
                            Objective objective) {
  for (const std::string option : {"box", "sheet", "width"}) {
    if (objective == Objective::height || !arguments.has(option)) continue;
    throw InputError("minimize " + std::string(name_of(objective)) + " does not take --" + option +
                     ": it seeks both sides; `snug minimize sheets` fills boxes of a given size");
  }
  Question question{.goal = goal_of(objective)};
  question.instance = load_instance(arguments, read, question.goal, &question.remarks);
  question.remarks.advice.clear();
  question.instance.height.reset();
  if (objective != Objective::height) {
    question.instance.width.reset();
  } else if (!question.instance.width) {
    throw InputError("the strip has no width: give --width W");
  }
  return question;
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

}  // namespace

Objective parse_objective(std::string_view name) {
  if (const auto objective = objective_named(name)) return *objective;
  throw InputError("minimize what? Expected " + std::string(kObjectives) +
                   (name.empty() ? "" : ", but found " + in_quotes(name)));
}

Question load_question(const Arguments& arguments, const InstanceReader& read, Goal goal) {
  if (const auto objective = objective_of(goal); objective && *objective != Objective::sheets)
    return load_for_least_box(arguments, read, *objective);
  Question question{.goal = goal};
  question.instance = load_instance(arguments, read, goal, &question.remarks);
  require_box(question.instance, goal);
  if (is_maximizing(goal)) warn_of_missing_values(question.instance);
  return question;
}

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

Result run_search(const Arguments& arguments, const Question& question,
                  const std::optional<SavedRun>& saved, Options& options,
                  const std::function<Result()>& count_packings) {
  const Instance& instance = question.instance;
  const Goal goal = question.goal;
  Result result = [&] {
    if (saved) {
      announce_resume(arguments, saved->checkpoint, options.engine);
      const Result& so_far = saved->checkpoint.result;
      const bool to_explain = arguments.has("explain") && so_far.status == Status::infeasible;
      if (saved->checkpoint.finished && !to_explain) return so_far;
      options.resume = saved->checkpoint;
    }
    if (const auto objective = objective_of(goal)) return minimize(instance, *objective, options);
    if (is_maximizing(goal)) return maximize(instance, options, goal == Goal::maximize_unlimited);
    if (goal == Goal::count) return count_packings();
    return arguments.has("explain") ? explain(instance, options) : solve(instance, options);
  }();
  if (result.status == Status::infeasible && !question.remarks.advice.empty())
    result.reason += "; " + question.remarks.advice;
  return result;
}

}  // namespace snug::app
