#include "core/heuristics/network/kernel.hpp"

#include "core/simd/vector_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/heuristics/network/kernel.cpp"
#include <hwy/foreach_target.h>

#include "core/heuristics/network/layers-inl.hpp"

#if HWY_ONCE
namespace snug::network {

Kernel kernel_for([[maybe_unused]] VectorPath path) { return SNUG_ON_PATH(path, kernel)(); }

}  // namespace snug::network
#endif
