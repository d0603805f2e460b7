// The steps of `solve`, `minimize`, `maximize` and `count` that the program and the Python package
// share. They throw InputError.
#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "app/command_line/arguments.hpp"
#include "app/command_line/instance_options.hpp"
#include "app/store/records.hpp"
#include "snug/snug.hpp"

namespace snug::app {

inline constexpr std::string_view kObjectives = "square, height, area or sheets";

struct Question {
  Instance instance{};
  Goal goal = Goal::solve;
  LoadRemarks remarks{};
};

Objective parse_objective(std::string_view name);

/// The instance has the sides of the box that the goal needs. It lacks those to be minimised, so
/// that the report shows them as not given.
Question load_question(const Arguments& arguments, const InstanceReader& read, Goal goal);

/// What the file of --checkpoint holds, if it exists. It must be of this goal and instance.
std::optional<SavedRun> load_run(const Arguments& arguments, Goal goal, const Instance& instance);

/// Searches, and goes on from `saved` by setting `options.resume`. For Goal::count it calls
/// `count_packings`, which is to count with those same options.
Result run_search(const Arguments& arguments, const Question& question,
                  const std::optional<SavedRun>& saved, Options& options,
                  const std::function<Result()>& count_packings);

}  // namespace snug::app
