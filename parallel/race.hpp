// Chooses engine, axis and settings by sampling each one's tree.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/search/job.hpp"
#include "core/search/sampler.hpp"
#include "parallel/session.hpp"

namespace snug {

/// Each round doubles the effort for each plan, and drops those that are clearly slower than the
/// best. The race ends when one is left, or when it has cost a few percent of the best one's
/// search.
class Race {
 public:
  /// The problem and the session must outlive the race.
  Race(const Problem& problem, std::vector<PlanFamily> families, Session& session);

  /// Returns the effort spent.
  Effort run_round();
  bool finished() const { return finished_; }

  const Job& leader() const { return runners_.front()->job; }
  /// Of the leader's whole tree; zero before the first round.
  Effort estimate() const { return runners_.front()->estimate; }
  /// Whether a sample was a whole tree, and saw no solution.
  bool refuted() const { return refuted_; }
  /// A packing that a sample came by.
  const std::optional<Layout>& packing() const { return packing_; }

 private:
  struct Runner {
    Job job;
    PlanFamily variants{};  // Those that have not entered yet.
    std::optional<Sampler> sampler{};
    Sample sample{};
    Effort estimate = 0;
  };

  void probe(Runner& runner);
  void enter_variants();

  const Problem& problem_;
  Session& session_;
  std::vector<std::unique_ptr<Runner>> runners_;  // The best first.
  Effort stake_ = kMillisecond / 4;               // For each runner in the next round.
  Effort spent_ = 0;
  bool finished_ = false;
  bool refuted_ = false;
  std::optional<Layout> packing_;
};

/// What a sampler spends on a node, against a search.
inline Effort sampling_cost(const Job& job) { return job.node_cost() + 90; }

}  // namespace snug
