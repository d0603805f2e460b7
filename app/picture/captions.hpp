// What both pictures say about a piece, and how they tell the sizes apart.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "snug/instance.hpp"

namespace snug::app {

/// For each piece, the rank of its size among the distinct ones, from the largest. A size and its
/// turned form are the same.
std::vector<std::size_t> size_ranks(const Instance& instance);

/// "18" for a square, else the two sides with `cross` between them.
std::string size_caption(const Number& width, const Number& height, std::string_view cross);

/// The label on one line, and printable.
std::string label_caption(std::string_view label);

/// The terminal cells that a character takes: 2 for East Asian ones and emoji, 0 for accents.
int cells_of(char32_t letter);

/// The longest start of valid UTF-8 that takes at most `cells`, with "…" if that is not all of it.
std::string shortened(std::string_view text, int cells);
int cells_of(std::string_view text);

}  // namespace snug::app
