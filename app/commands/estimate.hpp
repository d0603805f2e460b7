// The answer of `estimate`, which the program and the Python package share.
#pragma once

#include "app/commands/outputs.hpp"
#include "snug/snug.hpp"

namespace snug::app {

/// It refers to its arguments.
Answer answer_of(const Instance& instance, const Estimate& size);

}  // namespace snug::app
