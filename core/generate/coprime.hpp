// Perfect packing instances with large sides and no packing, after section 4.2 of S. Hougardy,
// "A Scale Invariant Algorithm for Packing Rectangles Perfectly".
#pragma once

#include <cstdint>

#include "core/problem/random.hpp"
#include "snug/instance.hpp"

namespace snug {

/// `n` squares whose sides have no common factor, in a square box of exactly their area, into which
/// they do not fit. Throws InputError if `n` is not from 5 to 100.
Instance coprime_squares(std::uint64_t n, Random& random);

/// The largest whole number whose square is at most `area`.
std::int64_t floor_root(Int128 area);

}  // namespace snug
