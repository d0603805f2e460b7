// Turns Ctrl-C, SIGTERM and a hang-up into a request to stop.
#pragma once

#include <stop_token>
#include <thread>

namespace snug::app {

/// While one lives, those signals ask `source` to stop. Another one, two seconds or more after the
/// first, ends the process at once. Make it before any other thread starts.
class StopOnSignal {
 public:
  explicit StopOnSignal(const std::stop_source& source);
  StopOnSignal(const StopOnSignal&) = delete;
  StopOnSignal& operator=(const StopOnSignal&) = delete;
  ~StopOnSignal();

 private:
  std::jthread listener_;
};

/// Makes a closed pipe or a file size limit an error of the write, and not the end of the process.
void survive_failed_writes();

}  // namespace snug::app
