#include "app/python/wording.hpp"

#include <algorithm>
#include <cctype>

#include "app/command_line/definitions.hpp"

namespace snug::python {
namespace {

// The name of the option that `text` starts with, or nothing.
std::string_view leading_option(std::string_view text) {
  if (!text.starts_with("--")) return {};
  text.remove_prefix(2);
  const auto name = text.substr(0, text.find_first_not_of("abcdefghijklmnopqrstuvwxyz-"));
  return std::ranges::count(app::all_options(), name, &app::OptionEntry::name) > 0 ? name : "";
}

bool starts_with_value(std::string_view rest, std::string_view option) {
  if (rest.size() < 2 || rest[0] != ' ') return false;
  const auto first = static_cast<unsigned char>(rest[1]);
  return std::isupper(first) != 0 || std::isdigit(first) != 0 || option == "format" ||
         (option == "engine" && rest.starts_with(" valley"));
}

}  // namespace

std::string with_keywords(std::string_view message) {
  std::string text;
  bool quoted = false;
  while (!message.empty()) {
    const std::string_view option = quoted ? "" : leading_option(message);
    if (option.empty()) {
      quoted = quoted != (message[0] == '"');
      text += message[0];
      message.remove_prefix(1);
      continue;
    }
    message.remove_prefix(2 + option.size());
    for (const char letter : option == "block" ? "blocked" : option)
      text += letter == '-' ? '_' : letter;
    if (!message.starts_with(':')) text += '=';
    if (starts_with_value(message, option)) message.remove_prefix(1);
  }
  return text;
}

}  // namespace snug::python
