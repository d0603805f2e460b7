// `solve`, `minimize`, `maximize` and `count`, and their checkpoints.
#include <optional>
#include <string>

#include "app/commands/commands.hpp"
#include "app/commands/outputs.hpp"
#include "app/commands/question.hpp"
#include "app/commands/search_setup.hpp"
#include "app/report/goals.hpp"
#include "app/store/packing_list.hpp"
#include "app/store/records.hpp"
#include "app/system/file_lock.hpp"
#include "app/system/files.hpp"

namespace snug::app {
namespace {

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

ExitStatus search(const Arguments& arguments, Goal goal) {
  const auto path = instance_path(arguments, objective_of(goal) ? kObjectives : "");
  const Question question = load_question(arguments, reader_for(arguments, path), goal);
  Outputs outputs(arguments, path);
  const FileLock checkpoint_lock(arguments.text("checkpoint"));
  const FileLock list_lock(arguments.text("list"));
  const std::optional<SavedRun> saved = load_run(arguments, goal, question.instance);
  SearchSetup setup(arguments);
  Options& options = setup.options;
  if (options.on_progress) options.on_progress = ProgressLine(goal, true);
  std::optional<ListOutput> listing;
  if (arguments.has("list")) {
    listing.emplace(arguments, saved ? *saved->list : ListMark{}, outputs, setup);
  }
  if (const auto file = arguments.text("checkpoint")) {
    // A save that fails does not end the search: the disk may have room again next time.
    options.on_checkpoint = [&, file](const Checkpoint& checkpoint) {
      std::optional<ListMark> mark;
      if (listing && !listing->attempt([&](PackingList& list) { mark = list.sync(); })) return;
      outputs.attempt([&] { replace_file(*file, encode_run(checkpoint, mark)); });
    };
  }
  const Result result = run_search(arguments, question, saved, options, [&] {
    return count_and_list(question.instance, options, listing);
  });
  return outputs.deliver(answer_of(question.instance, result, goal, question.remarks.unit));
}

}  // namespace

ExitStatus run_solve(const Arguments& arguments) { return search(arguments, Goal::solve); }

ExitStatus run_count(const Arguments& arguments) { return search(arguments, Goal::count); }

ExitStatus run_maximize(const Arguments& arguments) {
  return search(arguments, arguments.has("unlimited") ? Goal::maximize_unlimited : Goal::maximize);
}

ExitStatus run_minimize(const Arguments& arguments) {
  return search(arguments, goal_of(parse_objective(arguments.first_operand())));
}

}  // namespace snug::app
