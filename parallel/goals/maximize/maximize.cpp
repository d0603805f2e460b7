// `maximize`: the finder raises the best packing, the passes lower the bound, and the judge decides
// the sets that lie between. They take turns. With guillotine cuts, building blocks does the work
// of the last two for as long as the blocks fit in memory.
#include <algorithm>
#include <optional>
#include <stdexcept>
#include <utility>

#include "core/heuristics/value_finder.hpp"
#include "core/presolve/fixed_pieces.hpp"
#include "core/selection/stored_sets.hpp"
#include "core/selection/subset_listing.hpp"
#include "parallel/decision/checkpoints.hpp"
#include "parallel/decision/guillotine_choice.hpp"
#include "parallel/goals/maximize/judge.hpp"
#include "parallel/goals/maximize/pallet_search.hpp"
#include "parallel/goals/maximize/passes.hpp"

namespace snug {
namespace {

// Effort for the finder improves the best packing sooner, and delays the proof.
constexpr Effort kFinderHeadStart = 2 * kMillisecond;  // Before any exact search.
constexpr double kFinderShare = 0.1;                   // Of the exact search; it always gets this.
// It keeps level with the search up to so many times its effort at its last gain, and again with
// what the search takes beyond this, for each core.
constexpr double kFinderPatience = 4;
constexpr Effort kLongSearch = 15 * kSecond;
// With more passes left than this, a proof is out of reach, and the finder gets so many times the
// search's effort.
constexpr Value kMostPassesInReach = 8;
constexpr double kFinderShareOutOfReach = 3;
constexpr Effort kWarmUp = 100 * kMillisecond;  // Until then the passes' range is still growing.

// Short turns of the finder alternate finely with the search. Long ones lose less on pausing
// threads.
constexpr Effort kShortestFinderTurn = kMillisecond / 4;  // All for each core.
constexpr Effort kLongestFinderTurn = 20 * kMillisecond;
constexpr double kFinderTurnShare = 1.0 / 32;  // Of its effort so far.

// Listing waits while so many sets are open. More lets it find packings behind hard sets.
constexpr std::size_t kMostOpenSets = 256;

class Maximizer {
 public:
  Maximizer(const Instance& instance, Checkpoint state, RunContext& context)
      : instance_(instance),
        state_(std::move(state)),
        context_(context),
        offer_(instance, state_.goal == Goal::maximize_unlimited),
        best_(instance, offer_, std::exchange(state_.result.packing, std::nullopt)),
        judge_(offer_.knapsack(), best_, context),
        ceiling_(bound_by_area(offer_.knapsack())),
        can_list_(suits_subset_listing(offer_.knapsack())),
        uses_finder_(!can_list_ || (context.options().techniques & kFinder) != 0) {}

  Result run() {
    if (PalletSearch::suits(offer_.knapsack(), context_.options(), state_.selection))
      ceiling_ = pallet_.emplace(offer_, best_, context_).ceiling();
    if (state_.selection) restore(*state_.selection);
    if (uses_finder_ && !pallet_ && !is_proved()) {
      best_.consider(
          choose_greedily(offer_.knapsack(), [&] { return context_.stopped_after_grace(); }));
    }
    // A stored search that has fallen back on listing sets goes on with that.
    if (instance_.guillotine && !passes_ && judge_.open_count() == 0 && !is_proved()) {
      blocks_.emplace(offer_.knapsack(), best_.value(), context_).lower_bound_to(ceiling_);
    }
    while (!is_proved() && !context_.stopped() && !is_stuck()) {
      take_turn();
      report();
    }
    state_.finished = is_proved();
    save();
    return std::move(state_.result);
  }

 private:
  Value upper_bound() { return std::max(ceiling_, judge_.most_open_value()); }
  bool is_proved() { return upper_bound() == best_.value(); }
  bool is_stuck() const { return pallet_ && !pallet_->can_advance(); }
  Number with_fixed(Value value) const { return offer_.in_user_unit(value) + offer_.fixed_value(); }

  void restore(const Selection& stored) {
    if (stored.version != Selection{}.version)
      throw InputError("the stored search has a version that this release does not know");
    ceiling_ = std::min(ceiling_, offer_.in_steps(stored.listed_above));
    if (pallet_) return pallet_->resume(stored.listings, state_.frontier);
    judge_.reopen(load_sets(stored.undecided, offer_.knapsack().problem), state_.frontier);
    if (!stored.listings.empty() && can_list_) passes().resume(stored.listings);
  }

  Passes& passes() {
    if (!passes_) passes_.emplace(offer_, judge_, context_, ceiling_);
    return *passes_;
  }

  Effort finder_allowance() const {
    const Effort exact = listing_effort_ + judge_effort_;
    const Effort head_start = context_.options().resume ? 0 : kFinderHeadStart;
    return head_start + kFinderShareOutOfReach * effort_out_of_reach_ +
           std::max({kFinderShare * exact, std::min(exact, kFinderPatience * last_gain_),
                     exact - kLongSearch * context_.cores()});
  }

  void take_turn() {
    if (pallet_) {
      pallet_->advance();
      ceiling_ = pallet_->ceiling();
      return;
    }
    if (blocks_) {
      return uses_finder_ && finder_effort_ < finder_allowance() ? improve() : build(*blocks_);
    }
    const std::size_t open = judge_.open_count();
    const bool may_list = can_list_ && ceiling_ > best_.value() && open < kMostOpenSets;
    if ((uses_finder_ && finder_effort_ < finder_allowance()) || (open == 0 && !may_list))
      return improve();
    const Effort before = listing_effort_ + judge_effort_;
    if (open > 0 && (!may_list || judge_effort_ < listing_effort_)) {
      judge_effort_ += judge_.advance();
    } else {
      if (passes().ceiling() > best_.value()) listing_effort_ += passes().advance();
      ceiling_ = passes().ceiling();
    }
    if (before > kWarmUp && passes_ && passes_->passes_left() > kMostPassesInReach)
      effort_out_of_reach_ += listing_effort_ + judge_effort_ - before;
  }

  void build(GuillotineChoice& blocks) {
    blocks.raise_threshold(best_.value());
    const Effort spent = blocks.advance();
    if (listing_effort_ > kWarmUp && blocks.passes_left() > kMostPassesInReach)
      effort_out_of_reach_ += spent;
    listing_effort_ += spent;
    if (const std::optional<Layout>& layout = blocks.best();
        layout && offer_.knapsack().value_of(*layout) > best_.value())
      best_.consider(*layout);
    ceiling_ = std::min(ceiling_, blocks.upper_bound());
    if (blocks.stuck()) blocks_.reset();
  }

  void improve() {
    const Effort turn = std::clamp(kFinderTurnShare * finder_effort_ / context_.cores(),
                                   kShortestFinderTurn, kLongestFinderTurn);
    const Value before = best_.value();
    finders_.resize(context_.cores());
    context_.for_each(finders_.size(), [&](std::size_t stream) {
      std::optional<ValueFinder>& finder = finders_[stream];
      if (!finder)
        finder.emplace(offer_.knapsack(), context_.options().seed, static_cast<unsigned>(stream));
      if (auto layout = finder->run(static_cast<std::uint64_t>(turn), before))
        best_.consider(std::move(*layout));
    });
    finder_effort_ += turn * context_.cores();
    if (best_.value() > before) last_gain_ = finder_effort_;
  }

  void report() {
    if (context_.checkpoint_due()) {
      save();
      context_.checkpoint_taken();
    }
    if (context_.progress_due())
      context_.report(
          {.lower_bound = with_fixed(best_.value()), .upper_bound = with_fixed(upper_bound())});
  }

  void save() {
    Result& result = state_.result;
    result = {state_.finished ? Status::optimal : Status::feasible};
    if (!state_.finished)
      result.reason = is_stuck() ? "too many pieces for a proof" : context_.stop_reason();
    const Packing& packing = result.packing.emplace(best_.packing());
    const Number& value = result.value.emplace(value_of(instance_, packing));
    if (value < with_fixed(best_.value()))
      throw std::logic_error("a choice is worth less than it claimed");
    result.upper_bound = std::max(value, with_fixed(upper_bound()));
    if (state_.goal == Goal::maximize) result.left_out = left_out_of(instance_, packing);
    result.stats = context_.stats();
    result.stats.engine = result.stats.nodes > 0 ? "selection" : "bounds";
    if (!context_.options().on_checkpoint) return;
    state_.frontier = pallet_ ? pallet_->frontier() : judge_.frontier();
    state_.selection.reset();
    if (!state_.finished) {
      state_.selection = {.listed_above = offer_.in_user_unit(ceiling_),
                          .listings = passes_ ? passes_->listings() : std::vector<Listing>{},
                          .undecided = store_sets(judge_.open_sets())};
      if (pallet_) state_.selection->listings = pallet_->listings();
    }
    hand_over(state_, context_.options());
  }

  const Instance& instance_;
  Checkpoint state_;
  RunContext& context_;
  Offer offer_;
  BestChoice best_;
  Judge judge_;
  std::optional<Passes> passes_;
  std::optional<PalletSearch> pallet_;      // If there is one, it takes every turn.
  std::optional<GuillotineChoice> blocks_;  // While there is one, it stands in for the passes.
  Value ceiling_;  // If a best choice is worth more, the judge has had one.
  bool can_list_;
  bool uses_finder_;

  std::vector<std::optional<ValueFinder>> finders_;
  Effort finder_effort_ = 0;
  Effort last_gain_ = 0;
  Effort listing_effort_ = 0;
  Effort judge_effort_ = 0;
  Effort effort_out_of_reach_ = 0;  // A part of those two.
};

}  // namespace

Result maximize(const Instance& instance, const Options& options, bool unlimited) {
  Checkpoint state =
      starting_point(instance, unlimited ? Goal::maximize_unlimited : Goal::maximize, options);
  if (state.finished) return state.result;
  const Options for_sets = options_for_sets(options);
  RunContext context(for_sets, state.result.stats);
  validate(instance);
  const Box box = box_of(instance);
  if (const auto clash = find_clash(instance, box.width, box.height))
    return refuse(std::move(state), *clash, context);
  return Maximizer(instance, std::move(state), context).run();
}

}  // namespace snug
