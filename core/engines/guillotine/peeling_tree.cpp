#include "core/engines/guillotine/peeling_tree.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <utility>
#include <vector>

#include "core/search/listed_tree.hpp"

namespace snug {
namespace {

// A node offers stretches of the lists, and a stretch offers its blocks, so that all nodes cost
// about the same. Longer stretches make fewer nodes, of less equal cost.
constexpr std::size_t kStretch = 128;

// A stretch is named by its list, in the highest bits, and its place there.
constexpr int kListShift = 30;
enum List : Choice { kLastBlocks, kStripsAlongX, kStripsAlongY };

// Levels take turns: a panel, then a stretch of one list.
class PeelingTree final : public ListedTree<PeelingTree> {
 public:
  explicit PeelingTree(std::shared_ptr<const BlockTable> table)
      : table_(std::move(table)), bounds_(table_->bounds()) {}

  Step restart() {
    nodes_.assign(1, Node{bounds_.box()});
    placed_.assign(bounds_.counts().words(), 0);
    in_stretch_ = false;
    partly_seen_ = 0;
    offer_stretches();
    return Step::paused;
  }

  Step take(Choice choice) {
    in_stretch_ = !in_stretch_;
    if (!in_stretch_) return peel(choice);
    nodes_.back().list = static_cast<List>(choice >> kListShift);
    offer_blocks((choice & ((Choice{1} << kListShift) - 1)) * kStretch);
    return Step::paused;
  }

  void undo(Choice /*choice*/) {
    in_stretch_ = !in_stretch_;
    if (!in_stretch_) return;
    for (const std::size_t axis : {0U, 1U}) {
      if (nodes_.back().is_searched[axis] && nodes_.size() > partly_seen_)
        table_->dead_panels(axis).add(placed(), nodes_.back().open_along(axis));
    }
    nodes_.pop_back();
    placed_.resize(placed_.size() - bounds_.counts().words());
    partly_seen_ = std::min(partly_seen_, nodes_.size());
  }

  void note_partly_seen(std::size_t level) { partly_seen_ = std::max(partly_seen_, level / 2 + 1); }

  std::uint64_t stratum() const override {
    const auto spare = static_cast<std::uint64_t>(std::max<Worth>(0, spare_loss()));
    return 64 * depth() + static_cast<std::uint64_t>(std::bit_width(spare));
  }

  Layout layout() const override {
    Layout layout;
    for (std::size_t index = 1; index < nodes_.size(); ++index) {
      const Node& parent = nodes_[index - 1];
      Extent corner{};
      if (parent.list != kLastBlocks)
        corner[axis_of(parent.list)] = nodes_[index].panel[axis_of(parent.list)];
      place_block(*nodes_[index].block, corner, layout);
    }
    return layout;
  }

 private:
  using Word = PackedCounts::Word;

  struct Node {
    Extent panel;
    const Block* block = nullptr;  // The last that was placed.
    Worth worth = 0;               // Of all that were placed.
    Worth reduced_value = 0;
    std::array<StripRank, 2> least_rank{};  // Of the next strip, by axis.
    std::array<bool, 2> is_searched{};      // By axis: a failure is worth remembering.
    List list = kLastBlocks;                // Of the stretch that is being tried.

    OpenPanel open_along(std::size_t axis) const {
      return {panel[axis], panel[1 - axis], least_rank[axis]};
    }
  };

  static std::size_t axis_of(List list) { return list == kStripsAlongY ? 1 : 0; }
  const BlockList& entries_of(List list) const {
    return list == kLastBlocks ? table_->all_blocks() : table_->strips(axis_of(list));
  }
  const Word* placed() const { return &placed_[placed_.size() - bounds_.counts().words()]; }

  // What may yet be lost inside the panel.
  Worth spare_loss() const {
    const AreaPrice& price = bounds_.price();
    const Node& node = nodes_.back();
    return bounds_.allowed_loss() - price.of(bounds_.box()) + price.of(node.panel) + node.worth;
  }

  const Block* block_of_all_left() const {
    PackedCounts::Words left;
    bounds_.counts().complement(placed(), left.data());
    return table_->find(left.data(), nodes_.back().panel);
  }

  void offer_stretches() {
    Node& node = nodes_.back();
    if (!bounds_.needs_all_pieces()) {
      offer_stretches_of(kLastBlocks, node.panel[0]);
    } else if (block_of_all_left() != nullptr) {
      return offer(kLastBlocks);
    }
    if (table_->is_narrow(node.panel)) return;
    for (const List list : {kStripsAlongX, kStripsAlongY}) {
      const std::size_t axis = axis_of(list);
      const Length thinnest = std::max(node.least_rank[axis].first, thinnest_[axis]);
      if (thinnest > node.panel[axis] / 2) continue;
      if (bounds_.uses(kDeadEnds)) {
        if (table_->dead_panels(axis).covers(placed(), node.open_along(axis))) continue;
        node.is_searched[axis] = true;
      }
      offer_stretches_of(list, thinnest);
    }
  }

  // What a block leaves free across its strip is lost, over at least the length `along`.
  void offer_stretches_of(List list, Length along) {
    const BlockList& entries = entries_of(list);
    const Length across = nodes_.back().panel[1 - axis_of(list)];
    const Worth spare = spare_loss();
    const auto spare_beside = [&](const BlockList::Entry& entry) {
      return spare - bounds_.price().of(along, across - entry.across);
    };
    const std::size_t end = entries.first_from(across + 1);
    std::size_t stretch = (end + kStretch - 1) / kStretch;
    while (stretch > 0 && spare_beside(entries[std::min(stretch * kStretch, end) - 1]) >= 0)
      --stretch;
    for (; stretch * kStretch < end; ++stretch) {
      const BlockList::Entry& first = entries[stretch * kStretch];
      const bool has_one_size = first.next_size >= std::min((stretch + 1) * kStretch, end);
      if (!has_one_size || first.loss <= spare_beside(first))
        offer(list << kListShift | static_cast<Choice>(stretch));
    }
  }

  void offer_blocks(std::size_t first) {
    const Node& node = nodes_.back();
    const bool is_last = node.list == kLastBlocks;
    if (is_last && bounds_.needs_all_pieces()) return offer(0);
    const BlockList& entries = entries_of(node.list);
    const std::size_t axis = axis_of(node.list);
    const Length along = node.panel[axis];
    const Length across = node.panel[1 - axis];
    const Length thickest = is_last ? along : along / 2;
    const StripRank least = is_last ? StripRank{} : node.least_rank[axis];
    const AreaPrice price = bounds_.price();
    const Worth spare = spare_loss();
    const Word first_word = placed()[0];
    const std::size_t end = std::min(first + kStretch, entries.size());
    for (auto index = static_cast<std::uint32_t>(first); index < end; ++index) {
      const BlockList::Entry& entry = entries[index];
      if (entry.across > across) return;
      if (entry.loss > spare) {
        index = entry.next_size - 1;
        continue;
      }
      if (bounds_.counts().exceeds(first_word, entry.first_word) || entry.along > thickest ||
          entry.outdone_from <= across || StripRank{entry.along, index} < least)
        continue;
      const Area strip = Area{is_last ? along : entry.along} * across;
      if (entry.loss + price.of(strip - Area{entry.along} * entry.across) <= spare) offer(index);
    }
  }

  Step peel(Choice index) {
    const PackedCounts& counts = bounds_.counts();
    const Node parent = nodes_.back();
    const bool is_last = parent.list == kLastBlocks;
    const Block& block = is_last && bounds_.needs_all_pieces()
                             ? *block_of_all_left()
                             : *entries_of(parent.list)[index].block;
    nodes_.push_back({parent.panel, &block,
                      parent.worth + bounds_.price().of(block.size) - block.loss,
                      parent.reduced_value + block.reduced_value});
    placed_.resize(placed_.size() + counts.words());
    Word* sum = &placed_[placed_.size() - counts.words()];
    if (!counts.add(sum - counts.words(), block.pieces, sum)) return Step::paused;
    if (is_last) {
      if (!bounds_.is_reached(sum)) return Step::paused;
      partly_seen_ = nodes_.size();
      return Step::found;
    }
    Node& node = nodes_.back();
    const std::size_t axis = axis_of(parent.list);
    node.panel[axis] -= block.size[axis];
    if (bounds_.uses(kStackOrder)) node.least_rank[axis] = {block.size[axis], index};
    if (bounds_.admits_rest(sum, node.reduced_value, node.panel)) offer_stretches();
    return Step::paused;
  }

  static Extent thinnest_of(const Problem& problem) {
    Extent thinnest{problem.width, problem.height};
    for (const Shape& shape : shapes_of(problem))
      thinnest = {std::min(thinnest[0], shape.width), std::min(thinnest[1], shape.height)};
    return thinnest;
  }

  std::shared_ptr<const BlockTable> table_;
  const BlockBounds& bounds_;
  Extent thinnest_ = thinnest_of(bounds_.problem());
  std::vector<Node> nodes_;
  std::vector<Word> placed_;  // The pieces that are placed, at each node.
  bool in_stretch_ = false;
  std::size_t partly_seen_ = 0;  // So many nodes from the root on may have solutions.
};

}  // namespace

std::unique_ptr<Tree> make_peeling_tree(std::shared_ptr<const BlockTable> table) {
  assert(table->is_complete());
  return std::make_unique<PeelingTree>(std::move(table));
}

}  // namespace snug
