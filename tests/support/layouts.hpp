// Problems and layouts as tests write and check them.
#pragma once

#include <string>

#include "core/problem/problem.hpp"
#include "snug/instance.hpp"

namespace snug::test {

/// Reads pieces such as "1..24 30 2*40 3x2 4*5x7". Equal pieces become one kind.
Problem problem_of(Length width, Length height, const std::string& pieces, bool rotate = false);

/// The same problem as an instance, with one piece for each kind.
Instance instance_of(const Problem& problem);

/// Whether the verifier accepts the layout.
bool is_valid(const Problem& problem, const Layout& layout);

/// For failure messages.
std::string describe(const Problem& problem);

/// Adds one piece, to the kind of that size if there is one.
void add_piece(Problem& problem, Length width, Length height, bool turns);

}  // namespace snug::test
