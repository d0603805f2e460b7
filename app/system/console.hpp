// Standard error, and what is known about the terminal.
#pragma once

#include <functional>
#include <string_view>

namespace snug::app {

struct Terminal {
  bool interactive = false;  ///< It is a terminal that can redraw a line.
  bool colour = false;
  int columns = 80;
};

/// What is behind an open file descriptor. It minds NO_COLOR and TERM=dumb.
Terminal terminal_at(int descriptor);

/// Writes to standard error, after wiping the status line.
void print_error_stream(std::string_view text);

/// One line on standard error: "snug: message".
void tell(std::string_view message);

/// From now on, what this thread tells goes to `listener` instead. An empty one ends that.
void redirect_messages(std::function<void(std::string_view)> listener);

/// Shows a line on the terminal until the next output to standard error.
void show_status_line(std::string_view line);

}  // namespace snug::app
