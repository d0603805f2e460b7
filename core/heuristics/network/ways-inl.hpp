// Counts the ways in which the pieces make each length, and looks them up. Highway includes this
// file once for each instruction set.
#if defined(SNUG_NETWORK_WAYS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SNUG_NETWORK_WAYS_INL
#undef SNUG_NETWORK_WAYS_INL
#else
#define SNUG_NETWORK_WAYS_INL
#endif

#include <algorithm>

#include "core/heuristics/network/floats-inl.hpp"
#include "core/heuristics/network/trace.hpp"
#include "core/simd/vectors-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace snug::network::HWY_NAMESPACE {

/// More copies of a shape than this add nothing to the ways.
constexpr int kMostCopiesInWays = 8;

// The usual dynamic program for subset sums, in which each further piece of a way multiplies its
// count by `factor`. A count that is positive never rounds to 0.
HWY_INLINE void count_ways_along(Ways& ways, const Pieces& pieces, const Column<kMostShapes>& sides,
                                 float longest, float factor) {
  namespace simd = hwy::HWY_NAMESPACE;
  const simd::CappedTag<std::uint16_t, 16> tag;
  constexpr int kCounts = static_cast<int>(simd::MaxLanes(tag));
  const float per_tick = 1 / ways.tick;
  const int ticks = std::min(static_cast<int>(longest * per_tick + 1.5F), Ways::kMostTicks);
  std::uint16_t* const counts = &ways.counts[Ways::kZero];
  for (int at = 0; at < ticks; at += kCounts) simd::Store(simd::Zero(tag), tag, counts + at);
  counts[0] = static_cast<std::uint16_t>(std::min(Ways::kOnePiece / factor, 65535.0F));
  const auto scale = simd::Set(tag, static_cast<std::uint16_t>(factor * 65535));
  const auto one = simd::Set(tag, std::uint16_t{1});
  int reached = 0;
  for (int shape = 0; shape < pieces.shapes; ++shape) {
    // NOLINTNEXTLINE(bugprone-incorrect-roundings): no side is negative.
    const int side = std::max(1, static_cast<int>(sides[shape] * per_tick + 0.5F));
    int copies = std::min(static_cast<int>(pieces.copies[shape]), kMostCopiesInWays);
    if (copies < pieces.copies[shape] && copies * side < ticks) ways.complete = false;
    for (; copies > 0 && side < ticks; --copies) {
      reached = std::min(reached + side, ticks - 1);
      for (int at = reached / kCounts * kCounts; at + kCounts > side; at -= kCounts) {
        const auto shorter = simd::LoadU(tag, counts + at - side);
        const auto more = simd::Max(simd::MulHigh(shorter, scale), simd::Min(shorter, one));
        simd::Store(simd::SaturatedAdd(simd::Load(tag, counts + at), more), tag, counts + at);
      }
    }
  }
  ways.ticks = ticks;
}

// With many pieces, ways of two or three would otherwise swamp those of one.
inline void count_ways(Trace& trace, float widest, float highest) {
  const Pieces& pieces = trace.pieces;
  const float factor = 2 / ((pieces.count + 3) * (1 + pieces.turning));
  trace.across.complete = trace.across.tick == 1;
  trace.up.complete = trace.up.tick == 1;
  count_ways_along(trace.across, pieces, pieces.width, widest, factor);
  count_ways_along(trace.up, pieces, pieces.height, highest, factor);
}

/// How well the pieces fill some lengths.
struct Fill {
  Floats exact;      ///< The ways to make the length; that of one piece counts 1.
  Floats near;       ///< The ways to fall short by a few ticks.
  Floats shortfall;  ///< By how much every way falls short at least.
};

HWY_INLINE Fill fill_of(const Ways& ways, Floats lengths) {
  const Integers places =
      truncated(smaller(lengths * (1 / ways.tick) + 0.5F, all(static_cast<float>(ways.ticks - 1))));
  Integers close;  // The counts at the length and one tick less, side by side.
  Integers far;    // Those at two and three ticks less.
  for (int lane = 0; lane < kLanes; ++lane) {
    std::array<std::int32_t, 2> pairs{};
    std::memcpy(pairs.data(), &ways.counts[Ways::kZero - 3] + places[lane], sizeof pairs);
    far[lane] = pairs[0];
    close[lane] = pairs[1];
  }
  const Integers exact = close >> 16 & 0xffff;
  const Integers two_less = far >> 16 & 0xffff;
  constexpr float kScale = 1.0F / Ways::kOnePiece;
  const Integers missing =
      (exact == 0) + (close == 0) + ((close | two_less) == 0) + ((close | far) == 0);
  const Floats shortfall = ways.complete ? to_floats(-missing) : Floats{};
  return {to_floats(exact) * kScale,
          to_floats(5 * (close & 0xffff) + 2 * two_less + (far & 0xffff)) * (kScale / 5),
          lengths < ways.shortest ? lengths : shortfall};
}

/// A number of ways as an input.
HWY_INLINE Floats ease(Floats ways) { return rough_log(positive_part(ways) + 0.03F) * 0.4F + 0.5F; }

}  // namespace snug::network::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
