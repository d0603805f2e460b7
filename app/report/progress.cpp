#include "app/report/progress.hpp"

#include <unistd.h>

#include <algorithm>

#include "app/report/figures.hpp"
#include "app/report/goals.hpp"
#include "app/system/console.hpp"

namespace snug::app {
namespace {

constexpr double kLongestLogInterval = 600;

std::string best_text(const Number& best, Goal goal) {
  if (goal == Goal::minimize_sheets) return best.to_string() + (best == 1 ? " sheet" : " sheets");
  if (is_maximizing(goal)) return "value " + best.to_string();
  const std::optional<Objective> objective = objective_of(goal);
  return (objective ? measure_of(*objective) + " " : "") + best.to_string();
}

}  // namespace

// What matters most comes first, since a narrow terminal cuts the line.
std::string progress_text(const Progress& progress, Goal goal, bool offer_stop) {
  const bool maximizing = is_maximizing(goal);
  std::string text = rough_duration(progress.seconds) + ": ";
  const std::optional<Number>& best = maximizing ? progress.lower_bound : progress.upper_bound;
  const std::optional<Number>& bound = maximizing ? progress.upper_bound : progress.lower_bound;
  if (best) text += "best " + best_text(*best, goal) + (offer_stop ? " (Ctrl-C keeps it), " : ", ");
  if (bound) text += (maximizing ? "at most " : "at least ") + bound->to_string() + ", ";
  if (progress.share_done) {
    const double percent = std::clamp(*progress.share_done * 100, 0.0, 99.9);
    text += fixed(percent, percent < 1 ? 3 : 1) + "% done, ";
  }
  if (progress.seconds_left) text += rough_duration(*progress.seconds_left) + " left, ";
  return text + rough_amount(progress.nodes_per_second) + " nodes/s";
}

void ProgressLine::operator()(const Progress& progress) {
  if (const Terminal terminal = terminal_at(STDERR_FILENO); terminal.interactive) {
    show_status_line(progress_text(progress, goal_, keeps_best_).substr(0, terminal.columns - 1));
    return;
  }
  if (!next_log_) next_log_ = progress.seconds + log_interval_;
  if (progress.seconds < *next_log_) return;
  tell(progress_text(progress, goal_));
  log_interval_ = std::min(2 * log_interval_, kLongestLogInterval);
  next_log_ = progress.seconds + log_interval_;
}

}  // namespace snug::app
