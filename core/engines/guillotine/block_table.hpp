// The blocks that a layout may contain, built bottom-up from pairs of smaller ones (Wang 1983;
// Viswanathan and Bagchi 1993). Beside the single pieces it has only *narrow* blocks: those at most
// half as wide or half as high as the box. One side of every cut is that narrow, so the search in
// peeling_tree.hpp needs no others, and they are far fewer.
#pragma once

#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <mutex>
#include <vector>

#include "core/engines/guillotine/block_list.hpp"
#include "core/engines/guillotine/block_set.hpp"
#include "core/engines/guillotine/dead_panels.hpp"

namespace snug {

/// It is built in stages, by the number of pieces in a block. A stage has short tasks that may run
/// at once. The finished table is the same however they ran.
class BlockTable {
 public:
  using Word = PackedCounts::Word;
  /// More proves larger instances. A table of this size takes several seconds to build.
  static constexpr std::uint64_t kUsualBytes = 450'000'000;

  explicit BlockTable(std::shared_ptr<const BlockBounds> bounds);

  const BlockBounds& bounds() const { return *bounds_; }
  void limit_memory(std::uint64_t bytes);

  bool is_complete() const { return stage_ == Stage::complete; }
  /// It would take more memory than it may, and cannot be completed.
  bool is_too_large() const { return blocks_held_ > most_blocks_; }
  bool has_tasks() const { return next_task_ < tasks_ && !is_too_large(); }
  /// On any thread: does tasks for about this many nanoseconds. Returns the effort spent.
  double work(double effort);
  /// When the stage has no tasks left, and none is running. Returns the effort spent.
  double begin_next_stage();
  /// A rough guess at the effort of building it all.
  double estimate() const;

  // The rest is for a complete table.

  bool is_narrow(const Extent& size) const {
    return size[0] <= box_[0] / 2 || size[1] <= box_[1] / 2;
  }
  /// The blocks that are at most half as long as the box along this axis. With kStackOrder, only
  /// those that do not divide along it.
  const BlockList& strips(std::size_t axis) const { return lists_[axis]; }
  /// Listed for axis 0. Empty if the bounds need all pieces: `find` serves then.
  const BlockList& all_blocks() const { return lists_[2]; }
  /// A block of just these pieces that fits the panel; or null.
  const Block* find(const Word* pieces, const Extent& panel) const;
  /// What all searches of this table have learned about strips along an axis.
  DeadPanels& dead_panels(std::size_t axis) const { return dead_panels_[axis]; }

 private:
  enum class Stage { joining, sorting_level, listing_all, sorting_all, complete };

  struct Shard {
    std::mutex mutex;
    BlockSet set;
  };
  // The blocks of one number of pieces.
  struct Level {
    explicit Level(std::size_t shard_count) : shards(shard_count) {}

    std::size_t shard_of(std::uint64_t hash) const { return (hash >> 40) & (shards.size() - 1); }

    std::vector<Shard> shards;
    std::array<BlockList, 2> lists;  // By axis.
  };
  // The tasks that join blocks of two levels along one axis.
  struct Pairing {
    const BlockList* smaller;  // Across the axis.
    const BlockList* larger;
    std::size_t axis;
    std::size_t first_task;
    std::size_t blocks_in_task;  // Of the smaller ones.
  };

  void begin_level();
  double list_level();
  double list_all();
  bool begin_sorting(int round);
  double run_task(std::size_t task);
  double join(const BlockList::Entry& smaller, const BlockList& larger, std::size_t axis);
  double offer(const Block& block);

  std::shared_ptr<const BlockBounds> bounds_;
  Extent box_;
  std::size_t most_pieces_;  // In a block.
  std::size_t most_blocks_ = 0;
  std::atomic<std::size_t> blocks_held_ = 0;
  std::vector<std::unique_ptr<Level>> levels_;  // From one piece up.
  std::size_t fullest_level_ = 0;               // The most pieces in a block so far.
  std::array<BlockList, 3> lists_;
  mutable std::array<DeadPanels, 2> dead_panels_{DeadPanels(*bounds_), DeadPanels(*bounds_)};

  Stage stage_ = Stage::joining;
  std::vector<Pairing> pairings_;
  std::vector<BlockList*> unsorted_;
  std::size_t parts_listed_ = 0;  // Shards of a level, or levels.
  int round_ = 0;                 // Of sorting.
  std::size_t tasks_ = 0;
  std::atomic<std::size_t> next_task_ = 0;

  std::atomic<std::uint64_t> effort_ = 0;
  std::array<double, 2> effort_at_levels_{};  // When the last two levels began.
};

}  // namespace snug
