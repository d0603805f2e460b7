// From options to what the library takes. Every fault throws InputError.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "app/command_line/arguments.hpp"
#include "snug/snug.hpp"

namespace snug::app {

/// The last operand, or nothing if --pieces stands in for it. `before` names an operand before it.
std::optional<std::string> instance_path(const Arguments& arguments, std::string_view before = {});

/// The instance from the file or from --pieces, with the options applied.
Instance load_instance(const Arguments& arguments, const std::optional<std::string>& path);

/// Applies --box, --width, --rotate and --gap.
void override_instance(const Arguments& arguments, Instance& instance);

void require_box(const Instance& instance);

/// All but --threads, whose form depends on the command.
Options search_options(const Arguments& arguments);

std::uint64_t seed_of(const Arguments& arguments);

/// "1,2,3,4", "1,4a" or "none". Techniques other than the valley rules stay on.
Techniques parse_rules(std::string_view text);

/// "1,2,4".
std::vector<unsigned> parse_thread_counts(std::string_view text);

}  // namespace snug::app
