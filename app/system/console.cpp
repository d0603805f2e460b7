#include "app/system/console.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <string>
#include <utility>

namespace snug::app {
namespace {

thread_local std::function<void(std::string_view)> message_listener;

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

void print(std::string_view text, bool is_status_line) {
  static std::mutex mutex;
  static bool must_wipe = false;
  const std::scoped_lock lock(mutex);
  const std::string bytes = (must_wipe ? "\r\x1b[K" : "") + std::string(text);
  std::fwrite(bytes.data(), 1, bytes.size(), stderr);
  must_wipe = is_status_line;
}

}  // namespace

Terminal terminal_at(int descriptor) {
  Terminal terminal;
  if (::isatty(descriptor) == 0) return terminal;
  terminal.interactive = environment("TERM") != "dumb";
  terminal.colour = terminal.interactive && environment("NO_COLOR").empty();
  winsize size{};
  if (::ioctl(descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col > 0) {
    terminal.columns = size.ws_col;
  }
  return terminal;
}

void print_error_stream(std::string_view text) { print(text, false); }

void tell(std::string_view message) {
  if (message_listener) return message_listener(message);
  print("snug: " + std::string(message) + "\n", false);
}

void redirect_messages(std::function<void(std::string_view)> listener) {
  message_listener = std::move(listener);
}

void show_status_line(std::string_view line) { print(line, true); }

}  // namespace snug::app
