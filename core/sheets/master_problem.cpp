#include "core/sheets/master_problem.hpp"

#include <algorithm>
#include <utility>

namespace snug {
namespace {

// Of covering a piece with no pattern. It is above that of a sheet, so any pattern is preferred.
constexpr double kCostWithoutPattern = 1.25;
// A pattern is missing if it is worth this much. Nearer to 1, more rounds gain next to nothing.
constexpr double kLeastWorth = 1.00001;
constexpr double kLeastAmount = 1e-3;  // Less comes from the perturbation of the demands.
// For each row, at a time. More takes fewer looks through the pool, but makes pivots slower.
constexpr std::size_t kMostFromPool = 2;
constexpr double kPoolCost = 25;  // Nanoseconds to look at a pattern, as measured.

std::vector<std::uint32_t> kinds_in(const Demands& demands) {
  std::vector<std::uint32_t> kinds;
  for (std::uint32_t kind = 0; kind < demands.size(); ++kind) {
    if (demands[kind] > 0) kinds.push_back(kind);
  }
  return kinds;
}

std::vector<double> positive(Demands demands) {
  std::erase(demands, 0);
  return {demands.begin(), demands.end()};
}

}  // namespace

Demands demands_of(const Problem& problem) {
  Demands demands(problem.kinds.size());
  std::ranges::transform(problem.kinds, demands.begin(), &Kind::count);
  return demands;
}

MasterProblem::MasterProblem(const Problem& problem, Demands demands)
    : demands_(std::move(demands)),
      kinds_(kinds_in(demands_)),
      rows_(demands_.size()),
      program_(positive(demands_), kCostWithoutPattern),
      prices_(demands_.size()) {
  for (std::uint32_t row = 0; row < kinds_.size(); ++row) rows_[kinds_[row]] = row;
  add_exchanges(problem);
  patterns_.resize(program_.column_count());
}

// A piece may take the place of one that it fits inside, at no cost. That keeps its price below the
// other's, and saves many rounds. Exchanges that follow from two others are left out.
void MasterProblem::add_exchanges(const Problem& problem) {
  for (std::uint32_t outer = 0; outer < kinds_.size(); ++outer) {
    std::vector<std::uint32_t> next_smaller;
    for (std::uint32_t inner = outer + 1; inner < kinds_.size(); ++inner) {
      const auto holds_inner = [&](std::uint32_t row) {
        return fits_inside(problem, problem.kinds[kinds_[inner]], problem.kinds[kinds_[row]]);
      };
      if (!holds_inner(outer) || std::ranges::any_of(next_smaller, holds_inner)) continue;
      next_smaller.push_back(inner);
      program_.add_column(std::vector<CoveringLp::Entry>{{outer, -1}, {inner, 1}}, 0);
    }
  }
}

void MasterProblem::add(SharedPattern pattern) {
  std::vector<CoveringLp::Entry> entries;
  for (const auto [kind, count] : pattern->set) {
    if (demands_[kind] > 0)
      entries.push_back({rows_[kind], static_cast<float>(std::min(count, demands_[kind]))});
  }
  program_.add_column(entries, 1);
  patterns_.push_back(std::move(pattern));
}

void MasterProblem::remove(const SharedPattern& pattern) {
  for (std::size_t column = 0; column < patterns_.size(); ++column) {
    if (patterns_[column] != pattern) continue;
    program_.forbid(column);
    patterns_[column] = nullptr;
  }
}

bool MasterProblem::solve(const PatternPool& pool, double& spent, double until) {
  while (program_.solve(spent, until)) {
    for (std::size_t row = 0; row < kinds_.size(); ++row)
      prices_[kinds_[row]] = std::clamp(program_.prices()[row], 0.0, kCostWithoutPattern);
    if (!take_missing(pool, spent)) return true;
  }
  return false;
}

bool MasterProblem::take_missing(const PatternPool& pool, double& spent) {
  std::vector<std::pair<double, std::size_t>> missing;
  std::size_t index = 0;
  for (const SharedPattern& pattern : pool.patterns()) {
    if (const double value = worth(pattern->set); value > kLeastWorth)
      missing.emplace_back(-value, index);
    ++index;
  }
  spent += kPoolCost * static_cast<double>(index);
  const auto taken =
      static_cast<std::ptrdiff_t>(std::min(missing.size(), kMostFromPool * kinds_.size()));
  std::ranges::partial_sort(missing, missing.begin() + taken);
  missing.resize(taken);
  for (const auto& entry : missing) add(pool.patterns()[entry.second]);
  return taken > 0;
}

double MasterProblem::worth(const PieceSet& set) const {
  double sum = 0;
  for (const auto [kind, count] : set) sum += prices_[kind] * std::min(count, demands_[kind]);
  return sum;
}

double MasterProblem::sheets() const {
  double sum = 0;
  for (const std::uint32_t kind : kinds_) sum += prices_[kind] * demands_[kind];
  return sum;
}

std::vector<MasterProblem::Use> MasterProblem::uses() const {
  std::vector<Use> uses;
  for (std::size_t position = 0; position < kinds_.size(); ++position) {
    const SharedPattern& pattern = patterns_[program_.basis()[position]];
    const double amount = program_.amounts()[position];
    if (pattern && amount > kLeastAmount) uses.push_back({pattern, amount});
  }
  return uses;
}

std::vector<SharedPattern> MasterProblem::find_missing(PatternFinder& finder,
                                                       std::span<const Use> starts,
                                                       std::uint64_t effort) const {
  finder.set_offer(prices_, demands_);
  std::vector<SharedPattern> missing;
  for (const Use& start : starts) {
    SharedPattern pattern = pattern_of(finder.improve(start.pattern->layout, effort));
    if (worth(pattern->set) > kLeastWorth) missing.push_back(std::move(pattern));
  }
  return missing;
}

}  // namespace snug
