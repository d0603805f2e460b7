#include "core/engines/guillotine/packed_counts.hpp"

#include <bit>

namespace snug {
namespace {
constexpr std::uint32_t kBitsInWord = 63;  // The last takes the carry of the highest field.
}  // namespace

std::vector<PackedCounts::Field> PackedCounts::fields_for(const std::vector<Kind>& kinds) {
  std::vector<Field> fields;
  fields.reserve(kinds.size());
  std::uint32_t word = 0;
  std::uint32_t shift = 0;
  for (const Kind& kind : kinds) {
    const auto bits = static_cast<std::uint32_t>(std::bit_width(kind.count));
    if (shift + bits > kBitsInWord) {
      ++word;
      shift = 0;
    }
    fields.push_back({word, shift, static_cast<std::uint32_t>((Word{1} << bits) - 1)});
    shift += bits;
  }
  return fields;
}

bool PackedCounts::can_hold(const std::vector<Kind>& kinds) {
  return !kinds.empty() && fields_for(kinds).back().word < kMostWords;
}

PackedCounts::PackedCounts(const std::vector<Kind>& kinds)
    : fields_(fields_for(kinds)), words_(fields_.back().word + 1) {
  for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
    const auto& [word, shift, mask] = fields_[kind];
    all_[word] |= Word{kinds[kind].count} << shift;
    bias_[word] |= Word{mask - kinds[kind].count} << shift;
    carries_[word] |= (Word{mask} + 1) << shift;
  }
}

PackedCounts::Words PackedCounts::one_of(std::uint32_t kind) const {
  Words set{};
  set[fields_[kind].word] = Word{1} << fields_[kind].shift;
  return set;
}

}  // namespace snug
