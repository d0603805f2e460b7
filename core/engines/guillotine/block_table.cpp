#include "core/engines/guillotine/block_table.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <utility>

namespace snug {
namespace {

// What a block takes with its entries in lists, its slot and the spare room of vectors.
constexpr std::uint64_t kBytesOfBlock = 300;
constexpr std::uint64_t kBytesOfWord = 20;

// Shards let threads add blocks at once, but each takes a kilobyte. A level gets one for so many
// blocks of the level before.
constexpr std::size_t kMostShards = 256;
constexpr std::size_t kBlocksForShard = 128;
// At most. Larger tasks take the shared counter less often, and delay a stop.
constexpr std::size_t kPairsInTask = 1 << 17;
constexpr std::size_t kMostBlocksInTask = 512;

// In nanoseconds, as measured.
constexpr double kCostOfStage = 200;
constexpr double kCostOfPairing = 20;
constexpr double kCostOfSearch = 30;  // For the first partner of a block.
constexpr double kCostOfEntry = 4;
constexpr double kCostOfPair = 20;
constexpr double kCostOfLookup = 50;
constexpr double kCostOfCacheMisses = 150;  // On top of that, with more blocks than these.
constexpr std::size_t kBlocksInCache = 200'000;
constexpr double kCostOfKind = 4;  // In a test of the pieces.
constexpr double kCostOfListing = 50;

constexpr double kMostEstimate = 1e30;

}  // namespace

BlockTable::BlockTable(std::shared_ptr<const BlockBounds> bounds)
    : bounds_(std::move(bounds)),
      box_(bounds_->box()),
      most_pieces_(bounds_->problem().piece_count()) {
  limit_memory(kUsualBytes);
  begin_level();
  for (const auto& [width, height, kind, turned] : shapes_of(bounds_->problem())) {
    const PackedCounts::Words pieces = bounds_->counts().one_of(kind);
    const Block block{.size = {width, height},
                      .loss = bounds_->price().of(width, height) - bounds_->worth(kind),
                      .reduced_value = bounds_->reduced_value(kind),
                      .pieces = pieces.data(),
                      .kind = static_cast<std::uint16_t>(kind),
                      .turned = turned};
    if (block.loss <= bounds_->allowed_loss() && bounds_->admits_size(block)) offer(block);
  }
}

void BlockTable::limit_memory(std::uint64_t bytes) {
  const std::uint64_t blocks = bytes / (kBytesOfBlock + kBytesOfWord * bounds_->counts().words());
  most_blocks_ = std::min<std::uint64_t>(blocks, 1 << 30);  // Places in a list have 32 bits.
}

double BlockTable::work(double effort) {
  double spent = 0;
  while (spent < effort && !is_too_large()) {
    const std::size_t task = next_task_++;
    if (task >= tasks_) break;
    spent += run_task(task);
  }
  effort_ += static_cast<std::uint64_t>(spent);
  return spent;
}

double BlockTable::run_task(std::size_t task) {
  if (stage_ != Stage::joining) {
    auto list = unsorted_.begin();
    for (; task >= (*list)->sorting_tasks(round_); ++list) task -= (*list)->sorting_tasks(round_);
    return (*list)->sort(round_, task, bounds_->counts());
  }
  const auto& [smaller, larger, axis, first_task, blocks_in_task] =
      *(std::ranges::upper_bound(pairings_, task, {}, &Pairing::first_task) - 1);
  const std::size_t first = (task - first_task) * blocks_in_task;
  const std::size_t end = std::min(first + blocks_in_task, smaller->size());
  double spent = 0;
  for (std::size_t index = first; index < end; ++index) {
    spent += kCostOfEntry;
    // A row of blocks can be put in any order. So its smallest across the axis can come last, and
    // that one need not be a row itself.
    if (bounds_->uses(kStackOrder) && (*smaller)[index].divides) continue;
    spent += join((*smaller)[index], *larger, axis);
  }
  return spent;
}

// The room that the smaller block leaves across the axis is lost. So only a short stretch of the
// list has partners, and within each size only the first few.
double BlockTable::join(const BlockList::Entry& smaller, const BlockList& larger,
                        std::size_t axis) {
  const PackedCounts& counts = bounds_->counts();
  const AreaPrice price = bounds_->price();
  const Worth allowed = bounds_->allowed_loss();
  PackedCounts::Words pieces;
  Block block{.second = smaller.block, .pieces = pieces.data()};
  block.axis = static_cast<std::uint8_t>(axis);
  block.joins = static_cast<std::uint8_t>(1U << axis);
  double spent = kCostOfSearch;
  for (std::size_t first = larger.first_from(smaller.across); first < larger.size();
       first = larger[first].next_size) {
    const Length across = larger[first].across;
    const Worth spare = allowed - smaller.loss - price.of(smaller.along, across - smaller.across);
    const Length room =
        (across <= box_[1 - axis] / 2 ? box_[axis] : box_[axis] / 2) - smaller.along;
    if (spare < 0 || room <= 0 || across >= smaller.outdone_from) break;
    const std::size_t end = larger[first].next_size;
    std::size_t index = first;
    for (; index < end && larger[index].loss <= spare; ++index) {
      const BlockList::Entry& other = larger[index];
      if (other.along > room || counts.exceeds(smaller.first_word, other.first_word)) continue;
      spent += kCostOfPair;
      block.size[axis] = other.along + smaller.along;
      block.size[1 - axis] = across;
      block.loss = price.of(block.size) - price.of(other.along, across) + other.loss -
                   price.of(smaller.along, smaller.across) + smaller.loss;
      block.reduced_value = other.block->reduced_value + smaller.block->reduced_value;
      block.first = other.block;
      if (block.loss <= allowed && bounds_->admits_size(block) &&
          counts.add(other.block->pieces, smaller.block->pieces, pieces.data()))
        spent += offer(block);
    }
    spent += kCostOfEntry * static_cast<double>(index - first + 1);
  }
  return spent;
}

double BlockTable::offer(const Block& block) {
  if (is_too_large()) return 0;
  const std::uint64_t hash = bounds_->counts().hash(block.pieces);
  Level& level = *levels_.back();
  Shard& shard = level.shards[level.shard_of(hash)];
  const std::scoped_lock lock(shard.mutex);
  const double lookup = kCostOfLookup + (blocks_held_ > kBlocksInCache ? kCostOfCacheMisses : 0);
  const std::size_t before = shard.set.capacity_used();
  if (shard.set.offer(block, hash, *bounds_) == BlockSet::Outcome::known) return lookup;
  if (shard.set.capacity_used() > before) ++blocks_held_;
  return lookup + kCostOfKind * static_cast<double>(bounds_->problem().kinds.size());
}

double BlockTable::begin_next_stage() {
  assert(!has_tasks() && !is_too_large() && !is_complete());
  double spent = kCostOfStage;
  next_task_ = tasks_ = 0;
  if (stage_ == Stage::joining) {
    spent += list_level();
  } else if (stage_ == Stage::listing_all) {
    spent += list_all();
  } else if (begin_sorting(round_ + 1)) {
    return spent;
  } else if (stage_ == Stage::sorting_all) {
    stage_ = Stage::complete;
  } else if (levels_.size() < std::min(2 * fullest_level_, most_pieces_)) {
    begin_level();
    spent += kCostOfPairing * static_cast<double>(levels_.size());
  } else {
    stage_ = Stage::listing_all;
  }
  effort_ += static_cast<std::uint64_t>(spent);
  return spent;
}

void BlockTable::begin_level() {
  stage_ = Stage::joining;
  effort_at_levels_ = {effort_at_levels_[1], static_cast<double>(effort_)};
  pairings_.clear();
  tasks_ = 0;
  for (std::size_t level = 0; level < levels_.size(); ++level) {
    for (const std::size_t axis : {0U, 1U}) {
      const BlockList& smaller = levels_[level]->lists[axis];
      const BlockList& larger = levels_[levels_.size() - 1 - level]->lists[axis];
      if (smaller.size() == 0 || larger.size() == 0) continue;
      const auto blocks =
          std::clamp<std::size_t>(kPairsInTask / larger.size(), 1, kMostBlocksInTask);
      pairings_.push_back({&smaller, &larger, axis, tasks_, blocks});
      tasks_ += (smaller.size() + blocks - 1) / blocks;
    }
  }
  const std::size_t before = levels_.empty() ? 0 : levels_.back()->lists[0].size();
  levels_.push_back(std::make_unique<Level>(
      std::clamp<std::size_t>(std::bit_floor(before / kBlocksForShard), 1, kMostShards)));
}

// One shard at a time, so that a stop need not wait.
double BlockTable::list_level() {
  Level& level = *levels_.back();
  if (parts_listed_ == 0) {
    std::size_t blocks = 0;
    for (const Shard& shard : level.shards) blocks += shard.set.capacity_used();
    for (BlockList& list : level.lists) list.reserve(blocks);
    if (blocks > 0) fullest_level_ = levels_.size();
  }
  BlockSet& set = level.shards[parts_listed_++].set;
  set.freeze(*bounds_, level.lists);
  if (parts_listed_ == level.shards.size()) {
    unsorted_ = {&level.lists.front(), &level.lists.back()};
    stage_ = Stage::sorting_level;
    begin_sorting(0);
  }
  return kCostOfListing * static_cast<double>(set.capacity_used());
}

// One level at a time.
double BlockTable::list_all() {
  const bool lists_all = !bounds_->needs_all_pieces();
  for (std::size_t list = 0; list < (lists_all ? 3U : 2U); ++list)
    lists_[list].reserve(blocks_held_);
  const std::array<BlockList, 2> lists = std::exchange(levels_[parts_listed_++]->lists, {});
  for (const std::size_t axis : {0U, 1U}) {
    for (std::size_t index = 0; index < lists[axis].size(); ++index) {
      const BlockList::Entry& entry = lists[axis][index];
      if (lists_all && axis == 0) lists_[2].add(entry);
      if (entry.along <= box_[axis] / 2 && !(bounds_->uses(kStackOrder) && entry.divides))
        lists_[axis].add(entry);
    }
  }
  if (parts_listed_ == levels_.size()) {
    unsorted_.clear();
    for (BlockList& list : lists_) unsorted_.push_back(&list);
    stage_ = Stage::sorting_all;
    begin_sorting(0);
  }
  return kCostOfListing * static_cast<double>(lists[0].size());
}

// Whether the round has tasks.
bool BlockTable::begin_sorting(int round) {
  round_ = round;
  parts_listed_ = 0;
  tasks_ = 0;
  for (const BlockList* list : unsorted_) tasks_ += list->sorting_tasks(round);
  return tasks_ > 0;
}

// The growth from one level to the next is taken to fade until blocks have half of the pieces.
double BlockTable::estimate() const {
  double effort = static_cast<double>(effort_);
  const double growth = effort_at_levels_[1] / std::max(effort_at_levels_[0], kCostOfStage);
  const std::size_t left = most_pieces_ / 2 - std::min(most_pieces_ / 2, levels_.size() - 1);
  for (std::size_t level = left; level > 0 && effort < kMostEstimate && growth > 1; --level)
    effort *= 1 + (growth - 1) * static_cast<double>(level) / static_cast<double>(left + 1);
  return effort;
}

const Block* BlockTable::find(const Word* pieces, const Extent& panel) const {
  const std::size_t count = bounds_->counts().total(pieces);
  if (count == 0 || count > fullest_level_) return nullptr;
  const std::uint64_t hash = bounds_->counts().hash(pieces);
  const Level& level = *levels_[count - 1];
  return level.shards[level.shard_of(hash)].set.find(pieces, hash, panel, bounds_->counts());
}

}  // namespace snug
