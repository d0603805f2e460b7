#include "app/input/common/cell_reader.hpp"

#include <algorithm>
#include <utility>

#include "app/input/common/measures.hpp"
#include "app/input/common/number_text.hpp"
#include "app/strings/messages.hpp"
#include "app/strings/words.hpp"

namespace snug::app {
namespace {

constexpr char kEither = '?';

// The bytes of the sign between thousands that `text` starts with, or 0.
std::size_t group_sign(std::string_view text) {
  if (text.starts_with("’")) return std::string_view("’").size();
  if (!text.empty() && (text[0] == '.' || text[0] == ',' || text[0] == '\'')) return 1;
  return leading_blank(text);
}

// A number such as "1.234.567,5": a head, groups of three digits after one and the same sign, and
// the rest. With no groups, all of it is the rest.
struct Grouping {
  std::string_view sign;
  std::size_t groups = 0;
  std::string_view rest;
};

Grouping grouping_of(std::string_view number) {
  const std::size_t head = leading_digits(number);
  if (head == 0 || head > 3 || number[0] == '0') return {{}, 0, number};
  Grouping grouping{number.substr(head, group_sign(number.substr(head))), 0, number.substr(head)};
  while (!grouping.sign.empty() && grouping.rest.starts_with(grouping.sign) &&
         leading_digits(grouping.rest.substr(grouping.sign.size())) == 3) {
    grouping.rest.remove_prefix(grouping.sign.size() + 3);
    ++grouping.groups;
  }
  const std::string_view rest = grouping.rest;
  const bool decimals = (rest.starts_with('.') || rest.starts_with(',')) &&
                        !rest.starts_with(grouping.sign) && is_digits(rest.substr(1));
  if (grouping.groups == 0 || !(rest.empty() || decimals)) return {{}, 0, number};
  return grouping;
}

// The decimal mark that the number shows its file to use: '.', ',', 0 for no hint, or kEither for
// a number such as 1.234, which needs that hint.
char mark_shown_by(std::string_view number) {
  const Grouping grouping = grouping_of(number);
  if (grouping.sign == "." || grouping.sign == ",") {
    if (grouping.groups == 1 && grouping.rest.empty()) return kEither;
    return grouping.sign == "." ? ',' : '.';
  }
  const std::size_t mark = grouping.rest.find_first_of(".,");
  return mark == std::string_view::npos ? '\0' : grouping.rest[mark];
}

bool is_imperial(Unit unit) { return unit == Unit::kInch || unit == Unit::kFoot; }

// "2 pcs", "2x" and "x2" are all 2.
std::string_view without_count_words(std::string_view cell) {
  if (cell.starts_with('x') || cell.starts_with('X')) return trim(cell.substr(1));
  const std::size_t end = cell.find_last_of("0123456789") + 1;
  const bool known =
      is_one_of(lower_case(trim(cell.substr(end))),
                "x × pc pcs pc. pcs. piece pieces off ea each stk stk. stück st st.");
  return end > 0 && known ? cell.substr(0, end) : cell;
}

}  // namespace

bool looks_numeric(std::string_view cell) {
  const std::string_view number = split_measure(cell).number;
  if (leading_fraction_sign(number) > 0) return true;
  const std::size_t start = number.find_first_not_of("+-.,");
  return start != std::string_view::npos && is_digit(number[start]) &&
         std::ranges::none_of(number, [](char letter) {
           return is_letter(letter) && letter != 'e' && letter != 'E';
         });
}

void CellReader::declare_unit(Unit unit, std::size_t line) {
  if (unit == Unit::kNone) return;
  if (unit_ != Unit::kNone && unit_ != unit) {
    source_.fail(line, "some lengths are in " + std::string(unit_symbol(unit_)) +
                           " and others in " + std::string(unit_symbol(unit)) +
                           "; expected one unit for all, which is also that of the box");
  }
  source_.remarks.unit = unit_ = unit;
}

void CellReader::observe(std::string_view length, std::size_t line) {
  const Measure measure = split_measure(length);
  if (is_digits(measure.number)) {
    if (measure.number.size() < 4) whole_digits_ = std::max(whole_digits_, measure.number.size());
  } else if (looks_numeric(length)) {
    const char mark = mark_shown_by(measure.number);
    decimal_points_ = decimal_points_ || mark == '.';
    decimal_commas_ = decimal_commas_ || mark == ',';
  } else {
    return;
  }
  const ExampleCell sighting{length, line, measure.unit};
  if (measure.unit == Unit::kNone) {
    if (bare_.line == 0) bare_ = sighting;
  } else if (with_unit_.line == 0) {
    with_unit_ = sighting;
  } else if (measure.unit != with_unit_.unit &&
             (with_other_unit_.line == 0 || is_imperial(with_other_unit_.unit))) {
    with_other_unit_ = sighting;
  }
}

void CellReader::refuse_mixture(const ExampleCell& one, const ExampleCell& other) const {
  source_.fail(one.line,
               "the length " + in_quotes(one.cell) + " does not have the unit of " +
                   in_quotes(other.cell) + " on line " + std::to_string(other.line) +
                   "; expected one unit throughout, or a header such as \"width (mm)\" "
                   "that names the unit of the box" +
                   (bare_.line == 0 ? ", or a box with a unit, such as 2440x1220mm" : ""));
}

void CellReader::settle() {
  if (with_unit_.line == 0) return;
  const bool mixed = with_other_unit_.line != 0;
  if (unit_ == Unit::kNone && mixed && bare_.line == 0 && source_.options.unit != Unit::kNone) {
    source_.remarks.unit = unit_ = source_.options.unit;
    return;
  }
  if (unit_ == Unit::kNone) {
    source_.remarks.unit = unit_ = mixed ? Unit::kInch : with_unit_.unit;
    if (mixed && !(is_imperial(with_unit_.unit) && is_imperial(with_other_unit_.unit))) {
      refuse_mixture(with_other_unit_, with_unit_);
    }
    // People often leave out mm or inches, so bare numbers may share that unit. But "1.2 m" among
    // bare numbers suggests that those are in another unit, so the file is refused.
    if (bare_.line != 0 &&
        (unit_ == Unit::kCentimetre || unit_ == Unit::kMetre || unit_ == Unit::kFoot || mixed)) {
      refuse_mixture(bare_, with_unit_);
    }
    if (!mixed && bare_.line == 0) return;
  } else if (!mixed && with_unit_.unit == unit_) {
    return;
  }
  source_.note(0, std::string(source_.options.unit == Unit::kNone ? "all lengths, and the box, are"
                                                                  : "lengths without a unit are") +
                      " taken in " + std::string(unit_symbol(unit_)));
}

bool CellReader::is_decimal_mark(std::string_view number, char mark, std::size_t line,
                                 bool is_count) {
  if (source_.decimal_mark != 0) return source_.decimal_mark == mark;
  if (decimal_points_ != decimal_commas_) return mark == (decimal_points_ ? '.' : ',');
  if (!decimal_points_) {
    // Where commas separate the cells the mark is a point, and where semicolons do, a comma.
    if (mark == '.' && separator_ != ';' && !(separator_ == '\t' && whole_digits_ == 3))
      return true;
    if (mark == ',' && separator_ == ';') return true;
    if (mark == ',' && separator_ == ',' && (is_count || whole_digits_ > 1)) return false;
  }
  std::string whole(number);
  std::erase(whole, mark);
  const std::string decimal = (parse_number(whole) / 1000).to_string();
  source_.fail(line, ambiguity(in_quotes(number), {"decimal-point", mark == '.' ? decimal : whole},
                               {"decimal-comma", mark == ',' ? decimal : whole}));
}

std::string CellReader::in_plain_notation(std::string_view number, std::size_t line,
                                          bool is_count) {
  Grouping grouping = grouping_of(number);
  const bool either = mark_shown_by(number) == kEither;
  if (either && is_decimal_mark(number, grouping.sign[0], line, is_count)) grouping.rest = number;
  std::string plain;
  for (const char letter : number.substr(0, number.size() - grouping.rest.size())) {
    if (is_digit(letter)) plain += letter;
  }
  if (either && !plain.empty() && !std::exchange(noted_grouping_, true)) {
    source_.note(line, in_quotes(number) + " is read as " + plain);
  }
  plain += grouping.rest;
  if (std::ranges::count(plain, ',') == 1 && plain.find('.') == std::string::npos &&
      looks_numeric(plain)) {
    std::ranges::replace(plain, ',', '.');
  }
  return plain;
}

Number CellReader::measured(std::string_view cell, std::size_t line, std::string_view what,
                            Number (*parse)(std::string_view)) {
  const Measure measure = split_measure(cell);
  const std::string plain = in_plain_notation(measure.number, line, false);
  try {
    Number value = measure.feet.empty() ? parse(plain) : parse_number(plain);
    if (!measure.feet.empty()) {
      value = value + Number(parse_whole(measure.feet, value > 0 ? 0 : 1, kMaxSide)) * 12;
    }
    return converted(value, measure.unit, unit_);
  } catch (const InputError& error) {
    source_.fail(line, std::string(what) + ": " + error.what());
  }
}

Number CellReader::length(std::string_view cell, std::size_t line, std::string_view what) {
  return measured(cell, line, what, parse_length);
}

Number CellReader::coordinate(std::string_view cell, std::size_t line, std::string_view what) {
  return measured(cell, line, what, parse_number);
}

Number CellReader::value(std::string_view cell, std::size_t line, std::string_view what) {
  const std::string plain = in_plain_notation(cell, line, false);
  try {
    return parse_not_negative(plain);
  } catch (const InputError& error) {
    source_.fail(line, std::string(what) + ": " + error.what());
  }
}

std::uint64_t CellReader::count(std::string_view cell, std::size_t line, std::string_view what) {
  const std::string plain = is_digits(cell)
                                ? std::string(cell)
                                : in_plain_notation(without_count_words(cell), line, true);
  try {
    return parse_whole(plain, 1, kMaxPieces);
  } catch (const InputError& error) {
    source_.fail(line, std::string(what) + ": " + error.what());
  }
}

}  // namespace snug::app
