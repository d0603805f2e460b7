#include "core/engines/guillotine/block.hpp"

#include <utility>
#include <vector>

namespace snug {

void place_block(const Block& block, Extent corner, Layout& layout) {
  std::vector<std::pair<const Block*, Extent>> waiting{{&block, corner}};
  while (!waiting.empty()) {
    auto [part, at] = waiting.back();
    waiting.pop_back();
    if (part->first == nullptr) {
      layout.push_back({part->kind, part->turned, at[0], at[1]});
      continue;
    }
    waiting.emplace_back(part->first, at);
    at[part->axis] += part->first->size[part->axis];
    waiting.emplace_back(part->second, at);
  }
}

}  // namespace snug
