// Vectors of floats that read like plain numbers. No operation here mixes lanes, so results do not
// depend on how many there are. Highway includes this file once for each instruction set.
#if defined(SNUG_NETWORK_FLOATS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SNUG_NETWORK_FLOATS_INL
#undef SNUG_NETWORK_FLOATS_INL
#else
#define SNUG_NETWORK_FLOATS_INL
#endif

#include <hwy/highway.h>

#include <cstdint>
#include <cstring>

HWY_BEFORE_NAMESPACE();
namespace snug::network::HWY_NAMESPACE {

constexpr int kLanes = HWY_TARGET <= HWY_AVX2 ? 8 : 4;

using Floats = float __attribute__((vector_size(4 * kLanes)));
/// Also the result of a comparison, in which true is -1.
using Integers = std::int32_t __attribute__((vector_size(4 * kLanes)));

HWY_INLINE Floats all(float value) { return value - Floats{}; }

HWY_INLINE Floats load(const float* from) {
  Floats lanes;
  std::memcpy(&lanes, from, sizeof lanes);
  return lanes;
}

HWY_INLINE void store(Floats lanes, float* to) { std::memcpy(to, &lanes, sizeof lanes); }

HWY_INLINE Floats to_floats(Integers lanes) { return __builtin_convertvector(lanes, Floats); }
HWY_INLINE Integers truncated(Floats lanes) { return __builtin_convertvector(lanes, Integers); }
HWY_INLINE Integers bits_of(Floats lanes) { return reinterpret_cast<Integers>(lanes); }
HWY_INLINE Floats from_bits(Integers lanes) { return reinterpret_cast<Floats>(lanes); }

/// The value where the condition holds, and 0 elsewhere.
HWY_INLINE Floats where(Integers holds, Floats value) { return from_bits(holds & bits_of(value)); }
HWY_INLINE Floats where(Integers holds) { return where(holds, all(1)); }

// Floats that are not negative compare as their bits do, and a negative one is less than those. So
// the second argument must not be negative. Compilers turn this form into one instruction.
HWY_INLINE Floats larger(Floats any, Floats other) {
  return from_bits(bits_of(any) > bits_of(other) ? bits_of(any) : bits_of(other));
}
HWY_INLINE Floats smaller(Floats any, Floats other) {
  return from_bits(bits_of(any) < bits_of(other) ? bits_of(any) : bits_of(other));
}
HWY_INLINE Floats positive_part(Floats lanes) { return larger(lanes, Floats{}); }
HWY_INLINE Floats magnitude(Floats lanes) { return from_bits(bits_of(lanes) & 0x7fffffff); }

/// Base 2, within 0.09, for positive numbers.
HWY_INLINE Floats rough_log(Floats lanes) {
  return to_floats(bits_of(lanes) - 0x3f800000) * 0x1p-23F;
}

/// The same within 0.002.
HWY_INLINE Floats fine_log(Floats lanes) {
  const Floats fraction = to_floats(bits_of(lanes) & 0x7fffff) * 0x1p-23F;
  return rough_log(lanes) + fraction * (1 - fraction) * (0.4229F - 0.1592F * fraction);
}

}  // namespace snug::network::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
