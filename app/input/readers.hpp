// One reader for each family of formats. They throw InputError, and leave validation to the caller.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "app/input/json.hpp"
#include "app/input/rows.hpp"
#include "app/input/source.hpp"
#include "snug/instance.hpp"

namespace snug::app {

/// snug's own JSON, a report, or the JSON of OR-Datasets. `format` is empty to detect which.
Instance read_json(const Json& json, std::string_view format);

/// A table whose header names the columns; nothing if there is no such header.
std::optional<Instance> read_table(Source& source);

/// A Bouwkamp code or its table form. Unless `forced`, nothing if the file looks like neither.
std::optional<Instance> read_bouwkamp(Source& source, bool forced);

/// The formats in which a few lines, the box or a count, stand above the rows.
std::vector<std::string_view> layout_names();
/// Reads one of those. If `format` is empty it detects which, and gives nothing for a bare list.
std::optional<Instance> read_layout(Source& source, const Rows& rows, std::string_view format);

/// A bare list of pieces. `format` is empty, "list", "list-count-first" or "list-indexed".
Instance read_list(Source& source, const Rows& rows, std::string_view format);

}  // namespace snug::app
