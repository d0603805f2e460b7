// Highway compiles the kernels once for each instruction set. The choice among them is made here,
// not by Highway's dispatch, whose library takes longer to load than a small instance takes to
// solve.
#include "core/intervals/lane_tree.hpp"

#include "core/intervals/lane_search.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/intervals/lane_tree.cpp"
#define HWY_DISABLED_TARGETS \
  (HWY_SSSE3 | HWY_SSE4 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128)
#include <hwy/foreach_target.h>

#include "core/intervals/lane_starts-inl.hpp"

#if HWY_ONCE
namespace snug {

// The box's area bounds every margin and every product in a lane.
bool suits_lane_tree(const Problem& problem) {
  return problem.width <= kMostColumns && problem.piece_count() <= kMostLanes &&
         problem.area() <= std::numeric_limits<std::int16_t>::max();
}

std::vector<VectorPath> vector_paths() {
  std::vector<VectorPath> paths{VectorPath::portable};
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

std::unique_ptr<Tree> make_lane_tree(const IntervalSetup& setup, [[maybe_unused]] VectorPath path) {
#if HWY_TARGETS & HWY_AVX3
  if (path == VectorPath::avx512) return std::make_unique<LaneSearch<N_AVX3::LaneKernel>>(setup);
#endif
#if HWY_TARGETS & HWY_AVX2
  if (path == VectorPath::avx2) return std::make_unique<LaneSearch<N_AVX2::LaneKernel>>(setup);
#endif
  return std::make_unique<LaneSearch<HWY_STATIC_DISPATCH(LaneKernel)>>(setup);
}

}  // namespace snug
#endif
