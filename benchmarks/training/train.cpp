// Usage: snug_train UPDATES SEED > core/heuristics/network/trained_network.cpp
//
// Trains the finder's network by Q-learning, and prints it as source. docs/finder.md explains it.
#include <algorithm>
#include <bit>
#include <cstdio>
#include <cstdlib>
#include <deque>

#include "benchmarks/training/learner.hpp"
#include "benchmarks/training/problems.hpp"

namespace snug::training {
namespace {

constexpr std::size_t kBatchesKept = 20'000;
constexpr int kBatchesPerUpdate = 24;
constexpr long kWarmUpUpdates = 100;
constexpr double kRate = 0.004;  // At first. It falls evenly to 0.
constexpr long kReports = 10;

network::Network train(long updates, Random random) {
  Learner learner(random.next());
  std::deque<Batch> batches;
  long unused = -500;  // Each update draws as many batches as were added for it.
  double episodes = 0;
  double packed = 0;
  double loss = 0;
  for (long update = 1; update <= updates; ++update) {
    for (unused -= kBatchesPerUpdate; unused < 0; ++episodes) {
      Episode episode = run_episode(random_problem(random), learner.steady(), random);
      packed += episode.packed ? 1 : 0;
      unused += std::ssize(episode.batches);
      for (Batch& batch : episode.batches) batches.push_back(std::move(batch));
    }
    while (batches.size() > kBatchesKept) batches.pop_front();
    for (int drawn = 0; drawn < kBatchesPerUpdate; ++drawn)
      loss += learner.study(batches[random.below(batches.size())]);
    const double done = static_cast<double>(update) / static_cast<double>(updates);
    const double warmth = std::min(1.0, static_cast<double>(update) / kWarmUpUpdates);
    learner.update(static_cast<float>(kRate * warmth * (1.01 - done)));

    if (const long period = std::max(1L, updates / kReports); update % period == 0) {
      std::fprintf(stderr, "%ld updates: loss %.3f, %.1f%% packed\n", update,
                   loss / static_cast<double>(period * kBatchesPerUpdate),
                   100 * packed / std::max(1.0, episodes));
      episodes = packed = loss = 0;
    }
  }
  return learner.steady();
}

void print(const network::Network& network, long updates, long seed) {
  std::printf(
      "// Written by `snug_train %ld %ld`.\n"
      "#include <bit>\n\n#include \"core/heuristics/network/network.hpp\"\n\n"
      "namespace snug::network {\n\nconst Network& trained_network() {\n"
      "  // clang-format off\n"
      "  alignas(64) static const auto network = std::bit_cast<Network>(Weights{",
      updates, seed);
  int printed = 0;
  for (const float weight : std::bit_cast<network::Weights>(network))
    std::printf("%s%8.4fF,", printed++ % 8 == 0 ? "\n   " : "", weight);
  std::printf(
      "\n  });\n  // clang-format on\n  return network;\n}\n\n}  // namespace snug::network\n");
}

}  // namespace
}  // namespace snug::training

int main(int count, char** arguments) {
  const long updates = count == 3 ? std::strtol(arguments[1], nullptr, 10) : 0;
  if (updates <= 0) {
    std::fputs("Usage: snug_train UPDATES SEED\n", stderr);
    return 2;
  }
  const long seed = std::strtol(arguments[2], nullptr, 10);
  snug::training::print(snug::training::train(updates, snug::Random(seed)), updates, seed);
}
