// The part of the summary that says what goes on each sheet.
#pragma once

#include <string>

#include "app/system/console.hpp"
#include "snug/instance.hpp"

namespace snug::app {

/// The sheets to buy of each material, then each sheet with its pieces and its yield. A few sheets
/// are also drawn; of many, those with the same pieces share an entry.
std::string sheet_list(const Instance& instance, const Packing& packing, const Terminal& terminal);

}  // namespace snug::app
