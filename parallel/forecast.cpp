#include "parallel/forecast.hpp"

#include <algorithm>
#include <chrono>

namespace snug {
namespace {
constexpr double kShareOfTime = 0.006;
constexpr double kLongestSample = 0.04;  // A stop has to wait for it.
}  // namespace

Forecast::Forecast(const Job& job, std::uint64_t nodes, double seconds)
    : sampler_(job.make_tree(), 0), first_nodes_(nodes), first_seconds_(seconds) {}

void Forecast::update(const std::vector<Subtree>& open, std::uint64_t nodes, double seconds,
                      Progress& progress) {
  const auto done = static_cast<double>(nodes - first_nodes_);
  const double elapsed = seconds - first_seconds_;
  if (sampled_seconds_ + next_cost_ <= kShareOfTime * elapsed) {
    const auto end = std::chrono::steady_clock::now() + std::chrono::duration<double>(next_cost_);
    const Sample left = sampler_.passes(
        open, [&](std::uint64_t) { return std::chrono::steady_clock::now() >= end; });
    sampled_seconds_ += next_cost_;
    next_cost_ = std::min(kLongestSample, next_cost_ * 1.3);
    // An older total says less the closer the search has come to it.
    const double trust = total_ ? 0.7 * std::clamp(1 - done / *total_, 0.0, 1.0) : 0;
    if (left.complete) total_ = trust * total_.value_or(0) + (1 - trust) * (done + left.nodes);
  }
  if (!total_ || done == 0) return;
  const double total = std::max(*total_, 1.01 * done);
  progress.share_done = done / total;
  progress.seconds_left = (total - done) * elapsed / done;
}

}  // namespace snug
