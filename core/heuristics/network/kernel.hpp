// The network's loops, compiled for one instruction set. All give the same scores, bit for bit.
#pragma once

#include "core/heuristics/network/network.hpp"
#include "core/heuristics/network/trace.hpp"
#include "core/simd/vector_paths.hpp"

namespace snug::network {

struct Kernel {
  /// Fills `across` and `up` from the pieces, for lengths up to these.
  void (*count_ways)(Trace& trace, float widest, float highest) = nullptr;
  /// Fills the rest of the trace from the pieces, the ways and the steps. Returns false, and leaves
  /// it unfinished, if the pieces cannot all fit.
  bool (*score_moves)(const Network& network, Trace& trace) = nullptr;
};

Kernel kernel_for(VectorPath path);

}  // namespace snug::network
