// Instant proofs that a problem has no packing.
#pragma once

#include <optional>
#include <string>

#include "core/problem/problem.hpp"
#include "snug/plan.hpp"

namespace snug {

/// The reason in words, or nothing. It takes any problem; one that passes meets the engines'
/// assumptions, with or without kRefusals.
std::optional<std::string> find_refusal(const Problem& problem, Techniques techniques);

}  // namespace snug
