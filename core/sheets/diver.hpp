// A heuristic for the fewest sheets. It solves the master problem with heuristic pricing, fixes a
// pattern that the solution takes most of, and repeats that on the pieces left. It proves nothing.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "core/problem/random.hpp"
#include "core/sheets/master_problem.hpp"

namespace snug {

class Diver {
 public:
  /// The problem must outlive it, and suit MasterProblem. Each thread should take a `stream` of its
  /// own.
  Diver(const Problem& problem, std::uint64_t seed, unsigned stream);

  /// Goes on where it paused, for about `effort` nanoseconds, which it counts without a clock.
  /// Gives a packing if it finds one with fewer sheets than `to_beat`.
  std::optional<Sheets> run(const PatternPool& pool, std::size_t to_beat, double effort);
  /// The patterns that it has found since the last call.
  std::vector<SharedPattern> take_patterns() { return std::exchange(found_, {}); }
  /// The master problem's value for all pieces, once pricing has stalled on it. The true value is
  /// at most this.
  std::optional<double> estimate() const { return estimate_; }

 private:
  // A master problem for the pieces that the fixed sheets leave.
  struct Node {
    MasterProblem master;
    std::size_t fixed = 0;
    std::vector<MasterProblem::Use> starts{};    // What is left of a round of pricing.
    double sheets_at_round = 0;                  // When that began; 0 before the first.
    bool settled = false;                        // No more pricing.
    std::vector<MasterProblem::Use> branches{};  // The most promising last.
  };

  void price(Node& node, double until);
  void settle(Node& node, std::size_t to_beat);
  void descend(Node& node);
  void fix(const Layout& layout, Demands& demands);
  void backtrack();
  void restart();

  const Problem& problem_;
  Random random_;
  PatternFinder finder_;
  double least_share_;      // Of the sheets, that a round of pricing must save.
  std::vector<Node> path_;  // From the root, which is kept from dive to dive.
  Sheets fixed_;
  std::vector<SharedPattern> found_;
  std::optional<double> estimate_;
  std::size_t failures_ = 0;  // In this dive.
  std::size_t dives_ = 0;
  double spent_ = 0;
  double allowed_ = 0;
};

}  // namespace snug
