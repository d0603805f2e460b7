#include "core/engines/guillotine/joining_tree.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <set>
#include <vector>

#include "core/engines/guillotine/block.hpp"
#include "core/search/listed_tree.hpp"

namespace snug {
namespace {

// A node offers so many kinds, and then one branch for the later ones. More make the tree less
// deep, and its levels larger.
constexpr int kKindsInNode = 16;

// Choices 0 and 1 join along that axis. Then come two for each kind, the largest first, and the
// same again for the branches that go on with the kinds from that one.
constexpr Choice kFirstPiece = 2;

class JoiningTree final : public ListedTree<JoiningTree> {
 public:
  JoiningTree(const Problem& problem, Techniques techniques)
      : problem_(problem),
        box_{problem.width, problem.height},
        slack_(problem.slack()),
        keeps_order_((techniques & kStackOrder) != 0),
        order_(problem.kinds.size()) {
    std::iota(order_.begin(), order_.end(), 0U);
    std::ranges::stable_sort(order_, std::greater{},
                             [&](std::uint32_t kind) { return problem.kinds[kind].area(); });
  }

  Step restart() {
    parts_.clear();
    left_.clear();
    open_ranks_.clear();
    for (const std::uint32_t kind : order_) {
      open_ranks_.insert(open_ranks_.end(), static_cast<std::uint32_t>(left_.size()));
      left_.push_back(problem_.kinds[kind].count);
    }
    offer_pieces(0);
    return Step::paused;
  }

  Step take(Choice choice) {
    if (choice >= first_skip()) {
      offer_pieces(choice - first_skip());
      return Step::paused;
    }
    parts_.push_back(choice < kFirstPiece ? joined(choice) : piece_of(choice));
    const Part& top = parts_.back();
    if (choice >= kFirstPiece && --left_[top.rank] == 0) open_ranks_.erase(top.rank);
    if (top.below == kNone && open_ranks_.empty()) return Step::found;
    if (top.below != kNone) {
      if (!has_room(0) && !has_room(1)) return Step::paused;
      for (const Choice axis : {0U, 1U}) {
        if (has_room(axis) && is_in_order(axis) && joined(axis).waste <= slack_) offer(axis);
      }
    }
    offer_pieces(keeps_order_ ? top.rank : 0);
    return Step::paused;
  }

  void undo(Choice choice) {
    if (choice >= first_skip()) return;
    const std::uint32_t rank = parts_.back().rank;
    if (choice >= kFirstPiece && left_[rank]++ == 0) open_ranks_.insert(rank);
    parts_.pop_back();
  }

  // Parts are in postfix order, so going backwards meets each after the one that it belongs to.
  Layout layout() const override {
    Layout layout;
    std::vector<Extent> corners(parts_.size());
    for (std::size_t index = parts_.size(); index-- > 0;) {
      const Part& part = parts_[index];
      const Extent corner = corners[index];
      if (part.choice >= kFirstPiece) {
        layout.push_back({order_[part.rank], part.choice % 2 != 0, corner[0], corner[1]});
        continue;
      }
      const std::uint32_t first = parts_[index - 1].below;
      corners[first] = corners[index - 1] = corner;
      corners[index - 1][part.choice] += parts_[first].size[part.choice];
    }
    return layout;
  }

 private:
  static constexpr std::uint32_t kNone = ~std::uint32_t{0};

  struct Part {
    Extent size;
    Area waste;               // In this block and in those below it on the stack.
    Choice choice;            // That made it.
    std::uint32_t below;      // The next on the stack.
    std::uint32_t rank;       // Of its first piece, in `order_`.
    std::uint32_t last_rank;  // Of the first piece of its second part.
  };

  Choice first_skip() const { return kFirstPiece + 2 * static_cast<Choice>(order_.size()); }

  Part piece_of(Choice choice) const {
    const std::uint32_t rank = (choice - kFirstPiece) / 2;
    const Shape shape = shape_at(problem_, {order_[rank], choice % 2 != 0});
    const auto below = static_cast<std::uint32_t>(parts_.size() - 1);  // kNone on an empty stack.
    return {{shape.width, shape.height},
            parts_.empty() ? 0 : parts_.back().waste,
            choice,
            below,
            rank,
            rank};
  }

  bool has_room(Choice axis) const {
    return parts_.back().size[axis] + parts_[parts_.back().below].size[axis] <= box_[axis];
  }

  // The blocks of a row can be put in any order. So they are joined one at a time, by their largest
  // pieces, and a block starts with its largest piece.
  bool is_in_order(Choice axis) const {
    const Part& second = parts_.back();
    const Part& first = parts_[second.below];
    return !keeps_order_ ||
           (second.choice != axis && (first.choice != axis || first.last_rank <= second.rank));
  }

  Part joined(Choice axis) const {
    const Part& second = parts_.back();
    const Part& first = parts_[second.below];
    const auto area = [](const Extent& size) { return Area{size[0]} * size[1]; };
    Extent size{};
    size[axis] = first.size[axis] + second.size[axis];
    size[1 - axis] = std::max(first.size[1 - axis], second.size[1 - axis]);
    const Area waste = second.waste + area(size) - area(first.size) - area(second.size);
    return {size, waste, axis, first.below, first.rank, second.rank};
  }

  void offer_pieces(std::uint32_t first_rank) {
    auto rank = open_ranks_.lower_bound(first_rank);
    for (int offered = 0; rank != open_ranks_.end(); ++rank, ++offered) {
      if (offered == kKindsInNode) return offer(first_skip() + *rank);
      const Kind& kind = problem_.kinds[order_[*rank]];
      if (kind.width <= box_[0] && kind.height <= box_[1]) offer(kFirstPiece + 2 * *rank);
      if (kind.turns && kind.height <= box_[0] && kind.width <= box_[1])
        offer(kFirstPiece + 2 * *rank + 1);
      if (keeps_order_ && parts_.empty()) return;
    }
  }

  Problem problem_;
  Extent box_;
  Area slack_;
  bool keeps_order_;
  std::vector<std::uint32_t> order_;    // The kinds by decreasing area.
  std::vector<std::uint32_t> left_;     // Copies, by rank in that order.
  std::set<std::uint32_t> open_ranks_;  // Those with copies left.
  std::vector<Part> parts_;             // One for each piece and each join so far.
};

}  // namespace

std::unique_ptr<Tree> make_joining_tree(const Problem& problem, Techniques techniques) {
  return std::make_unique<JoiningTree>(problem, techniques);
}

}  // namespace snug
