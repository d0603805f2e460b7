// Backpropagation through the network.
#pragma once

#include "core/heuristics/network/trace.hpp"

namespace snug::training {

/// Adds to each weight of `gradient` the derivative of a move's score by that weight, times
/// `factor`.
void add_gradient(const network::Network& network, const network::Trace& trace, int move,
                  float factor, network::Network& gradient);

}  // namespace snug::training
