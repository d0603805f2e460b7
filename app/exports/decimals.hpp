// Exact numbers for programs that know no fractions.
#pragma once

#include <string>

#include "snug/number.hpp"

namespace snug::app {

/// With a decimal point and no exponent: exact if the decimal ends, else to 15 significant digits.
std::string plain_decimal(const Number& number);
std::string plain_decimal(double number);

}  // namespace snug::app
