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

namespace simd = hwy::HWY_NAMESPACE;

/// More copies of a shape than this add nothing to the ways.
constexpr int kMostCopiesInWays = 8;

/// The usual dynamic program for subset sums, in which each further piece of a way multiplies its
/// count by `factor`. A count that is positive never rounds to 0.
class WayCounter {
 public:
  HWY_INLINE WayCounter(Ways& ways, float longest, float factor)
      : ways_(ways),
        per_tick_(1 / ways.tick),
        ticks_(std::min(static_cast<int>(longest * per_tick_ + 1.5F), Ways::kMostTicks)),
        scale_(static_cast<std::uint16_t>(factor * 65535)) {
    ways.ticks = ticks_;
    ways.complete = ways.tick == 1;
    for (int at = 0; at < ticks_; at += kCounts) simd::Store(simd::Zero(Tag{}), Tag{}, count(at));
    *count(0) = static_cast<std::uint16_t>(std::min(Ways::kOnePiece / factor, 65535.0F));
  }

  // Lengths below the side gain nothing, but skipping them is slower than a fixed loop.
  HWY_INLINE void add(float length, int copies) {
    // NOLINTNEXTLINE(bugprone-incorrect-roundings): no length is negative.
    const int side = std::clamp(static_cast<int>(length * per_tick_ + 0.5F), 1, Ways::kZero);
    if (copies > kMostCopiesInWays) {
      copies = kMostCopiesInWays;
      if (copies * side < ticks_) ways_.complete = false;
    }
    const auto scale = simd::Set(Tag{}, scale_);
    const auto one = simd::Set(Tag{}, std::uint16_t{1});
    for (; copies > 0; --copies) {
      for (int at = (ticks_ - 1) / kCounts * kCounts; at >= 0; at -= kCounts) {
        const auto shorter = simd::LoadU(Tag{}, count(at - side));
        const auto more = simd::Max(simd::MulHigh(shorter, scale), simd::Min(shorter, one));
        simd::Store(simd::SaturatedAdd(simd::Load(Tag{}, count(at)), more), Tag{}, count(at));
      }
    }
  }

 private:
  using Tag = simd::CappedTag<std::uint16_t, 32>;
  static constexpr int kCounts = static_cast<int>(simd::MaxLanes(Tag{}));

  HWY_INLINE std::uint16_t* count(int ticks) { return &ways_.counts[Ways::kZero + ticks]; }

  Ways& ways_;
  float per_tick_;
  int ticks_;
  std::uint16_t scale_;
};

// The axes take turns, so that neither waits for its own last stores.
inline void count_ways(Trace& trace, float widest, float highest) {
  const Pieces& pieces = trace.pieces;
  // With many pieces, ways of two or three would otherwise swamp those of one.
  const float factor = 2 / ((pieces.count + 3) * (1 + pieces.turning));
  WayCounter across(trace.across, widest, factor);
  WayCounter up(trace.up, highest, factor);
  for (int shape = 0; shape < pieces.shapes; ++shape) {
    const auto copies = static_cast<int>(pieces.copies[shape]);
    across.add(pieces.width[shape], copies);
    up.add(pieces.height[shape], copies);
  }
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
