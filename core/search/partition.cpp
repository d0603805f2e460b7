#include "core/search/partition.hpp"

#include <algorithm>

namespace snug {

std::vector<Subtree> between(std::vector<Choice> from, std::vector<Choice> to) {
  if (from.empty()) from = {0};
  if (to.empty()) to = {kLastChoice};  // No branch has this name.
  std::vector<Subtree> parts;
  // The branches from `first` up to `end`, of the node at `level` on a path.
  const auto add = [&](const std::vector<Choice>& path, std::size_t level, Choice first,
                       Choice end) {
    if (first < end) parts.push_back({{path.begin(), path.begin() + level}, first, end - 1});
  };
  const auto first_from = [&](std::size_t level) {
    return from[level] + (level + 1 < from.size() ? 1 : 0);
  };
  const std::size_t fork = std::ranges::mismatch(from, to).in1 - from.begin();
  if (fork == to.size()) return parts;
  if (fork < from.size()) {
    for (std::size_t level = from.size() - 1; level > fork; --level) {
      add(from, level, first_from(level), kLastChoice);
    }
  }
  add(to, fork, fork < from.size() ? first_from(fork) : 0, to[fork]);
  for (std::size_t level = fork + 1; level < to.size(); ++level) add(to, level, 0, to[level]);
  return parts;
}

}  // namespace snug
