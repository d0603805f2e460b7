#include "app/input/text.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include <sys/stat.h>

#include "snug/number.hpp"

namespace snug::app {
namespace {

using namespace std::string_view_literals;

// Windows-1252 from 0x80 to 0x9f; elsewhere it equals Unicode.
constexpr std::u16string_view kWindows1252 =
    u"€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";
static_assert(kWindows1252.size() == 32);

void check_size(std::size_t bytes, const std::string& file_name) {
  if (bytes <= kMaxFileBytes) return;
  fail_at(file_name, 0,
          "the file is larger than the limit of " + std::to_string(kMaxFileBytes >> 20) + " MiB");
}

std::size_t last_line(std::string_view text) { return 1 + std::ranges::count(text, '\n'); }
bool is_surrogate(char32_t value) { return value >= 0xd800 && value <= 0xdfff; }

void append_utf8(std::string& text, char32_t value) {
  if (value < 0x80) {
    text += static_cast<char>(value);
    return;
  }
  const int more = value < 0x800 ? 1 : value < 0x10000 ? 2 : 3;
  text += static_cast<char>((0xff80 >> more) | (value >> (6 * more)));
  for (int shift = 6 * (more - 1); shift >= 0; shift -= 6) {
    text += static_cast<char>(0x80 | ((value >> shift) & 0x3f));
  }
}

struct Encoding {
  std::size_t unit = 1;  ///< Bytes in one code unit.
  bool big_endian = false;
  std::size_t mark = 0;  ///< Bytes in the byte-order mark.
};

Encoding encoding_of(std::string_view bytes) {
  if (bytes.starts_with("\xef\xbb\xbf")) return {1, false, 3};
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return {4, false, 4};
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return {4, true, 4};
  if (bytes.starts_with("\xff\xfe")) return {2, false, 2};
  if (bytes.starts_with("\xfe\xff")) return {2, true, 2};
  // Without a mark, UTF-16 shows by the zero half of its digits and separators.
  const std::size_t sample = std::min<std::size_t>(bytes.size(), 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t at = 0; at < sample; ++at) zeros[at % 2] += bytes[at] == 0 ? 1 : 0;
  const auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
  if (more > sample / 4 && fewer <= more / 16) return {2, zeros[0] > zeros[1], 0};
  return {};
}

std::string decode_wide(std::string_view bytes, Encoding encoding, const std::string& file_name) {
  std::string text;
  text.reserve(bytes.size() / encoding.unit);
  const auto damaged = [&] {
    fail_at(file_name, last_line(text),
            "the UTF-" + std::to_string(8 * encoding.unit) + " text is damaged or cut short");
  };
  const auto next_unit = [&] {
    if (bytes.size() < encoding.unit) damaged();
    char32_t value = 0;
    for (std::size_t at = 0; at < encoding.unit; ++at) {
      const char byte = bytes[encoding.big_endian ? at : encoding.unit - 1 - at];
      value = value << 8 | static_cast<unsigned char>(byte);
    }
    bytes.remove_prefix(encoding.unit);
    return value;
  };
  while (!bytes.empty()) {
    char32_t value = next_unit();
    if (encoding.unit == 2 && value >= 0xd800 && value < 0xdc00) {
      const char32_t low = next_unit();
      if (low < 0xdc00 || low > 0xdfff) damaged();
      value = 0x10000 + ((value - 0xd800) << 10) + (low - 0xdc00);
    }
    if (is_surrogate(value) || value > 0x10ffff) damaged();
    append_utf8(text, value);
    check_size(text.size(), file_name);
  }
  return text;
}

// Decides byte by byte, so a UTF-8 file that an old editor has touched keeps both kinds of letter.
std::string decode_narrow(std::string_view bytes, const std::string& file_name, bool* guessed) {
  std::string text;
  text.reserve(bytes.size());
  std::size_t copied = 0;
  for (std::size_t at = 0; at < bytes.size();) {
    const auto byte = static_cast<unsigned char>(bytes[at]);
    if (byte < 0x80) {
      ++at;
    } else if (const std::size_t size = first_code_point(bytes.substr(at)).bytes) {
      at += size;
    } else {
      if (at > copied) text += bytes.substr(copied, at - copied);
      append_utf8(text, byte < 0xa0 ? kWindows1252[byte - 0x80] : byte);
      copied = ++at;
      check_size(text.size() + bytes.size() - at, file_name);
      if (guessed != nullptr) *guessed = true;
    }
  }
  text += bytes.substr(copied);
  return text;
}

void unify_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  char* const data = text.data();
  for (std::size_t at = kept, size = text.size(); at < size; ++at) {
    const char letter = data[at];
    if (letter != '\r' || data[at + 1] != '\n') data[kept++] = letter == '\r' ? '\n' : letter;
  }
  text.resize(kept);
}

void refuse_known_binaries(std::string_view bytes, const std::string& file_name) {
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xd0\xcf\x11\xe0")) {
    fail_at(file_name, 0, "this is a workbook or an archive, not text; save the sheet as CSV");
  }
  if (bytes.starts_with("\x1f\x8b")) fail_at(file_name, 0, "this is compressed; unpack it first");
}

bool steers_terminal(char32_t value) {
  return value < 0x20 || (value >= 0x7f && value < 0xa0) || (value >= 0x2028 && value <= 0x202e) ||
         (value >= 0x2066 && value <= 0x2069) || value == 0xfffe || value == 0xffff;
}

std::string escape(char32_t value) {
  if (value == '\n') return "\\n";
  if (value == '\r') return "\\r";
  if (value == '\t') return "\\t";
  std::array<char, 16> text{};
  std::snprintf(text.data(), text.size(), value < 0x100 ? "\\x%02x" : "\\u%04x",
                static_cast<unsigned>(value));
  return text.data();
}

}  // namespace

CodePoint first_code_point(std::string_view text) {
  if (text.empty()) return {};
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1};
  const std::size_t size = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (lead < 0xc2 || lead > 0xf4 || text.size() < size) return {};
  char32_t value = lead & (0x7fU >> size);
  for (std::size_t at = 1; at < size; ++at) {
    if ((text[at] & 0xc0) != 0x80) return {};
    value = value << 6 | (text[at] & 0x3f);
  }
  const char32_t least = size == 2 ? 0x80 : size == 3 ? 0x800 : 0x10000;
  if (value < least || value > 0x10ffff || is_surrogate(value)) return {};
  return {value, size};
}

std::string display_name(const std::string& path) {
  return path == "-" ? "standard input" : printable(path);
}

std::string read_file(const std::string& path) {
  const auto unreadable = [&] {
    fail_at(path, 0, "cannot read it: " + std::generic_category().message(errno));
  };
  const auto close = [](std::FILE* file) {
    if (file != stdin) std::fclose(file);
  };
  const std::unique_ptr<std::FILE, decltype(close)> file(
      path == "-" ? stdin : std::fopen(path.c_str(), "rb"), close);
  if (!file) unreadable();
  std::string bytes;
  struct stat status {};
  if (fstat(fileno(file.get()), &status) == 0 && S_ISREG(status.st_mode)) {
    check_size(status.st_size, path);
    bytes.reserve(status.st_size);
  }
  std::array<char, 1 << 16> block;
  while (const std::size_t size = std::fread(block.data(), 1, block.size(), file.get())) {
    check_size(bytes.size() + size, path);
    // A long stream gets all its room at once, which spares the copies; untouched pages are free.
    if (bytes.size() + size > std::max(bytes.capacity(), kMaxFileBytes / 16)) {
      bytes.reserve(kMaxFileBytes);
    }
    bytes.append(block.data(), size);
  }
  if (std::ferror(file.get()) != 0) unreadable();
  return bytes;
}

std::string decode_text(std::string_view bytes, const std::string& file_name, bool* guessed) {
  check_size(bytes.size(), file_name);
  refuse_known_binaries(bytes, file_name);
  const Encoding encoding = encoding_of(bytes);
  bytes.remove_prefix(encoding.mark);
  std::string text = encoding.unit == 1 ? decode_narrow(bytes, file_name, guessed)
                                        : decode_wide(bytes, encoding, file_name);
  unify_line_ends(text);
  if (text.ends_with('\x1a')) text.pop_back();  // The end-of-file mark of DOS.
  if (const std::size_t zero = text.find('\0'); zero != std::string::npos) {
    fail_at(file_name, last_line(std::string_view(text).substr(0, zero)),
            "found a zero byte; expected a text file");
  }
  return text;
}

std::string printable(std::string_view text) {
  std::string safe;
  while (!text.empty()) {
    const auto [value, bytes] = first_code_point(text);
    if (bytes == 0) {
      safe += escape(static_cast<unsigned char>(text[0]));
    } else if (steers_terminal(value)) {
      safe += escape(value);
    } else {
      safe += text.substr(0, bytes);
    }
    text.remove_prefix(std::max<std::size_t>(bytes, 1));
  }
  return safe;
}

std::string in_quotes(std::string_view text) {
  std::size_t size = 0;
  while (size < std::min<std::size_t>(text.size(), 60)) {
    size += std::max<std::size_t>(first_code_point(text.substr(size)).bytes, 1);
  }
  return '"' + printable(text.substr(0, size)) + (size < text.size() ? "...\"" : "\"");
}

void fail_at(const std::string& file_name, std::size_t line, const std::string& message) {
  throw InputError(display_name(file_name) + (line > 0 ? ":" + std::to_string(line) : "") + ": " +
                   message);
}

}  // namespace snug::app
