// Bouwkamp codes, the usual notation for a rectangle cut into squares.
#pragma once

#include <optional>
#include <string>

#include "snug/instance.hpp"

namespace snug::app {

struct Source;

/// A Bouwkamp code or its table form. Unless `forced`, nothing if the file looks like neither.
std::optional<Instance> read_bouwkamp(Source& source, bool forced);

/// Such as "(18,15)(7,8)(14,4)(10,1)(9)", from the top left corner; nothing unless the valid
/// `packing` fills its one box with squares.
std::optional<std::string> bouwkamp_code(const Packing& packing);

}  // namespace snug::app
