// Highway compiles this file once for each instruction set. The choice among them is made here, not
// by Highway's dispatch, whose library takes longer to load than a small instance takes to solve.
#include "core/intervals/column_profile.hpp"

#include <bit>
#include <cstdint>
#include <cstring>

#include "core/intervals/interval_tree.hpp"
#include "core/intervals/step_profile.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/intervals/column_profile.cpp"
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128)
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace snug::HWY_NAMESPACE {

namespace simd = hwy::HWY_NAMESPACE;

// StepProfile, with one 16-bit lane for each column.
class ColumnProfile {
  using Lanes = simd::CappedTag<std::int16_t, 32>;
  static constexpr int kLanes = static_cast<int>(simd::MaxLanes(Lanes{}));

 public:
  using Coordinate = std::int32_t;
  using Amount = std::int32_t;

  ColumnProfile(Length width, Length height)
      : width_(static_cast<int>(width)), free_(width + 2 * kLanes) {
    std::fill_n(free_.begin(), width, static_cast<std::int16_t>(height));
  }

  bool subtract(int from, int to, int height) {
    auto signs = simd::Zero(Lanes{});
    for (int x = from; x < to; x += kLanes) {
      const auto lowered = simd::Sub(
          load(x),
          simd::IfThenElseZero(simd::FirstN(Lanes{}, std::min(to - x, kLanes)), all(height)));
      simd::StoreU(lowered, Lanes{}, &free_[x]);
      signs = simd::Or(signs, lowered);
    }
    return simd::AllFalse(Lanes{}, simd::Lt(signs, simd::Zero(Lanes{})));
  }

  int after_blocked(int from, int to, int height) const {
    int after = from;
    int x = from;
    do {
      const std::uint64_t bits = blocked(x, to, height);
      after = bits == 0 ? after : x + 64 - std::countl_zero(bits);
    } while ((x += 32) < to);
    return after;
  }

  int first_blocked(int from, int to, int height) const {
    for (; to - from > 32; from += 32) {
      const std::uint64_t bits = blocked(from, to, height);
      if (bits != 0) return from + std::countr_zero(bits);
    }
    return from + std::countr_zero(blocked(from, to, height) | std::uint64_t{1} << (to - from));
  }

  int area_below(int height) const {
#if HWY_TARGET == HWY_SCALAR
    int area = 0;
    for (const int free : free_) area += free < height ? free : 0;
    return area;
#else
    const simd::Repartition<std::uint32_t, Lanes> pairs;
    auto sums = simd::Zero(pairs);
    for (int x = 0; x < width_; x += kLanes) {
      const auto low =
          simd::BitCast(pairs, simd::IfThenElseZero(simd::Lt(load(x), all(height)), load(x)));
      sums = simd::Add(
          sums, simd::Add(simd::And(low, simd::Set(pairs, 0xffff)), simd::ShiftRight<16>(low)));
    }
    return static_cast<int>(simd::GetLane(simd::SumOfLanes(pairs, sums)));
#endif
  }

  // Compiles the work, and all that it calls, for this instruction set.
  template <typename Work>
  [[gnu::flatten]] static auto inlined(Work work) {
    return work();
  }

 private:
  static simd::Vec<Lanes> all(int value) {
    return simd::Set(Lanes{}, static_cast<std::int16_t>(value));
  }
  simd::Vec<Lanes> load(int x) const { return simd::LoadU(Lanes{}, &free_[x]); }

  // A bit for each of up to 32 columns.
  std::uint64_t blocked(int from, int to, int height) const {
    const int count = std::min(to - from, 32);
    std::uint64_t bits = 0;
    int done = 0;
    do {
      std::uint8_t bytes[8] = {};
      simd::StoreMaskBits(Lanes{}, simd::Lt(load(from + done), all(height)), bytes);
      std::uint32_t word = 0;
      std::memcpy(&word, bytes, sizeof word);
      bits |= std::uint64_t{word} << done;
      done += kLanes;
    } while (kLanes >= 16 ? done < 32 : done < count);
    return bits & ((std::uint64_t{1} << count) - 1);
  }

  int width_;
  std::vector<std::int16_t> free_;  // With zeros behind the right wall.
};

}  // namespace snug::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace snug {

std::vector<VectorPath> vector_paths(const Problem& problem) {
  std::vector<VectorPath> paths{VectorPath::steps};
  if (problem.width > 1024 || problem.height > 30'000) return paths;
  paths.push_back(VectorPath::portable);
#if HWY_TARGETS & HWY_AVX2
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi2") ||
      !__builtin_cpu_supports("fma")) {
    return paths;
  }
  paths.push_back(VectorPath::avx2);
#endif
#if HWY_TARGETS & HWY_AVX3
  if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl") &&
      __builtin_cpu_supports("avx512dq")) {
    paths.push_back(VectorPath::avx512);
  }
#endif
  return paths;
}

std::unique_ptr<Tree> make_interval_axis(const IntervalSetup& setup, VectorPath path) {
#if HWY_TARGETS & HWY_AVX3
  if (path == VectorPath::avx512)
    return std::make_unique<IntervalTree<N_AVX3::ColumnProfile>>(setup);
#endif
#if HWY_TARGETS & HWY_AVX2
  if (path == VectorPath::avx2) return std::make_unique<IntervalTree<N_AVX2::ColumnProfile>>(setup);
#endif
  if (path == VectorPath::steps) return std::make_unique<IntervalTree<StepProfile>>(setup);
  return std::make_unique<IntervalTree<HWY_STATIC_DISPATCH(ColumnProfile)>>(setup);
}

}  // namespace snug
#endif
