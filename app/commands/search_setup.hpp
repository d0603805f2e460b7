// What every command that searches needs: its options, signals that stop it, and a progress line.
#pragma once

#include <stop_token>

#include "app/command_line/arguments.hpp"
#include "app/command_line/instance_options.hpp"
#include "app/command_line/settings.hpp"
#include "app/report/progress.hpp"
#include "app/system/signals.hpp"
#include "snug/snug.hpp"

namespace snug::app {

/// Construct it after reading the input: until then, Ctrl-C should simply end the process.
struct SearchSetup {
  /// With `one_thread_count` false, the caller reads --threads itself.
  explicit SearchSetup(const Arguments& arguments, bool one_thread_count = true)
      : options(search_options(arguments)) {
    if (one_thread_count) options.threads = thread_count(arguments);
    options.stop = stop.get_token();
    if (!arguments.has("quiet")) options.on_progress = ProgressLine();
  }

  Options options;
  std::stop_source stop{};
  StopOnSignal signals{stop};
};

}  // namespace snug::app
