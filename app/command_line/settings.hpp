// The options that steer a search. Every fault throws InputError.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "app/command_line/arguments.hpp"
#include "snug/snug.hpp"

namespace snug::app {

/// All but --threads, whose form depends on the command.
Options search_options(const Arguments& arguments);

/// --threads as one number, or 0 for the default.
unsigned thread_count(const Arguments& arguments);

std::uint64_t seed_of(const Arguments& arguments);

/// "1,2,3,4", "1,4a" or "none". Techniques other than the valley rules stay on.
Techniques parse_rules(std::string_view text);

/// "1,2,4".
std::vector<unsigned> parse_thread_counts(std::string_view text);

}  // namespace snug::app
