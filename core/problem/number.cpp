#include "snug/number.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <utility>

namespace snug {
namespace {

[[noreturn]] void overflow() { throw InputError("a number is too large or too fine to be exact"); }

Int128 add(Int128 left, Int128 right) {
  Int128 sum = 0;
  if (__builtin_add_overflow(left, right, &sum)) overflow();
  return sum;
}

Int128 multiply(Int128 left, Int128 right) {
  Int128 product = 0;
  if (__builtin_mul_overflow(left, right, &product)) overflow();
  return product;
}

Int128 magnitude(Int128 value) { return value < 0 ? multiply(value, -1) : value; }

Int128 common_factor(Int128 left, Int128 right) {
  if (left == 1 || right == 1) return 1;
  left = magnitude(left);
  right = magnitude(right);
  while ((left | right) >> 64 != 0) {
    if (right == 0) return left;
    left = std::exchange(right, left % right);
  }
  return std::gcd(static_cast<std::uint64_t>(left), static_cast<std::uint64_t>(right));
}

std::string digits(Int128 value) {
  if (value >> 64 == 0) return std::to_string(static_cast<std::uint64_t>(value));
  return digits(value / 10) + static_cast<char>('0' + static_cast<int>(value % 10));
}

}  // namespace

Number::Number(Int128 numerator, Int128 denominator)
    : numerator_(numerator), denominator_(denominator) {
  if (denominator == 1) return;
  if (denominator == 0) throw InputError("a fraction has the denominator 0");
  const Int128 factor = common_factor(numerator, denominator);
  numerator_ = multiply(numerator / factor, denominator < 0 ? -1 : 1);
  denominator_ = magnitude(denominator / factor);
}

double Number::to_double() const {
  return static_cast<double>(numerator_) / static_cast<double>(denominator_);
}

std::string Number::to_string() const {
  const std::string sign = numerator_ < 0 ? "-" : "";
  const Int128 top = magnitude(numerator_);
  if (denominator_ == 1) return sign + digits(top);
  Int128 odd = denominator_;
  while (odd % 2 == 0) odd /= 2;
  while (odd % 5 == 0) odd /= 5;
  if (odd != 1 || denominator_ >> 123 != 0) return sign + digits(top) + "/" + digits(denominator_);
  std::string text = sign + digits(top / denominator_) + ".";
  for (Int128 rest = top % denominator_; rest != 0; rest %= denominator_) {
    rest *= 10;
    text += static_cast<char>('0' + static_cast<int>(rest / denominator_));
  }
  return text;
}

Number operator+(const Number& left, const Number& right) {
  if (left.denominator_ == right.denominator_) {
    return {add(left.numerator_, right.numerator_), left.denominator_};
  }
  const Int128 factor = common_factor(left.denominator_, right.denominator_);
  return {add(multiply(left.numerator_, right.denominator_ / factor),
              multiply(right.numerator_, left.denominator_ / factor)),
          multiply(left.denominator_ / factor, right.denominator_)};
}

Number operator-(const Number& left, const Number& right) {
  return left + Number(multiply(right.numerator_, -1), right.denominator_);
}

Number operator*(const Number& left, const Number& right) {
  if (left.denominator_ == 1 && right.denominator_ == 1) {
    return {multiply(left.numerator_, right.numerator_), 1};
  }
  const Int128 one = common_factor(left.numerator_, right.denominator_);
  const Int128 other = common_factor(right.numerator_, left.denominator_);
  return {multiply(left.numerator_ / one, right.numerator_ / other),
          multiply(left.denominator_ / other, right.denominator_ / one)};
}

Number operator/(const Number& left, const Number& right) {
  return left * Number(right.denominator_, right.numerator_);
}

// Compares whole parts, then the reciprocals of the remainders, so it never overflows.
std::strong_ordering operator<=>(const Number& left, const Number& right) {
  if (left.denominator_ == right.denominator_) return left.numerator_ <=> right.numerator_;
  const auto whole = left.numerator_ / left.denominator_ <=> right.numerator_ / right.denominator_;
  if (std::is_neq(whole)) return whole;
  const Int128 left_rest = left.numerator_ % left.denominator_;
  const Int128 right_rest = right.numerator_ % right.denominator_;
  if (left_rest == 0 || right_rest == 0 || (left_rest < 0) != (right_rest < 0)) {
    return left_rest <=> right_rest;
  }
  return Number(right.denominator_, right_rest) <=> Number(left.denominator_, left_rest);
}

}  // namespace snug
