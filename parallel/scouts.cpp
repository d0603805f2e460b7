#include "parallel/scouts.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <mutex>
#include <utility>

namespace snug {

Scouts::Scouts(Problem problem, Session& session, std::uint64_t seed)
    : problem_(std::move(problem)), session_(session), seed_(seed), finders_(session.cores()) {}

std::optional<Layout> Scouts::run(Effort effort) {
  constexpr Effort kStep = kMillisecond / 4;
  std::atomic<std::int64_t> steps = std::llround(std::ceil(effort / kStep));
  std::optional<Layout> found;
  std::mutex mutex;
  session_.for_each(std::min<std::size_t>(finders_.size(), steps), [&](std::size_t stream) {
    std::optional<Finder>& finder = finders_[stream];
    while (steps-- > 0 && !session_.stopped()) {
      if (!finder) finder.emplace(problem_, seed_, static_cast<unsigned>(stream));
      if (std::optional<Layout> layout = finder->run(static_cast<std::uint64_t>(kStep))) {
        const std::scoped_lock lock(mutex);
        found = std::move(layout);
        steps = 0;
      }
    }
  });
  return found;
}

}  // namespace snug
