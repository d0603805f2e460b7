#include "core/sheets/covering_lp.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/problem/random.hpp"

namespace snug {
namespace {

// Smaller ones give a more exact optimum, but take rounding errors for progress.
constexpr double kLeastReducedCost = 1e-7;
constexpr double kLeastPivot = 1e-6;
constexpr double kNegligible = 1e-13;
// Demands grow at random by up to this, so that no pivot is degenerate and none can cycle.
constexpr double kPerturbation = 1e-5;
constexpr double kForbiddenCost = 1000;

// The entering column is the best of about so many for each row. More gives fewer, slower pivots.
constexpr std::size_t kColumnsToCompare = 3;
// After so many pivots for each row the inverse is made afresh, which clears its rounding errors.
constexpr std::size_t kPivotsBetweenRefactorings = 10;

// In nanoseconds, as measured.
constexpr double kColumnCost = 8;
constexpr double kUpdateCost = 0.4;  // For an entry of the inverse.
constexpr double kRowCost = 12;

}  // namespace

CoveringLp::CoveringLp(std::vector<double> demands, double unit_cost)
    : rows_(demands.size()), demands_(std::move(demands)), basis_(rows_), direction_(rows_) {
  Random random(rows_);
  for (double& demand : demands_) demand += kPerturbation * (1 + random.fraction()) / 2;
  for (const float sign : {1.0F, -1.0F}) {  // The unit columns, then those of the surplus.
    for (std::uint32_t row = 0; row < rows_; ++row) {
      const Entry entry{row, sign};
      add_column({&entry, 1}, sign > 0 ? unit_cost : 0);
    }
  }
  use_unit_columns();
}

std::size_t CoveringLp::add_column(std::span<const Entry> entries, double cost) {
  entries_.insert(entries_.end(), entries.begin(), entries.end());
  starts_.push_back(entries_.size());
  costs_.push_back(cost);
  return costs_.size() - 1;
}

void CoveringLp::forbid(std::size_t column) {
  costs_[column] = kForbiddenCost;
  update_prices();
}

bool CoveringLp::solve(double& spent, double until) {
  while (spent < until) {
    const std::size_t entering = choose_entering(spent);
    if (entering == costs_.size()) return true;
    find_direction(entering);
    const std::size_t leaving = choose_leaving();
    if (leaving == rows_) {  // No cost is negative, so only a rounding error can look unbounded.
      forbid(entering);
      continue;
    }
    spent += pivot(entering, leaving);
    if (++pivots_ > kPivotsBetweenRefactorings * rows_) spent += refactorize();
  }
  return false;
}

double CoveringLp::reduced_cost(std::size_t column) const {
  double cost = costs_[column];
  for (std::size_t at = starts_[column]; at < starts_[column + 1]; ++at)
    cost -= prices_[entries_[at].row] * entries_[at].value;
  return cost;
}

std::size_t CoveringLp::choose_entering(double& spent) {
  const std::size_t none = costs_.size();
  std::size_t best = none;
  double lowest = -kLeastReducedCost;
  std::size_t seen = 0;
  for (; seen < none && (best == none || seen < kColumnsToCompare * rows_); ++seen) {
    if (++next_column_ >= none) next_column_ = 0;
    if (const double cost = reduced_cost(next_column_); cost < lowest) {
      lowest = cost;
      best = next_column_;
    }
  }
  spent += kColumnCost * static_cast<double>(seen + 1);
  return best;
}

void CoveringLp::find_direction(std::size_t column) {
  std::ranges::fill(direction_, 0);
  for (std::size_t at = starts_[column]; at < starts_[column + 1]; ++at) {
    const double* const source = &inverse_[entries_[at].row * rows_];
    const double factor = entries_[at].value;
    for (std::size_t position = 0; position < rows_; ++position)
      direction_[position] += factor * source[position];
  }
}

std::size_t CoveringLp::choose_leaving() const {
  std::size_t best = rows_;
  for (std::size_t position = 0; position < rows_; ++position) {
    if (direction_[position] > kLeastPivot &&
        (best == rows_ ||
         amounts_[position] * direction_[best] < amounts_[best] * direction_[position]))
      best = position;
  }
  return best;
}

// Returns the effort spent.
double CoveringLp::pivot(std::size_t column, std::size_t position) {
  const double gain = reduced_cost(column);
  const double scale = 1 / direction_[position];
  const auto eliminate = [&](double* target) {
    const double factor = target[position] * scale;
    for (std::size_t other = 0; other < rows_; ++other) target[other] -= factor * direction_[other];
    return target[position] = factor;
  };
  double effort = 0;
  for (std::size_t row = 0; row < rows_; ++row) {
    double* const target = &inverse_[row * rows_];
    effort += kRowCost;
    if (std::abs(target[position]) < kNegligible) continue;
    prices_[row] += gain * eliminate(target);
    effort += kUpdateCost * static_cast<double>(rows_);
  }
  eliminate(amounts_.data());
  basis_[position] = column;
  return effort;
}

void CoveringLp::use_unit_columns() {
  std::iota(basis_.begin(), basis_.end(), 0);
  inverse_.assign(rows_ * rows_, 0);
  for (std::size_t row = 0; row < rows_; ++row) inverse_[row * rows_ + row] = 1;
  amounts_ = demands_;
  update_prices();
}

// Pivots the basis in again, each column at its largest entry. If that shows the solution to be
// spoilt, it starts over. Returns the effort spent.
double CoveringLp::refactorize() {
  const std::vector<std::size_t> columns = basis_;
  use_unit_columns();
  pivots_ = 0;
  std::vector<char> is_set(rows_);
  for (const std::size_t column : columns) {
    if (column < rows_) is_set[column] = 1;
  }
  double effort = 0;
  for (const std::size_t column : columns) {
    if (column < rows_) continue;
    find_direction(column);
    std::size_t best = rows_;
    double largest = kLeastPivot;
    for (std::size_t position = 0; position < rows_; ++position) {
      if (is_set[position] != 0 || std::abs(direction_[position]) <= largest) continue;
      largest = std::abs(direction_[position]);
      best = position;
    }
    if (best == rows_) continue;
    is_set[best] = 1;
    effort += pivot(column, best);
  }
  if (std::ranges::min(amounts_) < -kPerturbation) use_unit_columns();
  update_prices();
  return effort;
}

void CoveringLp::update_prices() {
  prices_.assign(rows_, 0);
  for (std::size_t row = 0; row < rows_; ++row) {
    for (std::size_t position = 0; position < rows_; ++position)
      prices_[row] += costs_[basis_[position]] * inverse_[row * rows_ + position];
  }
}

}  // namespace snug
