// `recheck` for the fewest sheets.
#pragma once

#include "snug/snug.hpp"

namespace snug {

/// For the claim that a piece fits no sheet.
Recheck recheck_misfit(const Instance& instance, const Result& claim, const Options& given);
/// For the claim that no packing has fewer sheets than this one.
Recheck recheck_sheets(const Instance& instance, const Result& claim, const Packing& packing,
                       const Options& given);

}  // namespace snug
