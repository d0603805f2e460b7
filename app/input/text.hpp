// From a file's bytes to valid UTF-8, and from users' text to something safe to print.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace snug::app {

inline constexpr std::size_t kMaxFileBytes = std::size_t{256} << 20;

/// The bytes of a file, or of standard input for "-". Throws InputError.
std::string read_file(const std::string& path);

/// What messages call the file: its printable path, or "standard input" for "-".
std::string display_name(const std::string& path);

/// Valid UTF-8 with "\n" line ends and no byte-order mark, from UTF-8, UTF-16, UTF-32 or
/// Windows-1252. Throws InputError for what is not text. Sets `guessed`, if given, when bytes that
/// are not UTF-8 were taken as Windows-1252.
std::string decode_text(std::string_view bytes, const std::string& file_name,
                        bool* guessed = nullptr);

struct CodePoint {
  char32_t value = 0;
  std::size_t bytes = 0;  ///< 0 if the text does not start with valid UTF-8.
};
CodePoint first_code_point(std::string_view text);

/// Calls visit(code point, its bytes) as far as the text is valid UTF-8.
template <typename Visit>
void for_each_code_point(std::string_view text, Visit visit) {
  for (CodePoint next = first_code_point(text); next.bytes > 0; next = first_code_point(text)) {
    visit(next.value, text.substr(0, next.bytes));
    text.remove_prefix(next.bytes);
  }
}

/// `text` as one line of valid UTF-8 that cannot steer a terminal: control characters, direction
/// overrides and stray bytes are written as escapes such as \n and \x1b.
std::string printable(std::string_view text);

/// Printable, cut to a length that suits a message, and in double quotes.
std::string in_quotes(std::string_view text);

/// Throws InputError("FILE:LINE: message"). Line 0 stands for the whole file.
[[noreturn]] void fail_at(const std::string& file_name, std::size_t line,
                          const std::string& message);

}  // namespace snug::app
