// Instances from files and from the command line. All of it throws InputError.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "app/input/json.hpp"
#include "snug/instance.hpp"

namespace snug::app {

/// The names that --format takes.
std::span<const std::string_view> format_names();

/// Decodes, reads and validates a file's bytes. An empty `format` (or "auto") detects it. A missing
/// box is no error here, and a report yields its instance. Messages use `file_name`.
///
/// `notes`, if given, receives what the user should be told on standard error: columns and rows
/// that were left out, and units that were converted.
Instance read_instance(std::string_view bytes, const std::string& file_name,
                       const std::string& format = {}, std::vector<std::string>* notes = nullptr);

/// An instance in snug's own JSON form, validated.
Instance instance_from_json(const Json& json);

/// The value of --pieces, such as "1..24 30 2*40 3x2 4*5x7".
std::vector<Piece> parse_pieces(std::string_view text);

}  // namespace snug::app
