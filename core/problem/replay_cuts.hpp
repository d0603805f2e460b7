// The verifier's check of cuts. It shares no code with `find_cuts`.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "snug/instance.hpp"

namespace snug {

/// Saws every sheet as `packing.cuts` says, in O(n log n), and returns the first fault in words.
/// `sheets` lists the placements on each sheet, which must be valid.
std::optional<std::string> replay_cuts(const Packing& packing, const Number& gap,
                                       const std::vector<std::vector<std::size_t>>& sheets);

}  // namespace snug
