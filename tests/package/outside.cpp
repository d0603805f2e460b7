// Uses the library as another project would.
#include <cstdio>
#include <snug/snug.hpp>

int main() {
  snug::Instance instance;
  instance.width = 33;
  instance.height = 32;
  for (const int side : {1, 4, 7, 8, 9, 10, 14, 15, 18}) instance.pieces.push_back({side, side});

  const snug::Result result = snug::solve(instance);
  if (!result.packing || snug::find_fault(instance, *result.packing)) return 1;
  std::printf("packed %zu squares\n", result.packing->placements.size());
  return 0;
}
