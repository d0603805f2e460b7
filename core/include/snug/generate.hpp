// Families of instances from the packing literature.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "snug/instance.hpp"

namespace snug {

inline constexpr std::array<std::string_view, 6> kFamilies{
    "squares", "almost-squares", "harmonic", "partridge", "cut", "coprime"};

/// The member `n` of a family. The same arguments give the same instance on every machine.
///
/// | Family         | Pieces                              | Box, unless one is given            |
/// |----------------|-------------------------------------|-------------------------------------|
/// | squares        | k x k for k = 1..n                  | the least square with enough area   |
/// | almost-squares | k x (k+1), which may turn           | likewise, or one higher than wide   |
/// | harmonic       | 1/k x 1/(k+1), which may turn       | 1 x 1                               |
/// | partridge      | k copies of k x k                   | a square of side n(n+1)/2           |
/// | cut            | a random tiling with n pieces       | a square of about 50 cells a piece  |
/// | coprime        | n squares with no slack, no packing | its own; no other may be given      |
///
/// Only `cut` and `coprime` use the seed. Throws InputError for arguments that give no instance.
Instance generate(std::string_view family, std::uint64_t n, std::optional<Box> box = {},
                  std::uint64_t seed = 0);

}  // namespace snug
