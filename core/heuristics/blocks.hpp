// Joins pieces into ever larger blocks, until one fills the box.
#pragma once

#include <cstdint>
#include <vector>

#include "core/heuristics/attempt.hpp"
#include "core/heuristics/joins.hpp"
#include "core/problem/random.hpp"

namespace snug::heuristics {

/// A tiling that was made by cutting up a box, straight across or as pinwheels, can be put together
/// again from the bottom up. This pays where sides seldom agree by chance. Such problems have few
/// tilings, so the skyline heuristics seldom find one. It is a beam search over sets of blocks.
class Blocks : public Attempt {
 public:
  /// From 0 to 1, by how varied the sides are. With slack or very many pieces it is 0, and the
  /// problem must not be tried.
  static double suitability(const Problem& problem);

  /// Without `pairs` it joins pinwheels only, which arise less often by chance. For a guillotine
  /// problem it joins no pinwheels.
  Blocks(const Problem& problem, std::size_t beam_width, bool pairs, std::uint64_t seed);

  std::uint64_t advance() override;

 private:
  struct Block {
    Join join;  // A single piece is a join without parts.
    bool turns;
    std::uint32_t kind;  // Of a piece.
  };

  struct State {
    std::vector<std::uint32_t> blocks;
    float score;
  };

  struct Candidate {
    float score;
    std::uint32_t parent;
    std::uint64_t hash;
    Join join;
  };

  std::uint64_t expand(std::uint32_t parent);
  std::uint64_t trim();
  void descend();
  void lay(const Part& part, Layout& layout) const;

  Problem problem_;
  std::size_t beam_width_;
  bool pairs_;
  Random random_;
  std::vector<Block> blocks_;
  std::vector<State> states_;
  std::uint32_t next_state_ = 0;
  std::vector<Candidate> candidates_;
  float threshold_;
  std::vector<Join> joins_;
};

}  // namespace snug::heuristics
