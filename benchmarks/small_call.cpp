// Usage: snug_small_call CALLS. The median time of a small call of the library, as JSON.
#include <algorithm>
#include <chrono>
#include <iostream>
#include <string>
#include <vector>

#include "snug/snug.hpp"

int main(int argc, char** argv) {
  using Clock = std::chrono::steady_clock;
  if (argc != 2) return 2;
  std::vector<double> seconds(std::max(1UL, std::stoul(argv[1])));
  for (double& each : seconds) {
    const auto start = Clock::now();
    snug::Instance instance{.width = 12, .height = 12};
    for (int side = 1; side <= 5; ++side) instance.pieces.push_back({side, side});
    if (!snug::solve(instance).packing) return 2;
    each = std::chrono::duration<double>(Clock::now() - start).count();
  }
  std::ranges::sort(seconds);
  std::cout << "{\"seconds\": " << seconds[seconds.size() / 2] << "}\n";
}
