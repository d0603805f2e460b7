// A small linear program: minimize c x, with A x >= b and x >= 0, to which columns can be added.
//
// It is solved by the revised primal simplex method with a dense inverse, which suits a few hundred
// rows and goes on from the last basis at no cost. Its results are in floating point, and prove
// nothing until they are checked.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace snug {

class CoveringLp {
 public:
  struct Entry {
    std::uint32_t row;
    float value;
  };

  /// Each row gets a column of its own at `unit_cost`, so that there is always a solution.
  CoveringLp(std::vector<double> demands, double unit_cost);

  /// Gives its index. No cost may be negative.
  std::size_t add_column(std::span<const Entry> entries, double cost);
  /// Raises its cost so far that no solution uses it.
  void forbid(std::size_t column);
  std::size_t column_count() const { return costs_.size(); }

  /// Pivots until the solution is optimal, and then returns true, or until `spent`, to which it
  /// adds estimated nanoseconds, reaches `until`.
  bool solve(double& spent, double until);

  /// The dual solution, by row.
  const std::vector<double>& prices() const { return prices_; }
  /// The columns of the solution, and how much it takes of each.
  const std::vector<std::size_t>& basis() const { return basis_; }
  const std::vector<double>& amounts() const { return amounts_; }

 private:
  double reduced_cost(std::size_t column) const;
  std::size_t choose_entering(double& spent);
  void find_direction(std::size_t column);
  std::size_t choose_leaving() const;
  double pivot(std::size_t column, std::size_t position);
  void use_unit_columns();
  double refactorize();
  void update_prices();

  std::size_t rows_;
  std::vector<double> demands_;
  std::vector<double> costs_;           // By column.
  std::vector<std::size_t> starts_{0};  // By column: its first entry.
  std::vector<Entry> entries_;

  std::vector<std::size_t> basis_;
  std::vector<double> inverse_;  // Of the basis, column by column.
  std::vector<double> amounts_;
  std::vector<double> prices_;
  std::vector<double> direction_;  // The entering column, in terms of the basis.
  std::size_t next_column_ = 0;    // Where the search for an entering column goes on.
  std::size_t pivots_ = 0;         // Since the inverse was made afresh.
};

}  // namespace snug
