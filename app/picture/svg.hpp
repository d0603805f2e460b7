// Pictures as SVG documents.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "snug/instance.hpp"

namespace snug::app {

/// A valid packing of `instance`: one colour per size, labels and sizes inside, waste hatched.
/// The margin is light grey, blocked areas are dark, and fixed pieces have a red frame.
/// Cuts are black lines, numbered from 1 on each sheet. Several sheets stand in rows, each with a
/// title, which `as_sheets` gives to a single one too.
std::string packing_svg(const Instance& instance, const Packing& packing, bool as_sheets = false);

struct SpeedupRun {
  unsigned threads = 1;
  double seconds = 0;
  std::uint64_t nodes = 0;
  double speedup = 1;
  double efficiency = 1;  ///< 1 is ideal.
};

/// Speedup against threads, beside the ideal line.
std::string speedup_svg(const std::vector<SpeedupRun>& runs);

}  // namespace snug::app
