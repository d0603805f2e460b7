// Decides boxes for `recheck`, by other means than a first proof, and says which it used.
#pragma once

#include <functional>
#include <optional>
#include <set>
#include <stop_token>
#include <string>

#include "core/problem/grid.hpp"
#include "parallel/decision/decision.hpp"

namespace snug {

/// The options with no reductions, dominance rules, symmetry rules or checkpoints, which avoid the
/// engine of the first proof.
Options independent_options(Options options, const Stats& first);
/// Leaves only the plain checks of sizes and area before a search.
Options without_bounds(Options options);
/// How long to search, at most, for what a bound shows at once.
Effort patience_for(const Options& options);

/// A verdict that took no search.
Recheck by_verifier(Recheck::Verdict verdict, std::string reason = "",
                    std::optional<Packing> packing = std::nullopt);

/// While it lives, a call with these options also stops once its progress passes the test.
class StopWhen {
 public:
  StopWhen(Options& options, std::function<bool(const Progress&)> test);

 private:
  std::stop_source source_;
  std::stop_callback<std::function<void()>> forward_;  // From the caller's stop.
};

class SecondProof {
 public:
  /// The grid must outlive it.
  SecondProof(const Grid& grid, const Options& options, const Stats& first);

  /// A packing into the box. Without one the box is refuted, unless `undecided` says otherwise.
  std::optional<Packing> decide(const Box& box);
  /// Why a box was left undecided; else empty.
  const std::string& undecided() const { return undecided_; }
  /// For all boxes so far.
  std::string method() const;
  Stats stats() const;

 private:
  bool is_within_reach(const Decision& decision, Effort spent) const;
  void note_search(const Problem& problem, const Stats& stats);

  const Grid& grid_;
  Stats first_;
  Techniques allowed_;  // By the caller, for the bounds to fall back on.
  Options options_;
  RunContext context_;
  Effort patience_;  // What is left for searching boxes that a bound refutes.

  std::set<std::string> searches_;  // In words.
  std::set<std::string> checks_;    // Likewise, for what the first proof may have used too.
  Stats last_search_;
  std::string undecided_;
};

}  // namespace snug
