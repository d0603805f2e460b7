// What a running call hands to the Python thread that waits for it. Any thread may use it.
#pragma once

#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <exception>
#include <mutex>
#include <optional>
#include <stop_token>
#include <string>
#include <variant>
#include <vector>

#include "app/python/outcomes.hpp"
#include "snug/snug.hpp"

namespace snug::python {

using Outcome = std::variant<std::exception_ptr, Report, Forecast, app::Verification>;

struct ProgressReport {
  Progress progress{};
  Goal goal = Goal::solve;
};

/// All that has come since the last look.
struct Mail {
  std::vector<std::string> notes{};
  std::optional<ProgressReport> progress{};  ///< The latest.
  std::vector<Report> packings{};
  std::optional<Outcome> outcome{};  ///< Nothing comes after it.
};

class Mailbox {
 public:
  void post_note(std::string note);
  void post_progress(const ProgressReport& progress);
  /// Waits while the mailbox is full, unless the call is being stopped.
  void post_packing(Report packing);
  void post_outcome(Outcome outcome);

  /// Waits at most this long for a packing or the outcome.
  Mail collect(std::chrono::duration<double> patience);
  void wait_until_finished();
  bool is_finished();

  void request_stop();
  std::stop_token stop_token() const { return stop_.get_token(); }

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  Mail mail_;
  std::size_t placements_ = 0;  // In mail_.packings.
  bool finished_ = false;
  std::stop_source stop_;
};

}  // namespace snug::python
