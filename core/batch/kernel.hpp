// The batch sweep's moves, compiled for one instruction set and one size of set.
#pragma once

#include "core/batch/stack.hpp"
#include "core/batch/tables.hpp"
#include "core/search/vector_paths.hpp"

namespace snug::batch {

struct Kernel {
  bool (*move_one)(const Tables& tables, Node& parent, Node& child) = nullptr;
  int (*move_many)(const Tables& tables, Stack& stack,
                   int budget) = nullptr;  ///< Null if portable.
};

Kernel kernel_for(VectorPath path, int words);

}  // namespace snug::batch
