// The steps of `verify` that the program and the Python package share. They throw InputError.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "app/command_line/arguments.hpp"
#include "app/commands/outputs.hpp"
#include "snug/snug.hpp"

namespace snug::app {

struct Verification {
  Instance instance{};  ///< With the options applied. For the proof of a conflict, only its pieces.
  Goal goal = Goal::solve;
  Result claim{};
  std::optional<std::string> fault{};
  bool rechecking = false;
  bool needs_second_proof = false;  ///< If so, the caller is to run `recheck` and set `second`.
  std::optional<Recheck> second{};
};

std::string_view name_of(Recheck::Verdict verdict);

/// Without --recheck there is no search, and an option for one is an error.
void refuse_idle_search_options(const Arguments& arguments);

/// Makes the checks that need no search. Messages call the report `name`.
Verification check_report(const Arguments& arguments, std::string_view bytes,
                          const std::string& name);

/// It refers to its argument.
Answer answer_of(const Verification& checked);

}  // namespace snug::app
