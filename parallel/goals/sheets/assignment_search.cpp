#include "parallel/goals/sheets/assignment_search.hpp"

#include <utility>

#include "core/search/pace.hpp"
#include "core/selection/stored_sets.hpp"

namespace snug {
namespace {
// Deciding one sheet with more takes much memory, and has no prospect of ending.
constexpr std::size_t kMostPiecesOnOneSheet = 50'000;
}  // namespace

bool AssignmentSearch::can_advance() const {
  return best_.count() == 2 ? problem_.piece_count() <= kMostPiecesOnOneSheet
                            : suits_assignment_tree(problem_);
}

AssignmentSearch::AssignmentSearch(const Problem& problem, const std::vector<Measure>& measures,
                                   BestSheets& best, SetDecisions& decisions, RunContext& context)
    : problem_(problem),
      measures_(measures),
      best_(best),
      decisions_(decisions),
      context_(context) {}

void AssignmentSearch::resume(const SheetProof& proof) {
  if (proof.version != SheetProof{}.version)
    throw InputError("the stored search has a version that this release does not know");
  if (!proof.open.empty()) open_ = proof.open;
  if (proof.undecided.empty()) return;
  undecided_ = load_sets({proof.undecided}, problem_).front();
  if (proof.frontier) long_decision_.start(undecided_, proof.frontier);
}

void AssignmentSearch::store(SheetProof& proof) {
  proof.open = search_ ? search_->open() : open_;
  if (undecided_.empty()) return;
  proof.undecided = store_sets({undecided_}).front();
  proof.frontier = long_decision_.frontier(undecided_);
}

Effort AssignmentSearch::advance(Effort turn) {
  if (best_.count() == 2) return decide_one_sheet();
  if (undecided_.empty()) return search_tree(turn);
  Effort spent = 0;
  if (long_decision_.advance(undecided_, spent).answer.fits != Answer::Fits::unknown)
    undecided_.clear();
  return spent;
}

// Whether one sheet is enough is the one-box question, and needs no tree.
Effort AssignmentSearch::decide_one_sheet() {
  undecided_.clear();
  for (std::uint32_t kind = 0; kind < problem_.kinds.size(); ++kind)
    undecided_.push_back({kind, problem_.kinds[kind].count});
  Effort spent = 0;
  Finding finding = long_decision_.advance(undecided_, spent);
  if (finding.answer.fits == Answer::Fits::yes) best_.consider({std::move(finding.layout)});
  finished_ = finding.answer.fits != Answer::Fits::unknown;
  return spent;
}

// What has been searched for more sheets holds no packing on fewer, so a new tree goes on from
// there.
Effort AssignmentSearch::search_tree(Effort turn) {
  if (sheets_ != best_.count() - 1) {
    sheets_ = best_.count() - 1;
    if (search_) open_ = search_->open();
    const double cost = assignment_node_cost(problem_, sheets_);
    const auto make_tree = [this] {
      return make_assignment_tree(problem_, sheets_, measures_, context_.options().techniques,
                                  *this);
    };
    search_.emplace(
        TreeSource{make_tree, cost, static_cast<std::uint64_t>(Pace{}.slice / cost) + 1}, context_,
        std::move(open_), [](const Layout&) { return true; });
  }
  const Effort spent = search_->run(turn);
  finished_ = search_->exhausted();
  return spent;
}

void AssignmentSearch::wait_for(const PieceSet& set) {
  const std::scoped_lock lock(mutex_);
  if (undecided_.empty()) undecided_ = set;
}

void AssignmentSearch::accept(Sheets sheets) {
  const std::scoped_lock lock(mutex_);
  best_.consider(std::move(sheets));
}

}  // namespace snug
