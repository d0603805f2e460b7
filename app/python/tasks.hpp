// The commands, as tasks for a Call. Each is made of the same steps as in the program.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "app/command_line/instance_options.hpp"
#include "app/python/call.hpp"

namespace snug::python {

struct Request {
  std::vector<app::NamedOption> options{};
  std::optional<std::uint64_t> memory{};
  bool wants_progress = false;
  bool one_thread_only = Call::forked_after_calls();
  unsigned default_threads = available_cores();  ///< For the calling thread, not for the worker.
};

/// `command` is "solve", "minimize", "maximize" or "count". With `listing`, a count posts each
/// packing.
Call::Task search_task(std::string command, std::string objective, app::InstanceReader read,
                       Request request, bool listing);
Call::Task estimate_task(app::InstanceReader read, Request request);
Call::Task verify_task(std::string report, std::string name, Request request);

}  // namespace snug::python
