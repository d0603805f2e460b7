#include "app/exports/decimals.hpp"

#include <algorithm>
#include <cmath>

#include "app/picture/svg_writer.hpp"

namespace snug::app {

std::string plain_decimal(const Number& number) {
  std::string exact = number.to_string();
  return exact.find('/') == std::string::npos ? exact : plain_decimal(number.to_double());
}

std::string plain_decimal(double number) {
  constexpr int kDigits = 15;
  if (number == 0) return "0";
  const int whole_digits = static_cast<int>(std::floor(std::log10(std::abs(number)))) + 1;
  return decimal(number, std::max(kDigits - whole_digits, 0));
}

}  // namespace snug::app
