#include "parallel/goals/maximize/judge.hpp"

namespace snug {

Judge::Judge(const Knapsack& knapsack, BestChoice& best, RunContext& context)
    : knapsack_(knapsack), best_(best), decisions_(knapsack.problem, context) {}

Answer Judge::ask(const PieceSet& set, double effort, double& spent) {
  return conclude(set, decisions_.ask(set, effort, spent));
}

Answer Judge::submit(const PieceSet& set, double& spent) {
  const Answer answer = ask(set, SetDecisions::kShortDecision, spent);
  if (answer.fits == Answer::Fits::unknown) {
    const std::scoped_lock lock(mutex_);
    open_.emplace(value_of(knapsack_, set), set);
  }
  return answer;
}

Answer Judge::conclude(const PieceSet& set, Finding finding) {
  if (finding.answer.fits == Answer::Fits::unknown) return finding.answer;
  const Value value = value_of(knapsack_, set);
  if (finding.answer.fits == Answer::Fits::yes && value > best_.value())
    best_.consider(std::move(finding.layout));
  const std::scoped_lock lock(mutex_);
  open_.erase({value, set});
  return finding.answer;
}

void Judge::reopen(const std::vector<PieceSet>& sets, const std::optional<Frontier>& frontier) {
  for (const PieceSet& set : sets) open_.emplace(value_of(knapsack_, set), set);
  if (!sets.empty() && frontier) long_decision_.start(sets.front(), frontier);
}

std::size_t Judge::open_count() {
  while (!open_.empty() && open_.rbegin()->first <= best_.value())
    open_.erase(std::prev(open_.end()));
  return open_.size();
}

Value Judge::most_open_value() { return open_count() == 0 ? best_.value() : open_.begin()->first; }

std::vector<PieceSet> Judge::open_sets() {
  std::vector<PieceSet> sets;
  sets.reserve(open_count());
  for (const OpenSet& open : open_) sets.push_back(open.second);
  return sets;
}

std::optional<Frontier> Judge::frontier() {
  return open_count() == 0 ? std::nullopt : long_decision_.frontier(open_.begin()->second);
}

// No answer is wasted on the most valuable set: whatever the best choice is, this one must be
// decided.
Effort Judge::advance() {
  const PieceSet set = open_.begin()->second;
  Effort spent = 0;
  conclude(set, long_decision_.advance(set, spent));
  return spent;
}

}  // namespace snug
