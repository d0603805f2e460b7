// A node is a set, and a branch adds some copies of a later kind.
//
// Why it loses no best choice:
// - A branch is dropped if value_bounds.hpp shows that it cannot pass the threshold.
// - kBetterPiece: a piece is *better* than another if it fits inside it and is worth as much, and
//   can then take its place. So some best choice takes a piece only with all copies of the better
//   ones, and only such sets are listed. All sets below a node thus hold those too, and the node
//   is dropped if with them it has no room, or is worth more than the pass's ceiling.
// - kPartsFirst: if what all sets below a node hold does not fit, none of them does.
#include "core/selection/subset_listing.hpp"

#include <algorithm>
#include <vector>

namespace snug {
namespace {

constexpr double kNodeCost = 150;        // In nanoseconds, as measured.
constexpr Area kMostBranches = 1 << 24;  // On all levels together.
// Deciding a larger set takes much memory on every thread, and has no prospect of ending.
constexpr Value kMostPiecesInSet = 20'000;
constexpr std::size_t kMostKindsToCompare = 1024;  // Finding the better ones takes the square.

// A node is asked about once the work below it has taken this many times the effort of its
// last try. A lower factor cuts sooner, but spends more on nodes that are too hard.
constexpr double kEffortBeforeRetry = 3;
// The work before its first try: about what that takes to set up.
constexpr double kLeastWorkBelow = 100'000;

class SubsetListing final : public ListingMethod {
 public:
  SubsetListing(const Knapsack& knapsack, const ValueBounds& bounds, Techniques techniques)
      : knapsack_(knapsack), bounds_(bounds), parts_first_((techniques & kPartsFirst) != 0) {
    const std::vector<Kind>& kinds = knapsack.problem.kinds;
    for (const Kind& kind : kinds) first_choices_.push_back(first_choices_.back() + kind.count);
    better_.resize(kinds.size());
    if ((techniques & kBetterPiece) == 0 || kinds.size() > kMostKindsToCompare) return;
    for (std::uint32_t kind = 0; kind < kinds.size(); ++kind) {
      for (std::uint32_t later = kind + 1; later < kinds.size(); ++later) {
        if (kinds[later].count > 0 && knapsack.values[later] >= knapsack.values[kind] &&
            fits_inside(knapsack.problem, kinds[later], kinds[kind]))
          better_[kind].push_back(later);
      }
    }
  }

  std::unique_ptr<Tree> make_tree(const Pass& pass, SetJudge& judge) const override;
  double node_cost() const override { return kNodeCost; }

 private:
  class SubsetTree;

  // The choices of a kind go from all its copies down to one.
  Choice choice_of(Take take) const { return first_choices_[take.kind + 1] - take.count; }
  Take take_of(Choice choice) const {
    const auto end = std::ranges::upper_bound(first_choices_, choice);
    return {static_cast<std::uint32_t>(end - first_choices_.begin() - 1), *end - choice};
  }

  const Knapsack& knapsack_;
  const ValueBounds& bounds_;
  bool parts_first_;
  std::vector<Choice> first_choices_{0};            // By kind.
  std::vector<std::vector<std::uint32_t>> better_;  // By kind: later ones.
};

class SubsetListing::SubsetTree final : public ListingTree<SubsetTree> {
 public:
  SubsetTree(const SubsetListing& method, const Pass& pass, SetJudge& judge)
      : ListingTree(pass, judge, kNodeCost), method_(method), knapsack_(method.knapsack_) {}

 private:
  friend ListedTree;

  struct Node {
    Value value;
    ValueBounds::Room room;
    PieceSet part{};  // What all sets below have: the node's pieces, and those that are better.
    Answer answer{};  // For the part.
    double work_before = 0;
  };

  double work() const { return spent() + kNodeCost * static_cast<double>(taken_); }

  Step restart() {
    set_.clear();
    nodes_.assign(1, {0, method_.bounds_.whole_box()});
    demands_.assign(knapsack_.values.size(), 0);
    offer_kinds(0);
    return Step::paused;
  }

  Step take(Choice choice) {
    const auto [kind, count] = set_.emplace_back(method_.take_of(choice));
    ++taken_;
    nodes_.push_back({nodes_.back().value + knapsack_.values[kind] * count,
                      method_.bounds_.after(nodes_.back().room, kind, count),
                      set_,
                      {},
                      work()});
    for (const std::uint32_t better : method_.better_[kind]) ++demands_[better];
    if (add_demanded(nodes_.back()) && may_have_more()) offer_kinds(kind + 1);
    return Step::paused;
  }

  void undo(Choice /*choice*/) {
    for (const std::uint32_t better : method_.better_[set_.back().kind]) --demands_[better];
    set_.pop_back();
    nodes_.pop_back();
  }

  // Completes the node's part. Returns false if that has no room, or is worth too much.
  bool add_demanded(Node& node) const {
    ValueBounds::Room room = node.room;
    Value value = node.value;
    for (std::uint32_t kind = set_.back().kind + 1; kind < demands_.size(); ++kind) {
      if (demands_[kind] == 0) continue;
      const std::uint32_t copies = knapsack_.problem.kinds[kind].count;
      if (method_.bounds_.copies_within(room, kind, copies) < copies) return false;
      room = method_.bounds_.after(room, kind, copies);
      value += knapsack_.values[kind] * copies;
      node.part.push_back({kind, copies});
    }
    return value <= pass().ceiling;
  }

  // Submits the set if it passes the threshold. Returns false if nothing can be added to it.
  bool may_have_more() {
    Node& node = nodes_.back();
    const bool is_candidate = node.value > pass().threshold && node.part.size() == set_.size();
    node.answer = is_candidate ? submit(set_) : recall(node.part);
    if (node.answer.fits == Answer::Fits::yes) return true;
    return !(method_.parts_first_ && refute_a_part()) && node.answer.fits != Answer::Fits::no;
  }

  // A part is harder to decide than a set that nearly fills the box, but settles all sets below it.
  // So it gets about the effort that those have taken so far.
  bool refute_a_part() {
    for (std::size_t level = 1; level < set_.size(); ++level) {
      Node& node = nodes_[level];
      const double below = work() - node.work_before;
      if (below < kLeastWorkBelow) break;
      if (node.answer.fits == Answer::Fits::yes || below <= kEffortBeforeRetry * node.answer.tried)
        continue;
      const double before = work();
      node.answer = ask(node.part, below);
      node.answer.tried = std::max(node.answer.tried, below);
      for (std::size_t deeper = level; deeper < nodes_.size(); ++deeper)
        nodes_[deeper].work_before += work() - before;
      if (node.answer.fits != Answer::Fits::no) continue;
      for (std::size_t deeper = level; deeper < set_.size(); ++deeper) keep(deeper, 1, 0);
      return true;
    }
    return false;
  }

  void offer_kinds(std::uint32_t first) {
    const ValueBounds& bounds = method_.bounds_;
    const Node& node = nodes_.back();
    const Value missing = pass().threshold - node.value;
    for (std::uint32_t kind = first;
         kind < demands_.size() && bounds.may_exceed(missing, kind, node.room); ++kind) {
      const std::uint32_t copies = knapsack_.problem.kinds[kind].count;
      const std::uint32_t least = demands_[kind] > 0 ? copies : 1;
      for (std::uint32_t count = bounds.copies_within(node.room, kind, copies); count >= least;
           --count) {
        const Value gain = knapsack_.values[kind] * count;
        if (node.value + gain <= pass().ceiling &&
            bounds.may_exceed(missing - gain, kind + 1, bounds.after(node.room, kind, count))) {
          offer(method_.choice_of({kind, count}));
        }
      }
      if (demands_[kind] > 0) break;
    }
  }

  const SubsetListing& method_;
  const Knapsack& knapsack_;
  PieceSet set_;
  std::vector<Node> nodes_;             // By level.
  std::vector<std::uint32_t> demands_;  // By kind: how many kinds of the set it is better than.
  std::uint64_t taken_ = 0;             // Branches.
};

std::unique_ptr<Tree> SubsetListing::make_tree(const Pass& pass, SetJudge& judge) const {
  return std::make_unique<SubsetTree>(*this, pass, judge);
}

}  // namespace

bool suits_subset_listing(const Knapsack& knapsack) {
  const Knapsack counted{knapsack.problem, std::vector<Value>(knapsack.values.size(), 1)};
  return Area{knapsack.problem.kinds.size()} * knapsack.problem.piece_count() <= kMostBranches &&
         bound_by_area(counted) <= kMostPiecesInSet;
}

std::unique_ptr<ListingMethod> make_subset_listing(const Knapsack& knapsack,
                                                   const ValueBounds& bounds,
                                                   Techniques techniques) {
  return std::make_unique<SubsetListing>(knapsack, bounds, techniques);
}

}  // namespace snug
