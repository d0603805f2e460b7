#include "parallel/decision/free_relaxation.hpp"

#include <utility>

#include "parallel/decision/decision.hpp"

namespace snug {
namespace {

// Effort for the relaxation refutes sooner what has no packing at all, and is mostly lost
// otherwise.
constexpr Effort kHeadStartOfCuts = 2 * kMillisecond;
// Of the guillotine search's effort, by which of the two has the lower estimate.
constexpr double kShareIfFaster = 4;
constexpr double kShareIfSlower = 0.125;

// About what presolve and best-fit take, for each piece.
constexpr Effort kSetUpOfPiece = 5'000;

bool can_be_sawn(const Problem& problem, const Layout& layout) {
  Packing packing{{problem.width, problem.height}};
  for (const Spot& spot : layout) {
    const Shape shape = shape_at(problem, spot);
    packing.placements.push_back({spot.kind, spot.x, spot.y, shape.width, shape.height});
  }
  return find_cuts({}, packing).has_value();
}

}  // namespace

FreeRelaxation::FreeRelaxation(const Problem& problem, RunContext& context)
    : problem_(problem), context_(context) {}

FreeRelaxation::~FreeRelaxation() = default;

bool FreeRelaxation::is_due(Effort spent, Effort estimate) const {
  const bool is_faster = !decision_ || decision_->estimate() < estimate;
  return !has_ended_ &&
         spent_ < (is_faster ? kShareIfFaster : kShareIfSlower) * (spent - kHeadStartOfCuts);
}

Effort FreeRelaxation::advance() {
  Effort spent = 0;
  if (!decision_) {
    Problem relaxed = problem_;
    relaxed.guillotine = false;
    decision_ = std::make_unique<Decision>(std::move(relaxed), context_);
    spent += kSetUpOfPiece * static_cast<double>(problem_.piece_count());
  }
  if (!decision_->decided()) spent += decision_->advance();
  spent_ += spent;
  has_ended_ = decision_->decided();
  if (decision_->refutation()) refutation_ = decision_->stats();
  const std::optional<Layout>& layout = decision_->packing();
  if (layout && can_be_sawn(problem_, *layout)) packing_ = layout;
  if (has_ended_) decision_.reset();
  return spent;
}

}  // namespace snug
