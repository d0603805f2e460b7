// Exact rational numbers: every length and area in the user's unit is one.
#pragma once

#include <compare>
#include <concepts>
#include <stdexcept>
#include <string>

namespace snug {

__extension__ using Int128 = __int128;

/// Input that snug cannot take. The message names the cause.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A fraction in lowest terms. Arithmetic that would leave 128 bits throws InputError.
class Number {
 public:
  Number() = default;
  template <std::integral Integer>
  Number(Integer whole) : numerator_(whole) {}
  Number(Int128 numerator, Int128 denominator);

  Int128 numerator() const { return numerator_; }
  Int128 denominator() const { return denominator_; }  ///< Always positive.
  double to_double() const;
  /// "12", "12.5" if the decimal ends, else "1/3".
  std::string to_string() const;

  friend Number operator+(const Number& left, const Number& right);
  friend Number operator-(const Number& left, const Number& right);
  friend Number operator*(const Number& left, const Number& right);
  friend Number operator/(const Number& left, const Number& right);
  friend bool operator==(const Number& left, const Number& right) = default;
  friend std::strong_ordering operator<=>(const Number& left, const Number& right);

 private:
  Int128 numerator_ = 0;
  Int128 denominator_ = 1;
};

}  // namespace snug
