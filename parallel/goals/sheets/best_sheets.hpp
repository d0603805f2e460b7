// The best packing of one material so far.
#pragma once

#include <cstddef>

#include "core/problem/problem.hpp"

namespace snug {

class BestSheets {
 public:
  /// The problem must outlive it, and its kinds go by decreasing area.
  BestSheets(const Problem& problem, Sheets first);

  /// Keeps a packing that has fewer sheets, or as many and less area on the emptiest.
  void consider(Sheets sheets);
  /// The fullest first.
  const Sheets& sheets() const { return sheets_; }
  std::size_t count() const { return sheets_.size(); }
  Area last_area() const { return last_area_; }
  /// Whether no packing on as many sheets can have an emptier last one.
  bool is_last_emptiest() const;

 private:
  const Problem& problem_;
  Sheets sheets_;
  Area last_area_ = 0;
  bool others_are_full_ = false;
};

}  // namespace snug
