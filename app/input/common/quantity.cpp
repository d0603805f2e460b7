#include "app/input/common/quantity.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "app/input/common/quantity_words.hpp"
#include "app/strings/messages.hpp"
#include "app/strings/words.hpp"

namespace snug::app {
namespace {

bool is_plural(std::string_view word) {
  return word.size() > 3 && (word.back() == 's' || word.back() == 'S') && !word.ends_with("ss");
}

// "Doorx" or "DoorX", but no word that may end in an x of its own, as "Box" and "Index" do.
bool is_name_and_cross(std::string_view stem) {
  if (stem.size() < 4 || std::ranges::any_of(stem, is_digit)) return false;
  const std::string lower = lower_case(stem);
  const auto ends_it = [&](std::string_view end) { return lower.ends_with(end); };
  constexpr std::array<std::string_view, 12> kEndings{"box", "dex", "flex", "plex", "spex", "tex",
                                                      "fix", "mix", "rix",  "max",  "aux",  "lux"};
  return lower.ends_with('x') && std::ranges::none_of(kEndings, ends_it);
}

// "2-Sides", "2x-Door", "Door-x2", "Doorx2", "Door*2", "x2!" or "both", but neither "Box2" nor
// "M6*20".
bool hides_quantity(std::string_view word) {
  if (const std::size_t digits = leading_digits(word)) {
    const std::string_view rest = word.substr(digits);
    return (rest.starts_with('-') && is_plural(word)) || rest.starts_with("x-") ||
           rest.starts_with("x_");
  }
  word = word.substr(0, word.find_last_not_of("!?") + 1);
  const std::string_view stem = word.substr(0, word.find_last_not_of("0123456789") + 1);
  if (stem.size() == word.size()) return word == "both" || word == "Both";
  if (stem.ends_with("-x") || stem.ends_with("_x") || stem.ends_with("/x")) return true;
  if (is_name_and_cross(stem)) return true;
  return std::ranges::none_of(stem, is_digit) &&
         (stem == "x" || stem.ends_with('*') || stem.ends_with("×"));
}

class QuantityFinder {
 public:
  QuantityFinder(std::string_view text, bool size_follows)
      : tokens_(tokens_of(text)), size_follows_(size_follows) {}

  std::vector<Quantity> find() {
    std::vector<Quantity> found;
    while (next_ < tokens_.size()) {
      first_ = next_;
      number_.clear();
      const std::optional<Certainty> certainty = take_quantity();
      next_ = std::max(next_, first_ + 1);
      if (!certainty) continue;
      if (in_brackets()) {
        --first_;
        ++next_;
      }
      found.push_back({spanning(text(first_), text(next_ - 1)), number_, *certainty});
    }
    return found;
  }

 private:
  using Certainty = Quantity::Certainty;
  using enum TextToken::Kind;

  // The index before the first token wraps round, and so is beyond the end too.
  TextToken token(std::size_t at) const { return at < tokens_.size() ? tokens_[at] : TextToken{}; }
  TextToken::Kind kind(std::size_t at) const { return token(at).kind; }
  std::string_view text(std::size_t at) const { return token(at).text; }
  bool is(std::size_t at, std::string_view words) const {
    return is_one_of(lower_case(text(at)), words);
  }
  bool is_dash(std::size_t at) const { return is(at, "- – —"); }
  bool in_brackets() const { return kind(first_ - 1) == kOpen && kind(next_) == kClose; }
  bool starts_phrase() const {
    return first_ == 0 || kind(first_ - 1) == kSeparator || kind(first_ - 1) == kOpen;
  }
  bool ends_phrase() const {
    return kind(next_) == kEnd || kind(next_) == kSeparator || kind(next_) == kClose;
  }
  bool take(TextToken::Kind wanted) {
    if (kind(next_) != wanted) return false;
    ++next_;
    return true;
  }

  // "12", "twenty four", "2 pairs" or "half a dozen".
  bool take_amount() {
    const std::size_t start = next_;
    const bool half = take(kHalf);
    if (half || kind(next_) == kArticle) {
      take(kArticle);
    } else if (take(kNumber)) {
      number_ =
          text(start).substr(std::min(text(start).find_first_not_of('0'), text(start).size() - 1));
      if (!is_digit(number_[0])) number_ = text(start);
    } else if (take(kNumberWord)) {
      int value = token(start).value;
      if (value >= 20 && token(next_).value < 10 && take(kNumberWord)) {
        value += token(next_ - 1).value;
      }
      number_ = std::to_string(value);
    }
    if (!number_.empty() && kind(next_ + 1) == kGroup) take(kTimes);
    if ((number_.empty() || (is_digits(number_) && number_.size() < 10)) && take(kGroup)) {
      const std::uint64_t groups = number_.empty() ? 1 : std::stoull(number_);
      number_ = std::to_string(groups * token(next_ - 1).value / (half ? 2 : 1));
    }
    if (number_.empty()) next_ = start;
    return !number_.empty();
  }

  // The words before an amount, as in "qty: 12", "set of 4", "I need 2" and "x12".
  TextToken::Kind take_lead() {
    if (kind(next_ + 1) == kVerb && is(next_, "i we")) ++next_;
    if (take(kHeading)) {
      take(kSeparator);
      return kHeading;
    }
    if (kind(next_) == kSet && kind(next_ + 1) == kAt) {
      next_ += 2;
      return kSet;
    }
    return take(kVerb) || take(kTimes) ? kind(next_ - 1) : kEnd;
  }

  std::optional<Certainty> take_quantity() {
    const TextToken::Kind lead = take_lead();
    const std::size_t amount = next_;
    if (!take_amount()) return without_amount();
    const bool grouped = kind(next_ - 1) == kGroup;
    // In "2 x 4" and "1 of 2" neither number counts the copies.
    if ((kind(next_) == kTimes || is(next_, "of")) && !grouped && lead == kEnd &&
        kind(next_ + 1) == kNumber) {
      next_ += 2;
      return std::nullopt;
    }
    bool marked = false;
    while (take(kPieces) || take(kTimes)) marked = true;
    const bool linked = take(kAt);
    if (is_qualified() || is(amount, "pairs")) return Certainty::kUnclear;
    if (lead == kTimes && tokens_.size() == 2) {  // "X2" and "x2" may be names.
      if (text(first_) == "X") return Certainty::kUnlikely;
      if (!size_follows_) return Certainty::kLikely;
    }
    if (grouped && !linked && next_ == first_ + 1) return Certainty::kLikely;
    if (marked || grouped || (lead != kEnd && lead != kVerb)) return Certainty::kStated;
    if (lead == kVerb) {  // "Cut 2" may name the second cut.
      if (linked || in_brackets() || !is(amount - 1, "cut")) return Certainty::kStated;
      if (!ends_phrase()) return Certainty::kLikely;
      return size_follows_ && kind(next_) == kEnd ? Certainty::kUnclear : Certainty::kUnlikely;
    }
    if (!linked) return of_bare_amount();
    if (starts_phrase() || is_plural(text(first_ - 1))) return Certainty::kStated;
    return ends_phrase() ? Certainty::kLikely : Certainty::kUnlikely;
  }

  // "2 or 3 pcs", "2 per door", "2 each side" and "3 piece top" need more than their number.
  bool is_qualified() const {
    return (is(first_ - 1, "or to") && kind(first_ - 2) == kNumber) || is(next_, "per sets") ||
           kind(next_) == kVague ||
           (kind(next_) == kWord && number_ != "1" && is(next_ - 1, "each piece"));
  }

  std::optional<Certainty> without_amount() {
    next_ = first_ + 1;
    const std::string_view word = text(first_);
    if (kind(first_) == kVague || (kind(first_) == kHeading && is(first_, "qty qty. quantity")))
      return Certainty::kUnclear;
    if (kind(first_) == kAt && word == "@" && take(kNumber)) {
      // "icon@2x" is the scale of an image.
      const bool is_scale = first_ > 0 && text(next_) == "x" &&
                            spanning(text(first_ - 1), text(next_)).find(' ') == word.npos;
      if (!is_scale) return Certainty::kUnclear;
      ++next_;
      return Certainty::kUnlikely;
    }
    if (kind(first_) != kWord) return std::nullopt;
    // A mistyped number or a range, as in "4O" and "2-3".
    if (std::ranges::any_of(word, is_digit) && (is_digit(word[0]) || !is_letter(word[0])) &&
        word.find_first_not_of("0123456789.,+-~?oOlI") == word.npos &&
        (starts_phrase() || kind(next_) == kPieces)) {
      return Certainty::kUnclear;
    }
    if (hides_quantity(word)) return Certainty::kUnlikely;
    return std::nullopt;
  }

  // A number with no sign or word that makes it a quantity.
  std::optional<Certainty> of_bare_amount() const {
    if (starts_phrase() && ends_phrase()) {
      if (in_brackets()) return Certainty::kLikely;
      // "Door - 3" may be a name, and "mdf, 18" a thickness.
      if (first_ > 1 && is_dash(first_ - 1) && !is_dash(next_) && !is_plural(text(first_ - 2))) {
        return Certainty::kUnlikely;
      }
      const std::size_t most_digits = is_sheet_material(text(first_ - 2)) ? 1 : 2;
      return number_.size() > most_digits ? Certainty::kUnclear : Certainty::kLikely;
    }
    if (first_ == 0) {
      if (is_plural(text(next_))) return Certainty::kLikely;
      const bool describes = is(next_, "drawer door shelf tier way panel part") &&
                             kind(next_ + 1) == kWord && !is_plural(text(next_ + 1));
      const bool like_code = number_.size() > 2 || text(0).starts_with('0');
      return describes || like_code || kind(next_) == kNumber || is_sheet_material(text(next_))
                 ? Certainty::kUnclear
                 : Certainty::kLikely;
    }
    const bool last = kind(next_) == kEnd || (is_dash(next_) && kind(next_ + 1) == kEnd);
    if (size_follows_ && last && kind(first_) == kNumber) return Certainty::kUnclear;
    if (starts_phrase() || is_plural(text(first_ - 1)) || is_plural(text(next_))) {
      return Certainty::kUnlikely;
    }
    return std::nullopt;
  }

  std::vector<TextToken> tokens_;
  bool size_follows_;
  std::size_t first_ = 0;  ///< The quantity at hand is the tokens from here to before next_.
  std::size_t next_ = 0;
  std::string number_;
};

}  // namespace

std::vector<Quantity> find_quantities(std::string_view text, bool size_follows) {
  return QuantityFinder(text, size_follows).find();
}

std::optional<Quantity> looks_like_quantity(std::string_view label) {
  if (label.empty() || is_digits(label)) return std::nullopt;  // A part's number.
  std::vector<Quantity> found = find_quantities(label);
  if (found.empty()) return std::nullopt;
  return std::move(*std::ranges::max_element(found, {}, &Quantity::certainty));
}

void check_label(Source& source, std::size_t line, std::string_view label,
                 std::optional<std::uint64_t> count) {
  const std::optional<Quantity> quantity = looks_like_quantity(label);
  if (!quantity || (quantity->number == std::to_string(count.value_or(1)) &&
                    quantity->certainty != Quantity::Certainty::kUnclear)) {
    return;
  }
  if (quantity->certainty != Quantity::Certainty::kStated) {
    return source.note(line, not_read_as_quantity(quantity->text));
  }
  if (count) {
    source.fail(line,
                two_quantities(quantity->text, std::to_string(*count), source.quoted_line(line)));
  }
  source.fail(line, "the label " + in_quotes(label) +
                        " holds a quantity, but each row of this file is one piece; use a table "
                        "with a quantity column, or change the label");
}

std::string not_read_as_quantity(std::string_view text) {
  return in_quotes(text) + " is not read as a quantity";
}

std::string two_quantities(std::string_view one, std::string_view other, const std::string& row) {
  return "two different quantities, " + in_quotes(one) + " and " + in_quotes(other) + ", in " +
         row + "; remove one, or put the label in quotes";
}

}  // namespace snug::app
