// Small helpers for keys, column names and other words.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace snug::app {

inline bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

/// Without leading and trailing blanks, no-break spaces included.
std::string_view trim(std::string_view text);

/// With the ASCII capitals in lower case.
std::string lower_case(std::string_view text);

/// The candidate that `word` is most likely a mistyping of, if any is close.
std::optional<std::string_view> closest_word(std::string_view word,
                                             std::span<const std::string_view> candidates);

/// "a, b or c".
std::string list_of_choices(std::span<const std::string_view> words);

}  // namespace snug::app
