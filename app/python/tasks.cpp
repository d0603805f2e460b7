#include "app/python/tasks.hpp"

#include <algorithm>
#include <utility>

#include "app/command_line/settings.hpp"
#include "app/commands/command_table.hpp"
#include "app/report/goals.hpp"
#include "app/system/file_lock.hpp"
#include "app/system/files.hpp"

namespace snug::python {
namespace {

using namespace app;

Arguments arguments_for(std::string_view command, const Request& request) {
  return {*std::ranges::find(all_commands(), command, &CommandEntry::name), request.options};
}

Options options_for(const Arguments& arguments, const Request& request, Goal goal,
                    Mailbox& mailbox) {
  Options options = search_options(arguments);
  options.threads = thread_count(arguments);
  if (request.one_thread_only) {
    if (options.threads > 1) {
      mailbox.post_note(
          "this process was forked after a search, so it searches on one thread; one that is "
          "started by \"spawn\" or \"forkserver\" can use more");
    }
    options.threads = 1;
  }
  if (options.threads == 0) options.threads = request.default_threads;
  if (request.memory) options.memory = request.memory;
  options.stop = mailbox.stop_token();
  if (request.wants_progress) {
    options.on_progress = [&mailbox, goal](const Progress& progress) {
      mailbox.post_progress({progress, goal});
    };
  }
  return options;
}

Goal goal_for(const Arguments& arguments, std::string_view objective) {
  const std::string_view command = arguments.command()->name;
  if (command == "minimize") return goal_of(parse_objective(objective));
  if (command == "maximize")
    return arguments.has("unlimited") ? Goal::maximize_unlimited : Goal::maximize;
  return command == "count" ? Goal::count : Goal::solve;
}

// A save that fails does not end the search: the disk may have room again next time.
void save_checkpoints(const std::string& path, Options& options, Mailbox& mailbox) {
  options.on_checkpoint = [path, &mailbox](const Checkpoint& checkpoint) {
    try {
      replace_file(path, encode_run(checkpoint, std::nullopt));
    } catch (const InputError& error) {
      mailbox.post_note(error.what());
    }
  };
}

}  // namespace

Call::Task search_task(std::string command, std::string objective, InstanceReader read,
                       Request request, bool listing) {
  return [command = std::move(command), objective = std::move(objective), read = std::move(read),
          request = std::move(request), listing](Mailbox& mailbox) {
    const Arguments arguments = arguments_for(command, request);
    const Goal goal = goal_for(arguments, objective);
    const auto question = std::make_shared<const Question>(load_question(arguments, read, goal));
    Options options = options_for(arguments, request, goal, mailbox);
    const auto checkpoint = arguments.text("checkpoint");
    if (checkpoint) {
      check_replaceable(*checkpoint);
      save_checkpoints(*checkpoint, options, mailbox);
    }
    const FileLock lock(checkpoint);
    const auto count_packings = [&] {
      if (!listing) return count(question->instance, options);
      return count(question->instance, options, [&](const Packing& packing) {
        mailbox.post_packing({question, {.status = Status::feasible, .packing = packing}});
      });
    };
    const auto saved = load_run(arguments, goal, question->instance);
    return Report{question, run_search(arguments, *question, saved, options, count_packings)};
  };
}

Call::Task estimate_task(InstanceReader read, Request request) {
  return [read = std::move(read), request = std::move(request)](Mailbox& mailbox) {
    const Arguments arguments = arguments_for("estimate", request);
    Forecast forecast{load_question(arguments, read, Goal::solve).instance};
    const Options options = options_for(arguments, request, Goal::solve, mailbox);
    forecast.estimate = estimate(forecast.instance, options, arguments.has("count"));
    return forecast;
  };
}

Call::Task verify_task(std::string report, std::string name, Request request) {
  return [report = std::move(report), name = std::move(name),
          request = std::move(request)](Mailbox& mailbox) {
    const Arguments arguments = arguments_for("verify", request);
    refuse_idle_search_options(arguments);
    if (request.memory && !arguments.has("recheck")) throw InputError("memory= needs --recheck");
    Verification checked = check_report(arguments, report, name);
    const Options options = options_for(arguments, request, checked.goal, mailbox);
    if (checked.needs_second_proof)
      checked.second = recheck(checked.instance, checked.goal, checked.claim, options);
    return checked;
  };
}

}  // namespace snug::python
