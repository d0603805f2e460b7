#include "core/batch/kernel.hpp"

#include "core/search/vector_targets.hpp"

// Single moves need the scalar target, also under -march=native.
#define HWY_BASELINE_TARGETS HWY_SCALAR
#define HWY_BROKEN_EMU128 1  // Or Highway would offer its emulated vectors in place of that target.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/batch/kernel.cpp"
#include <hwy/foreach_target.h>

#include "core/batch/kernel-inl.hpp"

#if HWY_ONCE
namespace snug::batch {
namespace {

template <int kWords>
Kernel kernel_on([[maybe_unused]] VectorPath path) {
  const auto one = N_SCALAR::move_one<kWords>;
#if HWY_TARGETS & HWY_AVX3
  if (path == VectorPath::avx512) return {one, N_AVX3::move_many<kWords>};
#endif
#if HWY_TARGETS & HWY_AVX2
  if (path == VectorPath::avx2) return {one, N_AVX2::move_many<kWords>};
#endif
  return {one, nullptr};
}

}  // namespace

Kernel kernel_for(VectorPath path, int words) {
  return words == 1 ? kernel_on<1>(path) : kernel_on<2>(path);
}

}  // namespace snug::batch
#endif
