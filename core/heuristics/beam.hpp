// Beam search over skylines.
#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <vector>

#include "core/heuristics/features.hpp"
#include "core/heuristics/move_scorer.hpp"
#include "core/heuristics/subproblem.hpp"
#include "core/problem/random.hpp"

namespace snug::heuristics {

/// Places one piece at a time, and keeps at each depth the positions with the best scores. Few of
/// them may have the same pieces left, or the beam would fill up with near duplicates. Near the
/// end, where few moves remain, it is close to an exact search.
class Beam {
 public:
  struct Settings {
    const Weights* weights = nullptr;  ///< Of the Evaluator. With none, the network scores.
    std::size_t width = 1;
    float noise = 0;              ///< The most that chance adds to a move's score.
    bool both_ends = false;       ///< See Evaluator.
    float sharing = 0;            ///< See badness().
    std::size_t same_pieces = 1;  ///< Scales how many positions may have the same pieces left.
  };

  /// The packing or, failing that, the position of least badness.
  struct Result {
    Layout layout;
    Skyline skyline;
  };

  /// `penalties` gives the cost of leaving a piece of each kind unplaced.
  Beam(Subproblem subproblem, const Settings& settings, std::vector<double> penalties,
       std::uint64_t seed);
  Beam(const Beam&) = delete;
  Beam& operator=(const Beam&) = delete;

  /// Looks at one position or so, and returns the effort that took.
  std::uint64_t advance();
  bool ended() const { return ended_; }
  bool complete() const { return complete_; }
  /// How far the result is from a packing: the logarithm of the penalties of its unplaced pieces,
  /// divided by their number to the power `sharing`. Infinite if even the start is hopeless.
  float badness() const { return badness_; }
  Result result();

 private:
  struct Link {
    std::uint32_t parent;
    Move move;
  };
  struct Candidate {
    float score;
    Link link;  // To a state of the level before.

    /// Sorts the higher score first.
    bool operator<(const Candidate& other) const { return score > other.score; }
  };
  struct State {
    std::uint32_t first_step;
    std::uint32_t step_count;
    double slack;
    double penalty;
    std::uint64_t pieces_hash;
  };
  struct Level {
    std::vector<State> states;
    std::vector<Step> steps;
    std::vector<std::uint32_t> counts;
    std::uint32_t first_link = 0;
  };
  struct Tally {
    std::uint32_t high_bits;  // Of the hash.
    std::uint32_t count;
  };

  std::size_t width() const;
  std::size_t candidates_for(std::size_t width) const;
  void admit(Link link);
  void expand(Link link, State state);
  float badness_of(const State& state) const;
  std::uint32_t& tally(std::uint64_t hash);
  void trim();
  void descend();

  Subproblem subproblem_;
  Settings settings_;
  std::vector<double> penalties_;
  std::unique_ptr<MoveScorer> scorer_;
  Random random_;
  std::size_t pieces_left_;
  std::size_t same_pieces_allowed_;
  std::size_t candidates_kept_;

  Level parents_;
  Level current_;
  std::vector<Candidate> waiting_;  // For the current level, best first.
  std::size_t next_waiting_ = 0;
  std::vector<Candidate> offered_;  // For the next level.
  float threshold_ = std::numeric_limits<float>::lowest();
  std::vector<Link> trail_;  // For each state of each level, its move and its parent's index here.
  std::vector<Tally> tallies_;
  Position position_;
  std::vector<ScoredMove> moves_;  // Those of `position_`.

  std::size_t best_link_ = 0;
  float badness_ = std::numeric_limits<float>::infinity();
  bool ended_ = false;
  bool complete_ = false;
  std::uint64_t effort_ = 0;
};

}  // namespace snug::heuristics
