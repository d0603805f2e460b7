// What a report claims, and the checks of that which need no search.
#pragma once

#include <optional>
#include <string>

#include "app/input/json/json.hpp"
#include "snug/snug.hpp"

namespace snug::app {

/// The first fault in words, or nothing: of the packing and its cuts, of the figures of `maximize`
/// and `minimize sheets`, or of a conflict. A report that was written by hand may leave out all but
/// the packing.
std::optional<std::string> find_report_fault(const Json& report, const Instance& instance,
                                             const std::optional<Packing>& packing);

/// For a packing that was made without the guillotine rule: gives it cuts, or returns why it has
/// none.
std::optional<std::string> supply_cuts(const Instance& instance, Packing& packing, Goal goal);

}  // namespace snug::app
