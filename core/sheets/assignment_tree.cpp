// A level is a piece, and a branch is the sheet that it goes on: one in use, or the first empty
// one. Below the last piece, one more branch hands the packing over.
//
// Why it loses no packing:
// - A set that is undecided counts as one that fits, until a packing depends on it.
// - kPartsFirst: if a sheet's set does not fit with one more piece, no larger set has that piece.
// So
//   that kind is *barred* from the sheet. The pieces that are barred from all sheets in use need
//   empty ones.
// - kWasteBound: in each measure, a sheet takes no more than it has room for, nor than the pieces
//   that are not barred from it. All sheets together must take the pieces left.
// - kStackOrder: copies go to sheets in increasing order, and of sheets with equal sets only the
//   first is tried. Swapping copies, or all that two such sheets get later, gives another packing.
//   Of all those, the one whose branches come first keeps both rules.
#include "core/sheets/assignment_tree.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "core/search/listed_tree.hpp"

namespace snug {
namespace {

constexpr std::size_t kMostPieces = 2'000;
constexpr std::size_t kMostPiecesTimesKinds = 100'000;
constexpr std::size_t kMostMeasures = 4;  // More cuts a little more, and makes each node slower.
// Kinds are barred only from sheets with fewer pieces: larger sets are too slow to decide.
constexpr std::size_t kMostPiecesToAsk = 16;
constexpr double kShortQuestion = 1e6;  // In nanoseconds. More leaves fewer sets undecided.
constexpr double kMostForNode =
    10e6;  // For all its questions. More bars more, but holds up a thread.

class AssignmentTree final : public ListedTree<AssignmentTree> {
 public:
  AssignmentTree(const Problem& problem, std::size_t sheets, const std::vector<Measure>& measures,
                 Techniques techniques, AssignmentJudge& judge)
      : problem_(problem),
        most_sheets_(sheets),
        measures_(measures.data(), std::min(measures.size(), kMostMeasures)),
        techniques_(techniques),
        judge_(judge),
        node_cost_(assignment_node_cost(problem, sheets)) {
    for (std::uint32_t kind = 0; kind < problem.kinds.size(); ++kind)
      kinds_.insert(kinds_.end(), problem.kinds[kind].count, kind);
  }

  // A question counts as the nodes that would take as long.
  Step run(std::uint64_t& budget) override {
    for (std::uint64_t one = 0; ListedTree::run(one) != Step::exhausted; one = 1) {
      if (budget > 0 && depth() == kinds_.size() && !conclude()) budget = 0;
      const auto owed = std::min(budget, static_cast<std::uint64_t>(owed_ / node_cost_));
      owed_ -= static_cast<double>(owed) * node_cost_;
      budget -= owed;
      if (budget == 0) return Step::paused;
      --budget;
    }
    return Step::exhausted;
  }

  Layout layout() const override { return {}; }

 private:
  friend ListedTree;

  struct Sheet {
    PieceSet set{};
    std::size_t pieces = 0;
    std::size_t last_level = 0;  // At which it got a piece.
    std::vector<char> barred{};  // By kind.
  };

  bool uses(Technique technique) const { return (techniques_ & technique) != 0; }

  Step restart() {
    sheets_.clear();
    earlier_.clear();
    choices_.clear();
    left_.resize(problem_.kinds.size());
    std::ranges::transform(problem_.kinds, left_.begin(), &Kind::count);
    offer_sheets();
    return Step::paused;
  }

  Step take(Choice choice) {
    const std::size_t level = choices_.size();
    choices_.push_back(choice);
    if (level == kinds_.size()) return Step::paused;
    if (choice == sheets_.size()) sheets_.push_back({.barred = std::vector<char>(left_.size())});
    Sheet& sheet = sheets_[choice];
    earlier_.push_back(sheet);
    --left_[kinds_[level]];
    sheet.set = with_piece(std::move(sheet.set), kinds_[level]);
    sheet.last_level = level;
    if (++sheet.pieces < kMostPiecesToAsk && uses(kPartsFirst)) bar_kinds(sheet);
    if (level + 1 == kinds_.size()) {
      offer(0);
    } else if (has_room()) {
      offer_sheets();
    }
    return Step::paused;
  }

  void undo(Choice choice) {
    choices_.pop_back();
    if (choices_.size() == kinds_.size()) return;
    ++left_[kinds_[choices_.size()]];
    sheets_[choice] = std::move(earlier_.back());
    earlier_.pop_back();
    if (sheets_[choice].pieces == 0) sheets_.pop_back();
  }

  // From the smallest kind up, since one that a barred kind fits inside is barred too.
  void bar_kinds(Sheet& sheet) {
    std::vector<std::uint32_t> refuted;
    const double owed_before = owed_;
    for (auto kind = static_cast<std::uint32_t>(left_.size()); kind-- > sheet.set.back().kind;) {
      if (left_[kind] == 0 || sheet.barred[kind] != 0) continue;
      const auto is_inside = [&](std::uint32_t smaller) {
        return fits_inside(problem_, problem_.kinds[smaller], problem_.kinds[kind]);
      };
      if (std::ranges::any_of(refuted, is_inside)) {
        sheet.barred[kind] = 1;
      } else if (owed_ < owed_before + kMostForNode &&
                 judge_.ask(with_piece(sheet.set, kind), kShortQuestion, owed_).answer.fits ==
                     Answer::Fits::no) {
        sheet.barred[kind] = 1;
        refuted.push_back(kind);
      }
    }
  }

  bool has_room() const {
    std::vector<char> homeless(left_.size());
    const std::size_t empty_sheets = most_sheets_ - sheets_.size();
    for (std::size_t kind = kinds_[choices_.size()]; kind < left_.size(); ++kind) {
      if (left_[kind] == 0 ||
          std::ranges::any_of(sheets_, [&](const Sheet& sheet) { return sheet.barred[kind] == 0; }))
        continue;
      if (empty_sheets == 0) return false;
      homeless[kind] = 1;
    }
    return !uses(kWasteBound) || std::ranges::all_of(measures_, [&](const Measure& measure) {
      Area room = measure.of_box * empty_sheets;
      if (size_left(measure, [&](std::size_t kind) { return homeless[kind] != 0; }) > room)
        return false;
      for (const Sheet& sheet : sheets_) {
        Area own = measure.of_box;
        for (const auto [kind, count] : sheet.set) own -= measure.of_kinds[kind] * count;
        if (own < 0) return false;
        room += std::min(
            own, size_left(measure, [&](std::size_t kind) { return sheet.barred[kind] == 0; }));
      }
      return size_left(measure, [](std::size_t /*kind*/) { return true; }) <= room;
    });
  }

  template <typename Counts>
  Area size_left(const Measure& measure, Counts counts) const {
    Area sum = 0;
    for (std::size_t kind = kinds_[choices_.size()]; kind < left_.size(); ++kind) {
      if (counts(kind)) sum += measure.of_kinds[kind] * left_[kind];
    }
    return sum;
  }

  void offer_sheets() {
    const std::size_t level = choices_.size();
    const std::uint32_t kind = kinds_[level];
    const bool follows_copy = uses(kStackOrder) && level > 0 && kinds_[level - 1] == kind;
    for (Choice choice = follows_copy ? choices_.back() : 0; choice < sheets_.size(); ++choice) {
      const Sheet& sheet = sheets_[choice];
      const auto is_equal = [&](const Sheet& other) { return other.set == sheet.set; };
      if (sheet.barred[kind] == 0 &&
          !(uses(kStackOrder) && std::any_of(sheets_.begin(), sheets_.begin() + choice, is_equal)))
        offer(choice);
    }
    if (sheets_.size() < most_sheets_) offer(static_cast<Choice>(sheets_.size()));
  }

  // With all pieces assigned. Returns false if it has to wait for a set.
  bool conclude() {
    Sheets packing;
    const PieceSet* undecided = nullptr;
    for (const Sheet& sheet : sheets_) {
      Finding finding = judge_.ask(sheet.set, kShortQuestion, owed_);
      if (finding.answer.fits == Answer::Fits::no) {
        // Every branch since the sheet's last piece has that set, or a larger one.
        for (std::size_t level = sheet.last_level + 1; level < depth(); ++level) keep(level, 1, 0);
        return true;
      }
      if (finding.answer.fits == Answer::Fits::unknown && undecided == nullptr)
        undecided = &sheet.set;
      packing.push_back(std::move(finding.layout));
    }
    if (undecided != nullptr) {
      judge_.wait_for(*undecided);
      return false;
    }
    judge_.accept(std::move(packing));
    return true;
  }

  const Problem& problem_;
  std::size_t most_sheets_;
  std::span<const Measure> measures_;
  Techniques techniques_;
  AssignmentJudge& judge_;
  double node_cost_;
  std::vector<std::uint32_t> kinds_;  // By level.

  std::vector<Sheet> sheets_;        // Those in use.
  std::vector<Sheet> earlier_;       // By level: the sheet before it got that piece.
  std::vector<Choice> choices_;      // By level.
  std::vector<std::uint32_t> left_;  // By kind.
  double owed_ = 0;                  // For questions, and not yet taken from a budget.
};

}  // namespace

bool suits_assignment_tree(const Problem& problem) {
  const std::size_t pieces = problem.piece_count();
  return pieces <= kMostPieces && pieces * problem.kinds.size() <= kMostPiecesTimesKinds;
}

double assignment_node_cost(const Problem& problem, std::size_t sheets) {
  return 500 + static_cast<double>(problem.kinds.size() * (40 + 3 * sheets));
}

std::unique_ptr<Tree> make_assignment_tree(const Problem& problem, std::size_t sheets,
                                           const std::vector<Measure>& measures,
                                           Techniques techniques, AssignmentJudge& judge) {
  return std::make_unique<AssignmentTree>(problem, sheets, measures, techniques, judge);
}

}  // namespace snug
