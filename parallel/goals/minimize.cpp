// `minimize`: decides boxes from the smallest up, while the finder works down from the best
// packing.
#include <algorithm>
#include <cassert>
#include <optional>
#include <utility>

#include "core/presolve/fixed_pieces.hpp"
#include "core/presolve/reasons.hpp"
#include "core/presolve/refusal.hpp"
#include "parallel/decision/checkpoints.hpp"
#include "parallel/decision/decision.hpp"
#include "parallel/goals/box_order.hpp"
#include "parallel/goals/sheets/fewest_sheets.hpp"

namespace snug {
namespace {

// Effort for the finder improves the best packing sooner, and delays the proof.
constexpr Effort kFinderHeadStart = 4 * kMillisecond;  // Before any exact search.
constexpr double kFinderShare = 0.04;  // Of the exact search so far, or of the box's estimate.

// Short turns of the finder alternate finely with the search. Long ones lose less on pausing
// threads.
constexpr Effort kShortestFinderTurn = kMillisecond / 2;
constexpr Effort kLongestFinderTurn = 40 * kMillisecond;  // For each core.
constexpr double kFinderTurnShare = 1.0 / 64;             // Of its effort so far.

// The finder leaves a box when its total effort has grown by this factor. A larger one packs harder
// boxes, but stays longer on those that hold no packing.
constexpr double kEffortGrowthPerBox = 1.25;

Goal goal_of(Objective objective) {
  if (objective == Objective::square) return Goal::minimize_square;
  return objective == Objective::height ? Goal::minimize_height : Goal::minimize_area;
}

class Minimizer {
 public:
  Minimizer(const Instance& instance, Objective objective, const Options& options, Checkpoint state)
      : options_(options),
        state_(std::move(state)),
        context_(options, state_.result.stats),
        grid_(instance),
        order_(instance, grid_, objective) {}

  Result run() {
    restore();
    if (!state_.result.packing) start_greedily();
    while (decision_ || open_next_box()) {
      if (decision_->decided()) {
        close_box();
      } else if (!context_.stopped()) {
        take_turn();
      }
      if (context_.stopped() && !(decision_ && decision_->decided())) break;
      report();
    }
    return conclude();
  }

 private:
  Problem problem_in(Size size) const { return grid_.problem(size.width, size.height); }
  Size size_of(const Box& box) const { return {grid_.steps(box.width), grid_.steps(box.height)}; }
  Box box_at(Size size) const { return {grid_.side(size.width), grid_.side(size.height)}; }

  void restore() {
    for (const Box& box : state_.refuted) order_.record_refutation(size_of(box), false);
    if (state_.result.packing) order_.record_packing(size_of(state_.result.packing->box));
    if (!state_.box) return;
    size_ = size_of(*state_.box);
    decision_.emplace(problem_in(size_), context_, nullptr, state_.frontier);
  }

  // The first try runs even past a stop, if it is quick, so that there is something to report.
  void start_greedily() {
    const auto stopped = [&] { return context_.stopped_after_grace(); };
    for (const Size size : order_.first_tries()) {
      const Problem problem = problem_in(size);
      if (problem.kinds.empty() || find_refusal(problem, 0)) continue;
      if (const std::optional<Layout> layout = pack_greedily(problem, stopped))
        record(*layout, "finder");
      if (context_.stopped()) break;
    }
  }

  void record(const Layout& layout, const char* by = nullptr) {
    const Problem problem = problem_in({});
    Size used = order_.fixed_extent();
    for (const Spot& spot : layout) {
      const Shape shape = shape_at(problem, spot);
      used = {std::max(used.width, spot.x + shape.width),
              std::max(used.height, spot.y + shape.height)};
    }
    if (!order_.record_packing(used)) return;
    state_.result.packing = grid_.packing(order_.box(used), layout);
    heuristics_.reset();
    if (by != nullptr && last_.engine.empty()) last_.engine = by;
    // The box under test no longer matters if it holds this packing, or if nothing can beat that.
    if ((used.width <= size_.width && used.height <= size_.height) || !order_.next())
      decision_.reset();
  }

  bool open_next_box() {
    const std::optional<Size> size = order_.next();
    if (!size) return false;
    size_ = *size;
    decision_.emplace(problem_in(size_), context_);
    searched_ = false;
    return true;
  }

  void close_box() {
    const std::optional<Layout> layout = decision_->packing();
    if (searched_ || last_.engine.empty()) last_ = decision_->stats();
    decision_.reset();
    if (layout) {
      record(*layout);
    } else {
      order_.record_refutation(size_, !searched_);
    }
  }

  // The finder has the first turns, so that a good packing comes early. Later it gets a small
  // share, unless the box under test is out of reach and only the packing can still improve.
  void take_turn() {
    const Effort estimate = decision_->estimate();
    const Effort head_start = options_.resume ? 0 : kFinderHeadStart;
    const Effort allowance =
        head_start +
        std::max(kFinderShare * exact_effort_, std::min(exact_effort_, kFinderShare * estimate));
    if (finder_effort_ < allowance && (techniques_for(options_, false) & kFinder) != 0) {
      improve();
    } else {
      exact_effort_ += decision_->advance();
      searched_ = true;
    }
  }

  // Tries a box below the best for a while, and for longer as the run goes on.
  void improve() {
    const Effort turn = std::clamp(kFinderTurnShare * finder_effort_, kShortestFinderTurn,
                                   kLongestFinderTurn * context_.cores());
    finder_effort_ += turn;
    if (!heuristics_ || finder_effort_ > heuristics_until_) {
      heuristics_.reset();
      const std::optional<Size> size = order_.below_best(++attempts_);
      if (!size || find_refusal(problem_in(*size), 0)) return;
      heuristics_.emplace(problem_in(*size), context_, mix(options_.seed) + attempts_);
      heuristics_until_ = kEffortGrowthPerBox * finder_effort_;
    }
    if (const std::optional<Layout> layout = heuristics_->run(turn)) record(*layout, "finder");
  }

  void report() {
    if (context_.checkpoint_due()) {
      save();
      context_.checkpoint_taken();
    }
    if (!context_.progress_due()) return;
    Progress progress = decision_ ? decision_->progress() : Progress{};
    progress.lower_bound = order_.lower_bound();
    progress.upper_bound = order_.upper_bound();
    context_.report(progress);
  }

  void save() {
    Result& result = state_.result;
    if (order_.too_wide().empty()) result.lower_bound = order_.lower_bound();
    // The bounds of a resumed run also rest on what its checkpoint claims.
    assert(options_.resume || !order_.upper_bound() ||
           order_.lower_bound() <= *order_.upper_bound());
    result.stats = context_.stats();
    const Stats named = decision_ && searched_ ? decision_->stats() : last_;
    result.stats.engine = named.engine.empty() ? "bounds" : named.engine;
    result.stats.axis = named.axis;
    if (!options_.on_checkpoint) return;
    const bool testing = decision_ && !decision_->decided() && !state_.finished;
    state_.box = testing ? std::optional(box_at(size_)) : std::nullopt;
    state_.frontier = testing ? decision_->frontier() : std::nullopt;
    state_.refuted.clear();
    for (const Size size : order_.refuted()) state_.refuted.push_back(box_at(size));
    hand_over(state_, options_);
  }

  Result conclude() {
    Result& result = state_.result;
    state_.finished = !order_.next() || order_.lower_bound() == order_.upper_bound();
    result.reason = state_.finished ? "" : context_.stop_reason();
    if (result.packing) {
      result.status = state_.finished ? Status::optimal : Status::feasible;
    } else if (!state_.finished) {
      result.status = Status::unknown;
    } else if (!order_.too_wide().empty()) {
      result.status = Status::infeasible;
      result.reason = reason_for({Refusal::Cause::piece_too_large, order_.too_wide()}, grid_,
                                 "wider than the strip");
    } else {
      throw InputError("the pieces need a box with a side above 10^18 grid steps");
    }
    save();
    return std::move(result);
  }

  const Options& options_;
  Checkpoint state_;
  RunContext context_;
  Grid grid_;
  BoxOrder order_;

  Size size_;  // Under test.
  std::optional<Decision> decision_;
  bool searched_ = true;  // Whether that box has needed more than presolve and best-fit.
  Stats last_;            // Of the last box that took a search.

  std::optional<ParallelHeuristics> heuristics_;
  std::uint64_t attempts_ = 0;
  Effort heuristics_until_ = 0;
  Effort exact_effort_ = 0;
  Effort finder_effort_ = 0;
};

}  // namespace

Result minimize(const Instance& instance, Objective objective, const Options& options) {
  if (objective == Objective::sheets) return minimize_sheets(instance, options);
  Checkpoint state = starting_point(instance, goal_of(objective), options);
  if (state.finished) return state.result;
  validate(instance);
  const std::optional<Number> strip =
      objective == Objective::height ? instance.width : std::nullopt;
  if (const auto clash = find_clash(instance, strip, std::nullopt)) {
    const RunContext context(options);
    return refuse(std::move(state), *clash, context);
  }
  return Minimizer(instance, objective, options, std::move(state)).run();
}

}  // namespace snug
