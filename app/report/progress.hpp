// The progress of a search, on standard error.
#pragma once

#include <optional>
#include <string>

#include "snug/snug.hpp"

namespace snug::app {

/// Such as "4.0 s: best 6 sheets, at least 5, 31.4 million nodes/s". With `offer_stop`, it adds to
/// a best answer that Ctrl-C keeps it.
std::string progress_text(const Progress& progress, Goal goal = Goal::solve,
                          bool offer_stop = false);

/// One line that a terminal redraws. A log gets plain lines, further and further apart.
class ProgressLine {
 public:
  /// `keeps_best` if the command, when it is stopped, answers with the best so far.
  explicit ProgressLine(Goal goal = Goal::solve, bool keeps_best = false)
      : goal_(goal), keeps_best_(keeps_best) {}

  void operator()(const Progress& progress);

 private:
  Goal goal_;
  bool keeps_best_;
  std::optional<double> next_log_{};
  double log_interval_ = 4;
};

}  // namespace snug::app
