// `minimize` with Objective::sheets.
#pragma once

#include "snug/snug.hpp"

namespace snug {

Result minimize_sheets(const Instance& instance, const Options& options);

}  // namespace snug
