// The part of a box that pieces may use: inside the margin, and not blocked.
#pragma once

#include <string>
#include <vector>

#include "snug/instance.hpp"

namespace snug::app {

inline bool has_unusable_area(const Instance& instance) {
  return instance.margin != 0 || !instance.blocked.empty();
}

/// The blocked areas that reach into the box, cut to it. `piece` indexes Instance::blocked.
std::vector<Placement> blocked_in(const Instance& instance, const Box& box);

/// The four sides of the margin, or none.
std::vector<Placement> margin_in(const Instance& instance, const Box& box);

/// Upright strips, each with its width and its usable height. Their areas add up to the usable one.
std::vector<Box> usable_strips(const Instance& instance, const Box& box);

long double usable_area(const Instance& instance, const Box& box);
long double covered_area(const Packing& packing);

/// Such as "87.3%". It is rounded down, so that only a perfect packing is said to fill 100%.
std::string fill_percent(long double covered, long double usable);

}  // namespace snug::app
