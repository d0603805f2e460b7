#include "core/sheets/patterns.hpp"

#include <algorithm>
#include <utility>

namespace snug {
namespace {
// In all patterns together. More saves finding them again, but every look through them is longer.
constexpr std::size_t kMostPiecesInPool = 100'000;
constexpr std::size_t kMostPiecesInAllPools = 1'000'000;
}  // namespace

SharedPattern pattern_of(Layout layout) {
  PieceSet set = set_of(layout);
  return std::make_shared<const Pattern>(Pattern{std::move(set), std::move(layout)});
}

void PatternPool::add(SharedPattern pattern) {
  if (!sets_.insert(pattern->set).second) return;
  pieces_ += pattern->layout.size();
  patterns_.push_back(std::move(pattern));
  while (pieces_ > std::min(kMostPiecesInPool, kMostPiecesInAllPools / shares_) &&
         patterns_.size() > 1) {
    pieces_ -= patterns_.front()->layout.size();
    sets_.erase(patterns_.front()->set);
    patterns_.pop_front();
  }
}

}  // namespace snug
