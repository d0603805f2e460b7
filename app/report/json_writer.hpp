// Writes JSON in one pass. Unlike a document of doubles, it keeps every length exact.
#pragma once

#include <concepts>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "snug/number.hpp"

namespace snug::app {

class JsonWriter {
 public:
  /// How an object or array is laid out. All within a one-line value stays on that line.
  enum class Lines { one, many };

  JsonWriter& begin_object(Lines lines = Lines::one);
  JsonWriter& begin_array(Lines lines = Lines::one);
  /// Ends the innermost object or array.
  JsonWriter& end();

  /// `name` must need no escapes.
  JsonWriter& key(std::string_view name);

  JsonWriter& value(std::string_view text);
  /// A JSON number if it is whole, or a decimal that survives a reader's doubles; else a string.
  JsonWriter& value(const Number& number);
  JsonWriter& value(std::floating_point auto number) { return measurement(number); }
  JsonWriter& value(std::integral auto whole) {
    if constexpr (std::same_as<decltype(whole), bool>) {
      return raw(whole ? "true" : "false");
    } else {
      return raw(std::to_string(whole));
    }
  }

  template <typename Value>
  JsonWriter& member(std::string_view name, const Value& content) {
    return key(name).value(content);
  }

  template <typename Values>
  JsonWriter& array(std::string_view name, const Values& contents) {
    key(name).begin_array();
    for (const auto& content : contents) value(content);
    return end();
  }

  /// Ends all that is open, and gives the text with a final newline.
  std::string finish();

 private:
  struct Level {
    char closer;
    Lines lines;
    bool empty = true;
  };

  JsonWriter& begin(std::string_view opener, char closer, Lines lines);
  JsonWriter& measurement(double number);
  JsonWriter& raw(std::string_view token);
  void new_line();

  std::string text_;
  std::vector<Level> levels_;
  bool after_key_ = false;
};

}  // namespace snug::app
