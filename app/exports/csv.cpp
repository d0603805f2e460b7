#include "app/exports/csv.hpp"

#include <algorithm>
#include <vector>

#include "app/exports/decimals.hpp"
#include "app/strings/messages.hpp"
#include "app/strings/utf8.hpp"
#include "app/strings/words.hpp"

namespace snug::app {
namespace {

// The ASCII signs, and their full-width and small forms, which East Asian Excel takes as well.
constexpr std::u32string_view kFormulaSigns =
    U"=+-@\uff1d\uff0b\uff0d\uff20\ufe66\ufe62\ufe63\ufe6b";
constexpr std::string_view kCellBreaks = "\t\r\n";

bool is_among(char32_t letter, std::u32string_view letters) {
  return letters.find(letter) != std::u32string_view::npos;
}

// What a spreadsheet may drop from the start of a cell: blanks of any width, and quotes.
bool may_be_skipped(char32_t letter) {
  return is_among(letter, U" \"\u00a0\u1680\u202f\u205f\u2060\u3000\ufeff") ||
         (letter >= 0x2000 && letter <= 0x200f);
}

// Whether the text is made like 1/3, 3-4, 007 or 1E5, which a spreadsheet turns into a date or into
// another number. A number such as 18 or 6.5 comes to no harm.
bool would_be_converted(std::string_view text) {
  text = trim(text);
  if (text.empty() || !is_digit(text[0]) ||
      text.find_first_not_of("0123456789 .,:/-+%eE") != text.npos)
    return false;
  const std::string_view whole = text.substr(0, leading_digits(text));
  const std::string_view rest = text.substr(whole.size());
  const bool plain_rest =
      rest.empty() || (rest[0] == '.' && is_digits(rest.substr(1)) && rest.back() != '0');
  constexpr std::size_t kMostDigitsShown = 11;
  return !plain_rest || (whole.size() > 1 && whole[0] == '0') || text.size() > kMostDigitsShown;
}

// Printable, but with its tabs and line breaks, which a quoted cell can hold.
std::string without_controls(std::string_view text) {
  std::string safe;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of(kCellBreaks), text.size());
    safe.append(printable(text.substr(0, end))).append(text.substr(end, 1));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return safe;
}

// An apostrophe makes a cell text. A spreadsheet that expects semicolons or tabs between cells pays
// no heed to these quotes, so a cell may also start after one of those, or after a line break.
std::string text_cell(std::string_view text) {
  if (text.empty()) return "";
  bool at_start = kCellBreaks.find(text[0]) == text.npos && !would_be_converted(text);
  std::string cell = at_start ? "\"" : "\"'";
  std::size_t start = cell.size();
  for_each_code_point(without_controls(text), [&](char32_t letter, std::string_view bytes) {
    if (at_start && is_among(letter, kFormulaSigns)) cell.insert(start, 1, '\'');
    cell += letter == '"' ? "\"\"" : bytes;
    at_start = at_start && may_be_skipped(letter);
    if (is_among(letter, U";\t\r\n")) {
      at_start = true;
      start = cell.size();
    }
  });
  return cell + '"';
}

}  // namespace

std::string packing_csv(const Instance& instance, const Packing& packing, std::string_view unit) {
  std::vector<Placement> rows = packing.placements;
  std::ranges::stable_sort(rows, {}, &Placement::sheet);
  const std::string unit_cell = text_cell(unit);
  std::string csv = "\ufeffsheet,material,label,piece,x,y,width,height,rotated,unit\r\n";
  for (const Placement& row : rows) {
    const Piece& piece = instance.pieces[row.piece];
    for (const std::string& cell :
         {std::to_string(row.sheet), text_cell(piece.material), text_cell(piece.label),
          std::to_string(row.piece), plain_decimal(row.x), plain_decimal(row.y),
          plain_decimal(row.width), plain_decimal(row.height)}) {
      csv.append(cell) += ',';
    }
    csv.append(row.rotated ? "true," : "false,").append(unit_cell) += "\r\n";
  }
  return csv;
}

}  // namespace snug::app
