#include "app/report/figures.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <span>

namespace snug::app {
namespace {

struct Unit {
  double size;
  std::string_view name;
};

constexpr double kLargest = 1e15;

std::string formatted(double number, std::chars_format format, int precision) {
  std::array<char, 400> buffer{};
  return {
      buffer.data(),
      std::to_chars(buffer.data(), buffer.data() + buffer.size(), number, format, precision).ptr};
}

// `units` go from large to small.
std::string in_units(double amount, std::span<const Unit> units) {
  const Unit& unit = *std::find_if(units.begin(), units.end() - 1,
                                   [&](const Unit& each) { return amount >= each.size; });
  const double scaled = amount / unit.size;
  const std::string number = scaled >= 1e4 ? formatted(scaled, std::chars_format::scientific, 1)
                                           : fixed(scaled, (scaled < 100) + (scaled < 1));
  return number + " " + std::string(unit.name);
}

}  // namespace

std::string grouped(std::uint64_t whole) {
  const std::string digits = std::to_string(whole);
  std::string text;
  for (std::size_t index = 0; index < digits.size(); ++index) {
    if (index > 0 && (digits.size() - index) % 3 == 0) text += ',';
    text += digits[index];
  }
  return text;
}

std::string counted(std::uint64_t whole, std::string_view noun) {
  return grouped(whole) + " " + std::string(noun) + (whole == 1 ? "" : "s");
}

std::string fixed(double number, int decimals) {
  return formatted(number, std::chars_format::fixed, decimals);
}

std::string rough_amount(double amount) {
  constexpr std::array<Unit, 3> kUnits{{{1e12, "trillion"}, {1e9, "billion"}, {1e6, "million"}}};
  if (amount < kUnits.back().size) {
    return grouped(static_cast<std::uint64_t>(std::max(amount, 0.0)));
  }
  if (amount < kLargest) return in_units(amount, kUnits);
  return formatted(amount, std::chars_format::scientific, 1);
}

std::string rough_duration(double seconds) {
  constexpr std::array<Unit, 6> kUnits{{{365.25 * 86400, "years"},
                                        {86400, "days"},
                                        {3600, "h"},
                                        {60, "min"},
                                        {1, "s"},
                                        {1e-3, "ms"}}};
  return in_units(seconds, kUnits);
}

std::string size_text(const Number& width, const Number& height) {
  return width.to_string() + " x " + height.to_string();
}

std::string table(const std::vector<std::vector<std::string>>& rows) {
  std::vector<std::size_t> widths(rows.front().size());
  for (const auto& row : rows) {
    for (std::size_t column = 0; column < widths.size(); ++column) {
      widths[column] = std::max(widths[column], row[column].size());
    }
  }
  std::string text;
  for (const auto& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      const std::size_t padding = column < widths.size() ? widths[column] - row[column].size() : 0;
      text.append(padding + 2, ' ').append(row[column]);
    }
    text += '\n';
  }
  return text;
}

}  // namespace snug::app
