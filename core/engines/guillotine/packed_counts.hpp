// A multiset of pieces in a few words: a bit field for each kind, just wide enough for its count.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/problem/problem.hpp"
#include "core/problem/random.hpp"

namespace snug {

class PackedCounts {
 public:
  using Word = std::uint64_t;
  /// More take more kinds, but a table of blocks of that many would not fit in memory.
  static constexpr std::size_t kMostWords = 16;
  /// Only the first `words()` have a meaning.
  using Words = std::array<Word, kMostWords>;

  static bool can_hold(const std::vector<Kind>& kinds);
  /// It must be able to hold the kinds.
  explicit PackedCounts(const std::vector<Kind>& kinds);

  std::size_t words() const { return words_; }
  Words one_of(std::uint32_t kind) const;
  std::uint32_t count(const Word* set, std::size_t kind) const {
    const Field& field = fields_[kind];
    return static_cast<std::uint32_t>(set[field.word] >> field.shift) & field.mask;
  }

  std::size_t total(const Word* set) const {
    std::size_t sum = 0;
    for (std::size_t kind = 0; kind < fields_.size(); ++kind) sum += count(set, kind);
    return sum;
  }

  /// Whether, in one word, two sets together have more copies of a kind than there are. The bias
  /// makes just such a field carry into the next.
  bool exceeds(Word one, Word other, std::size_t word = 0) const {
    const Word biased = one + bias_[word];
    return ((biased ^ other ^ (biased + other)) & carries_[word]) != 0;
  }
  /// False if there are not that many copies.
  bool add(const Word* one, const Word* other, Word* sum) const {
    for (std::size_t word = 0; word < words_; ++word) {
      if (exceeds(one[word], other[word], word)) return false;
      sum[word] = one[word] + other[word];
    }
    return true;
  }
  void complement(const Word* set, Word* rest) const {
    for (std::size_t word = 0; word < words_; ++word) rest[word] = all_[word] - set[word];
  }
  bool equal(const Word* one, const Word* other) const {
    for (std::size_t word = 0; word < words_; ++word) {
      if (one[word] != other[word]) return false;
    }
    return true;
  }
  std::uint64_t hash(const Word* set) const {
    std::uint64_t hash = 0;
    for (std::size_t word = 0; word < words_; ++word) hash = mix(hash + set[word]);
    return hash;
  }

 private:
  struct Field {
    std::uint32_t word;
    std::uint32_t shift;
    std::uint32_t mask;
  };

  static std::vector<Field> fields_for(const std::vector<Kind>& kinds);

  std::vector<Field> fields_;
  std::size_t words_;
  Words all_{};
  Words bias_{};
  Words carries_{};  // The bit above each field.
};

}  // namespace snug
