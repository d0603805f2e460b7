// Heuristics that put all pieces on few sheets. They prove nothing.
//
// The problem's box is one sheet, and its obstacles are on every sheet. Each kind has a place on an
// empty one. One result is better than another if it has fewer sheets, or as many with less area on
// the last. The last is the emptiest, and none is empty.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>

#include "core/problem/problem.hpp"

namespace snug {

/// The best of a few greedy packings, in about O(n log n). The first is finished even if `stopped`,
/// which is asked every few milliseconds, says otherwise.
Sheets pack_sheets_greedily(const Problem& problem, const std::function<bool()>& stopped);

/// A search for better packings that can be paused. The same arguments and calls give the same
/// packings.
class SheetFinder {
 public:
  /// The problem must outlive the finder. Each thread should take a `stream` of its own.
  SheetFinder(const Problem& problem, const Sheets& start, std::uint64_t seed, unsigned stream);
  SheetFinder(SheetFinder&& other) noexcept;
  SheetFinder& operator=(SheetFinder&& other) noexcept;
  ~SheetFinder();

  /// Goes on where it paused, for about `effort` nanoseconds, which it counts without a clock. It
  /// returns early when it saves a sheet. Gives a packing if that is better than all before it.
  std::optional<Sheets> run(std::uint64_t effort);
  /// Says that no packing has fewer sheets than the best, so that only the last can get emptier.
  void settle_count();
  /// The sheets that it works on just now, which may leave pieces out.
  Sheets current() const;

 private:
  class Search;
  std::unique_ptr<Search> search_;
};

}  // namespace snug
