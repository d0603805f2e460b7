// A code lists the squares in the order in which they fill the rectangle: always at the highest
// open place, and of those the leftmost. Brackets group the squares that share a level segment.
#include "app/input/published/bouwkamp.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "app/input/common/number_text.hpp"
#include "app/input/common/row_scanner.hpp"
#include "app/input/common/source.hpp"
#include "app/strings/messages.hpp"
#include "app/strings/words.hpp"

namespace snug::app {
namespace {

struct Square {
  Number side;
  std::size_t line;
};

struct Code {
  std::vector<Number> preamble;  ///< Nothing, or the order, or the size, or both.
  std::vector<Square> squares;
  std::vector<std::size_t> group_sizes;
};

// The lower edge of the squares placed so far.
class Skyline {
 public:
  explicit Skyline(const Number& width) { insert(0, {width, 0}); }

  bool place(const Number& side) {
    const auto [depth, left] = *by_depth_.begin();
    const Segment open = erase(segments_.find(left));
    if (side > open.right - left) return false;
    if (left + side < open.right) insert(left + side, open);
    Number start = left;
    Segment below{left + side, depth + side};
    const auto next = segments_.find(below.right);
    if (next != segments_.end() && next->second.depth == below.depth) below = erase(next);
    const auto after = segments_.lower_bound(left);
    if (after != segments_.begin() && std::prev(after)->second.depth == below.depth) {
      start = std::prev(after)->first;
      erase(std::prev(after));
    }
    insert(start, below);
    return true;
  }

  bool is_level() const { return segments_.size() == 1; }
  Number depth() const { return by_depth_.begin()->first; }

 private:
  struct Segment {
    Number right;
    Number depth;
  };

  void insert(const Number& left, const Segment& segment) {
    segments_.emplace(left, segment);
    by_depth_.emplace(segment.depth, left);
  }

  Segment erase(std::map<Number, Segment>::iterator position) {
    const Segment segment = position->second;
    by_depth_.erase({segment.depth, position->first});
    segments_.erase(position);
    return segment;
  }

  std::map<Number, Segment> segments_;
  std::set<std::pair<Number, Number>> by_depth_;
};

bool is_number_part(char letter) { return is_digit(letter) || letter == '.' || letter == '/'; }

std::vector<std::string_view> numbers_in(std::string_view text) {
  std::vector<std::string_view> numbers;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::size_t start = at;
    while (at < text.size() && is_number_part(text[at])) ++at;
    if (at > start) numbers.push_back(text.substr(start, at - start));
  }
  return numbers;
}

bool has_only(std::string_view text, std::string_view letters) {
  return text.find_first_not_of(letters) == std::string_view::npos;
}

// Whether the line has a bracket with nothing but a list of numbers in it, at its start or before
// another. "door (2)" and "3 2 (4)" are rows of a list.
bool has_groups(std::string_view line) {
  line = trim(line);
  const std::size_t open = line.find_first_of("([");
  const std::size_t close = line.find_first_of(")]", open);
  if (close == std::string_view::npos || close == open + 1) return false;
  const std::string_view inside = line.substr(open + 1, close - open - 1);
  const bool more = line.find_first_of("([", close) != std::string_view::npos;
  return has_only(inside, "0123456789./, ") &&
         (more || (open == 0 && has_only(line.substr(close + 1), ", .")) ||
          (inside.find(',') != std::string_view::npos && close + 1 == line.size() &&
           numbers_in(line.substr(0, open)).size() == 3));
}

// The table form is one line: the order, the width, the height, and that many sides.
bool is_table_form(std::string_view line) {
  if (!has_only(line, "0123456789 \t")) return false;
  const std::vector<std::string_view> numbers = numbers_in(line);
  return numbers.size() > 3 &&
         (numbers[0] == std::to_string(numbers.size() - 3) || numbers.size() > kMaxRowNumbers);
}

bool looks_like_code(const Source& source) {
  Lines lines(source);
  for (int seen = 0; seen < 2 && lines.next();) {
    if (is_comment(lines.text())) continue;
    if (has_groups(lines.text()) || (seen == 0 && is_table_form(lines.text()))) return true;
    ++seen;
  }
  return false;
}

class CodeScanner {
 public:
  explicit CodeScanner(const Source& source) : source_(source), lines_(source) {}

  Code scan() {
    while (lines_.next()) {
      if (!is_comment(lines_.text())) scan_line(trim(lines_.text()));
    }
    if (inside_) source_.fail(lines_.number(), "expected a closing bracket, found the end");
    if (code_.group_sizes.empty() && code_.preamble.size() > 3) {
      for (std::size_t index = 3; index < code_.preamble.size(); ++index) {
        code_.squares.push_back({code_.preamble[index], lines_.number()});
      }
      code_.preamble.resize(3);
    }
    if (code_.squares.empty() || code_.preamble.size() > 3) {
      source_.fail(lines_.number(), "expected one Bouwkamp code such as (2,1)(1), found " +
                                        in_quotes(trim(lines_.text())));
    }
    return std::move(code_);
  }

 private:
  void scan_line(std::string_view line) {
    for (std::size_t at = 0; at < line.size(); ++at) {
      const char letter = line[at];
      const bool between = !inside_ && !code_.group_sizes.empty();
      if (letter == '#' || (between && letter == '*')) return;  // A name or a remark follows.
      if (is_digit(letter) && !between) {
        const std::size_t start = at;
        while (at + 1 < line.size() && is_number_part(line[at + 1])) ++at;
        add(line.substr(start, at + 1 - start));
      } else if ((letter == '(' || letter == '[') && !inside_) {
        inside_ = true;
        code_.group_sizes.push_back(0);
      } else if ((letter == ')' || letter == ']') && inside_ && code_.group_sizes.back() > 0) {
        inside_ = false;
      } else if (!code_.group_sizes.empty() &&
                 !has_only(line.substr(at, 1), between ? ", \t." : ", \t")) {
        source_.fail(lines_.number(),
                     "expected the sides of one Bouwkamp code in brackets, found " +
                         in_quotes(line.substr(at)));
      }
    }
  }

  void add(std::string_view text) {
    try {
      if (code_.squares.size() + code_.preamble.size() > kMaxPieces + 3) {
        throw InputError(too_many_pieces());
      }
      if (!inside_) return code_.preamble.push_back(parse_length(text));
      code_.squares.push_back({parse_length(text), lines_.number()});
      ++code_.group_sizes.back();
    } catch (const InputError& error) {
      source_.fail(lines_.number(), error.what());
    }
  }

  const Source& source_;
  Lines lines_;
  Code code_;
  bool inside_ = false;
};

// Lays the squares out, which checks the code and gives the box. Sets `line` for the errors.
Instance lay_out(const Code& code, std::size_t& line) {
  const std::vector<Number>& stated = code.preamble;
  if (stated.size() % 2 == 1 && stated[0] != code.squares.size()) {
    throw InputError("the order is " + stated[0].to_string() + ", but the code has " +
                     std::to_string(code.squares.size()) + " squares");
  }
  Number width = code.group_sizes.empty() ? stated[1] : 0;
  for (std::size_t index = 0; !code.group_sizes.empty() && index < code.group_sizes[0]; ++index) {
    width = width + code.squares[index].side;
  }
  Instance instance{width};
  Skyline skyline(width);
  for (const Square& square : code.squares) {
    line = square.line;
    if (!skyline.place(square.side)) {
      throw InputError("square " + std::to_string(instance.pieces.size() + 1) + " of the code, " +
                       square.side.to_string() + ", is wider than the place that is open for it");
    }
    instance.pieces.push_back({square.side, square.side});
  }
  if (!skyline.is_level()) throw InputError("the squares of the code do not make a rectangle");
  instance.height = skyline.depth();
  if (stated.size() >= 2 && std::minmax(stated[stated.size() - 2], stated.back()) !=
                                std::minmax(width, *instance.height)) {
    throw InputError("the code fills " + width.to_string() + "x" + skyline.depth().to_string() +
                     ", not the size that stands before it");
  }
  return instance;
}

bool is_one_pair_a_line(const Code& code) {
  if (!code.preamble.empty() || std::ranges::count(code.group_sizes, 2) * 2 !=
                                    static_cast<std::ptrdiff_t>(code.squares.size())) {
    return false;
  }
  for (std::size_t index = 2; index < code.squares.size(); index += 2) {
    if (code.squares[index].line == code.squares[index - 1].line) return false;
  }
  return true;
}

}  // namespace

std::optional<Instance> read_bouwkamp(Source& source, bool forced) {
  if (!forced && !looks_like_code(source)) return std::nullopt;
  const Code code = CodeScanner(source).scan();
  const bool maybe_list = !forced && is_one_pair_a_line(code);
  std::size_t line = code.squares[0].line;
  Instance instance;
  try {
    instance = lay_out(code, line);
  } catch (const InputError& error) {
    if (maybe_list) return std::nullopt;
    source.fail(line, std::string("not a valid Bouwkamp code: ") + error.what());
  }
  if (maybe_list) {
    source.fail(0, ambiguity("the file", {"bouwkamp", "a Bouwkamp code"},
                             {"list", "rows \"(width, height)\""}));
  }
  return instance;
}

std::optional<std::string> bouwkamp_code(const Packing& packing) {
  const auto is_square = [](const Placement& placed) { return placed.width == placed.height; };
  if (packing.placements.empty() || sheet_count(packing) > 1 ||
      !std::ranges::all_of(packing.placements, is_square)) {
    return std::nullopt;
  }
  std::vector<std::tuple<Number, Number, Number>> squares;
  for (const Placement& placed : packing.placements) {
    squares.emplace_back(packing.box.height - placed.y - placed.height, placed.x, placed.width);
  }
  std::ranges::sort(squares);
  Skyline skyline(packing.box.width);
  std::string code;
  std::optional<std::pair<Number, Number>> last_corner;
  for (const auto& [depth, left, side] : squares) {
    if (!skyline.place(side)) return std::nullopt;
    code += !last_corner ? "(" : *last_corner == std::pair(depth, left) ? "," : ")(";
    code += side.to_string();
    last_corner = {depth, left + side};
  }
  if (!skyline.is_level() || skyline.depth() != packing.box.height) return std::nullopt;
  return code + ")";
}

}  // namespace snug::app
