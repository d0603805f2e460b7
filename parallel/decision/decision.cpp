#include "parallel/decision/decision.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "core/engines/guillotine/guillotine.hpp"
#include "parallel/decision/other_plans.hpp"
#include "parallel/decision/table_building.hpp"
#include "parallel/runtime/searching_workers.hpp"

namespace snug {
namespace {

// For each core. Short turns let the finder and the search alternate finely. Long ones lose less on
// pausing threads.
constexpr Effort kShortestTurn = kMillisecond / 2;
constexpr Effort kLongestTurn = 40 * kMillisecond;
constexpr Effort kShortestFinderTurn = kShortestTurn / 2;
constexpr double kSearchTurnShare = 1.0 / 4;     // A turn of search, of the exact effort so far.
constexpr double kCoresForDoublingTurns = 32;    // With so many, it is as long as all before it.
constexpr double kFinderTurnShare = 1.0 / 1024;  // The least turn of the finder, of the same.

// Search that comes before sampling decides easy problems sooner, but may use a poor plan.
constexpr Effort kFirstSearch = kMillisecond;  // With the usual plan, before any sample.
constexpr double kSearchAfterRound = 0.5;      // As a share of a round of sampling.

// Effort for the finder brings a packing sooner, and is lost if there is none.
constexpr double kFinderShareOfEstimate = 0.04;
constexpr double kFinderShareOfSearch = 0.03;  // It gets this even if the estimate is too low.
constexpr double kFinderBoostFrom = 1.0 / 16;  // In seconds of search on each core.
constexpr double kFinderBoost = 6;  // From then on, its extra effort for each unit of search.
constexpr double kFinderPerRootSecond = 16;  // Its most seconds, over the root of the search's.

// A checkpoint of a younger search stores no plan: that loses little work, and avoids a hasty
// choice.
constexpr double kSecondsBeforeStoringPlan = 0.05;
// With more pieces, listing the open subtrees costs more than a forecast is worth.
constexpr std::size_t kMostPiecesToForecast = 500;

// With Options::avoid, the avoided engine's other axis is admitted once the other engines' estimate
// is above this. More gives more independent proofs, but later.
constexpr Effort kLongestWithOtherEngines = kSecond / 2;

// A stored search's table of blocks has fitted before, but its size varies a little with the order
// of the threads. It gets this many times the memory.
constexpr std::uint64_t kMemoryForStoredTable = 2;
// With more, the search without the guillotine rule only takes memory, and refutes nothing.
constexpr std::size_t kMostPiecesToRelax = 10'000;

// How fast the finder may use up its allowance. It first keeps level with the exact search, then
// gets several times as much, and in the long run grows only with the square root of the search.
Effort finder_pace(Effort exact, unsigned cores) {
  const Effort second = kSecond * cores;
  const Effort boosted = exact + kFinderBoost * std::max(0.0, exact - kFinderBoostFrom * second);
  return std::min(boosted, kFinderPerRootSecond * std::sqrt(exact * second));
}

// What the finder may have spent when the exact search has spent `exact`. It gets a small share of
// the proof's estimated effort, and takes that early: so it has most of the first minutes where a
// proof is out of reach, and never costs a proof much.
Effort finder_allowance(Effort exact, Effort estimate, unsigned cores) {
  const Effort pace = finder_pace(exact, cores);
  return std::max(std::min(pace, kFinderShareOfEstimate * estimate),
                  std::min(kFinderShareOfSearch * exact, pace));
}

}  // namespace

Techniques techniques_for(const Options& options, bool counting) {
  Techniques techniques = options.techniques;
  if (options.engine != Engine::automatic) techniques &= ~kFinder;
  if (options.engine == Engine::valley) techniques &= ~kReductions;
  return counting ? without_dominance(techniques) & ~kFinder : techniques;
}

Decision::Decision(Problem problem, RunContext& context, Counter* counter,
                   const std::optional<Frontier>& frontier)
    : context_(context),
      counter_(counter),
      techniques_(frontier ? frontier->plan.techniques
                           : techniques_for(context.options(), counter != nullptr)),
      reduction_(std::move(problem), techniques_),
      at_start_(context.stats()) {
  if (reduction_.refusal()) {
    refutation_ = reduction_.refusal();
    decided_by_ = "bounds";
    return;
  }
  if (reduction_.problem().kinds.empty()) {
    packing_ = reduction_.restore({});
    decided_by_ = "bounds";
    return;
  }
  if ((techniques_ & kFinder) != 0) {
    heuristics_.emplace(reduction_.problem(), context, context.options().seed);
  }
  if (reduction_.problem().guillotine && context.options().engine == Engine::automatic &&
      reduction_.problem().piece_count() <= kMostPiecesToRelax)
    relaxation_.emplace(reduction_.problem(), context);
  if (!frontier) {
    begin();
    return;
  }
  start_search(Job(reduction_.problem(), frontier->plan, context), frontier->open);
  if (BlockTable* table = unbuilt_table()) {
    table->limit_memory(kMemoryForStoredTable *
                        std::max(context.options().memory.value_or(0), BlockTable::kUsualBytes));
  }
  if (counter_ != nullptr) counter_->add(frontier->tally);
  at_start_.nodes = 0;
  at_start_.seconds = 0;
}

void Decision::begin() {
  const Problem& problem = reduction_.problem();
  if (heuristics_) {
    if (auto layout = pack_greedily(problem, [&] { return context_.stopped(); })) {
      packing_ = reduction_.restore(std::move(*layout));
      decided_by_ = "finder";
      return;
    }
  }
  std::vector<PlanFamily> families = plan_families(problem, context_.options().engine, techniques_);
  if (const std::optional<Stats>& avoid = context_.options().avoid) {
    OtherPlans others = other_plans(problem, std::move(families), *avoid);
    families = std::move(others.preferred);
    if (counter_ == nullptr) wider_choice_ = std::move(others.with_other_axis);
  }
  choose_among(std::move(families));
}

void Decision::choose_among(std::vector<PlanFamily> families) {
  selector_.emplace(reduction_.problem(), std::move(families), context_, counter_ != nullptr,
                    context_.options().time_limit);
  if (counter_ == nullptr) {
    follow_leader();
    turn_left_ = std::max(kFirstSearch, kShortestTurn * context_.cores());
  }
}

// Searches the leader's tree: from the root, unless the old tree names its branches the same way.
void Decision::follow_leader() {
  if (job_ && job_->plan() == selector_->leader().plan()) return;
  const bool goes_on = job_ && job_->has_names_of(selector_->leader());
  start_search(selector_->leader(), goes_on ? search_->open() : std::vector<Subtree>(1));
  forecast_.reset();
  if (!goes_on) at_start_ = context_.stats();
}

void Decision::start_search(const Job& job, std::vector<Subtree> open) {
  search_.reset();
  job_ = job;
  if (const auto& bytes = context_.options().memory) job_->set_memory(*bytes);
  search_.emplace(*job_, context_, std::move(open),
                  [this](Layout solution) { return take_solution(std::move(solution)); });
}

bool Decision::take_solution(Layout solution) {
  if (counter_ != nullptr) {
    counter_->add(*job_, std::move(solution));
    return true;
  }
  const std::scoped_lock lock(mutex_);
  if (!packing_) packing_ = reduction_.restore(job_->upright(std::move(solution)));
  return false;
}

Effort Decision::advance() {
  if (!wider_choice_.empty() && estimate_ > kLongestWithOtherEngines) {
    choose_among(std::exchange(wider_choice_, {}));
  }
  const unsigned cores = context_.cores();
  const Effort owed = finder_allowance(exact_effort_, estimate_, cores) - finder_effort_;
  if (heuristics_ && turn_left_ <= 0 &&
      owed >= std::max(kShortestFinderTurn * cores, kFinderTurnShare * exact_effort_)) {
    const Effort effort = std::min(owed, kLongestTurn * cores);
    if (std::optional<Layout> layout = heuristics_->run(effort)) {
      packing_ = reduction_.restore(std::move(*layout));
      decided_by_ = "finder";
    }
    finder_effort_ += effort;
    return effort;
  }
  if (relaxation_ && turn_left_ <= 0 && relaxation_->is_due(exact_effort_, estimate_))
    return run_relaxation(*relaxation_);
  const Effort building = unbuilt_table() != nullptr ? run_table(*unbuilt_table()) : 0;
  if (unbuilt_table() != nullptr) return building;
  const Effort spent =
      selector_ && turn_left_ <= 0 && selector_->round_due() ? run_selector() : run_search();
  if (selector_) estimate_ = selector_->estimate();
  exact_effort_ += spent;
  return building + spent;
}

Effort Decision::run_relaxation(FreeRelaxation& relaxation) {
  const Effort spent = relaxation.advance();
  if (relaxation.refutation()) refutation_ = {Refusal::Cause::exhaustive_search};
  if (const std::optional<Layout>& layout = relaxation.packing()) {
    packing_ = reduction_.restore(*layout);
    decided_by_ = "finder";
  }
  return spent;
}

Effort Decision::run_table(BlockTable& table) {
  begin_turn();
  const Effort spent = build_table(table, turn_left_, context_);
  turn_left_ -= spent;
  exact_effort_ += spent;
  estimate_ = table.estimate();
  if (!table.is_too_large()) return spent;
  if (!selector_)
    throw InputError(
        "the stored search needs more memory for its blocks than it may take; give it as much as "
        "the first run had (SNUG_MEMORY_MB)");
  choose_among({{without_table(selector_->leader().plan())}});
  return spent;
}

void Decision::begin_turn() {
  if (turn_left_ > 0) return;
  const unsigned cores = context_.cores();
  const double share = std::clamp(cores / kCoresForDoublingTurns, kSearchTurnShare, 1.0);
  turn_left_ = std::clamp(share * exact_effort_, kShortestTurn * cores, kLongestTurn * cores);
}

// Threads that the round leaves idle search the leader's tree. Sampling is poor at finding a
// packing, so that search has a share of its own, and goes on afterwards if it has not had it.
Effort Decision::run_selector() {
  Effort searched = 0;
  Effort spent = 0;
  if (counter_ != nullptr) {
    spent = selector_->run_round(context_);
  } else {
    SearchingWorkers workers(*search_, context_, [&](Effort more) {
      searched += more;
      selector_->note_search(more);
    });
    spent = selector_->run_round(workers);
  }
  if (selector_->refuted() || (search_ && search_->exhausted()))
    refutation_ = {Refusal::Cause::exhaustive_search};
  if (counter_ != nullptr || decided()) return spent + searched;
  follow_leader();
  turn_left_ = kSearchAfterRound * spent - searched;
  if (const std::optional<Layout>& layout = selector_->packing())
    packing_ = reduction_.restore(*layout);
  return spent + searched;
}

// A count must keep to one plan, or it would list packings twice.
void Decision::settle_count() {
  if (counter_ == nullptr || !selector_) return;
  selector_->tune(context_);
  follow_leader();
  selector_.reset();
}

Effort Decision::run_search() {
  settle_count();
  assert(search_);
  begin_turn();
  const Effort spent = search_->run(std::min(turn_left_, kLongestTurn * context_.cores()));
  turn_left_ -= spent;
  if (selector_) selector_->note_search(spent);
  if (search_->exhausted()) refutation_ = {Refusal::Cause::exhaustive_search};
  return spent;
}

// A stored plan is final. So a search that has only just begun to choose its plan stores nothing,
// and the next run starts afresh. A resumed run always stores, or runs with a tiny time limit would
// never advance. A count searches nothing while it chooses, so it stores a plan then only if it is
// stopped. A table of blocks is never stored, and may yet prove too large for its plan.
std::optional<Frontier> Decision::frontier() {
  if (selector_ && unbuilt_table() != nullptr) return std::nullopt;
  if (selector_ && selector_->round_due()) {
    const bool young = !context_.options().resume &&
                       context_.stats().seconds - at_start_.seconds < kSecondsBeforeStoringPlan;
    if (young || (counter_ != nullptr && !context_.stopped())) return std::nullopt;
  }
  settle_count();
  if (!job_) return std::nullopt;
  if (relaxation_ && relaxation_->refutation()) return Frontier{job_->plan()};
  return Frontier{job_->plan(), search_->open(), counter_ != nullptr ? counter_->tally() : Tally{}};
}

Progress Decision::progress() {
  Progress progress;
  if (!job_ || decided() || unbuilt_table() != nullptr ||
      reduction_.problem().piece_count() > kMostPiecesToForecast)
    return progress;
  const Stats now = context_.stats();
  if (!forecast_) forecast_.emplace(*job_, at_start_.nodes, at_start_.seconds);
  forecast_->update(search_->open(), now.nodes, now.seconds, progress);
  return progress;
}

Stats Decision::stats() const {
  Stats stats = context_.stats();
  if (!decided_by_.empty()) {
    stats.engine = decided_by_;
  } else if (const std::optional<Stats> relaxed =
                 relaxation_ ? relaxation_->refutation() : std::nullopt) {
    stats.engine = relaxed->engine;
    stats.axis = relaxed->axis;
  } else if (const std::optional<Plan> sampled = selector_ ? selector_->refuted() : std::nullopt) {
    name_engine(*sampled, stats);
  } else {
    name_engine(job_ ? job_->plan() : selector_->leader().plan(), stats);
  }
  return stats;
}

void name_engine(const Plan& plan, Stats& stats) {
  stats.engine = to_string(plan.engine);
  if (plan.engine != Engine::valley) stats.axis = std::string(1, plan.transposed ? 'y' : 'x');
}

void run_to_end(Decision& decision, RunContext& context, const std::function<void()>& save) {
  while (!decision.decided() && !context.stopped()) {
    decision.advance();
    if (decision.decided()) return;
    if (context.checkpoint_due()) {
      save();
      context.checkpoint_taken();
    }
    if (context.progress_due()) context.report(decision.progress());
  }
}

}  // namespace snug
