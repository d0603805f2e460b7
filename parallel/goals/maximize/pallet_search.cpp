#include "parallel/goals/maximize/pallet_search.hpp"

namespace snug {
namespace {

// Listing::method. Checkpoints store it, so it stays apart from those of the passes.
constexpr std::uint32_t kMixListing = 100;
// The paths, in that listing, of the mixes that are untried and of those that are hard.
constexpr Choice kUntried = 0;
constexpr Choice kHard = 1;

// Proofs about a packing that the finder then beats are lost, so it goes first. Up to 200 pieces it
// mostly ends in this time; from then on it keeps level with the proof.
constexpr Effort kPalletHeadStart = 100 * kMillisecond;
// Shorter turns stop sooner, and build more layouts that the next turn beats.
constexpr Effort kFinderTurn = 10 * kMillisecond;
constexpr Effort kFinderTurnOfPiece = 200;  // On top, as large layouts take long to build.
// Each mix gets this at first. More wastes more on hard ones, less lets them hide one that fits.
constexpr Effort kShortDecision = 100 * kMillisecond;
// About what a decision takes before its first turn, for each piece.
constexpr Effort kSetUpOfPiece = 5'000;
// A decision on more pieces takes hundreds of megabytes, and has no prospect of ending.
constexpr std::int64_t kMostPiecesToDecide = 200'000;

}  // namespace

bool PalletSearch::suits(const Knapsack& knapsack, const Options& options,
                         const std::optional<Selection>& stored) {
  if (knapsack.problem.guillotine || !is_pallet(knapsack.problem)) return false;
  if (!stored) return (options.techniques & kRefusals) != 0;
  return stored->listings.size() == 1 && stored->listings[0].method == kMixListing;
}

PalletSearch::PalletSearch(const Offer& offer, BestChoice& best, RunContext& context)
    : offer_(offer),
      problem_(offer.knapsack().problem),
      piece_value_(offer.knapsack().values[0]),
      best_(best),
      context_(context),
      most_pieces_(pallet_bound(problem_)) {
  if ((context.options().techniques & kFinder) != 0) {
    finder_.emplace(problem_, static_cast<std::uint32_t>(most_pieces_));
    find();
  } else {
    best_.consider(layout_of(problem_, {{0, 0, problem_.width, problem_.height}}));
  }
  ask_for_one_more();
}

void PalletSearch::ask_for_one_more() {
  hard_.clear();
  decision_.reset();
  bound_.reset();
  if (placed() >= most_pieces_) return;
  untried_ = possible_mixes(pallet_of(problem_), placed() + 1);
  bound_.emplace(pallet_of(problem_), untried_);
}

void PalletSearch::resume(const std::vector<Listing>& listings,
                          const std::optional<Frontier>& frontier) {
  const Listing& listing = listings.at(0);
  finder_effort_ = kPalletHeadStart;
  // What was stored may be about a packing that has just been beaten.
  if (!bound_ || offer_.in_steps(listing.threshold) != best_.value()) return;
  untried_.most_lying = -1;
  for (const Subtree& open : listing.open) {
    const bool is_untried = open.path == std::vector{kUntried} && untried_.empty();
    const bool is_hard = open.path == std::vector{kHard} && open.first == open.last;
    if ((!is_untried && !is_hard) || open.last > untried_.pieces)
      throw InputError("the stored search is not one of this instance");
    if (is_hard) hard_.push_back(open.first);
    if (is_untried) untried_ = {untried_.pieces, open.first, open.last};
  }
  if (untried_.empty() && hard_.empty()) throw InputError("the stored search has nothing left");
  if (frontier) {
    bound_.reset();
    begin_decision(frontier);
  } else {
    bound_.emplace(pallet_of(problem_), untried_);
  }
}

bool PalletSearch::can_advance() const {
  return most_pieces_ <= kMostPiecesToDecide || (finder_ && !finder_->finished());
}

void PalletSearch::advance() {
  const std::int64_t before = placed();
  const bool finder_is_due =
      finder_effort_ < kPalletHeadStart + exact_effort_ || most_pieces_ > kMostPiecesToDecide;
  if (finder_ && !finder_->finished() && finder_is_due) {
    find();
  } else {
    exact_effort_ += bound_ ? bound() : decide();
  }
  if (placed() > before) {
    ask_for_one_more();
  } else if (untried_.empty() && hard_.empty()) {
    most_pieces_ = before;
  }
}

void PalletSearch::find() {
  const Effort turn = kFinderTurn + kFinderTurnOfPiece * static_cast<Effort>(most_pieces_);
  finder_effort_ += static_cast<Effort>(finder_->run(static_cast<std::uint64_t>(turn)));
  if (finder_->pieces() > placed()) best_.consider(finder_->layout());
}

Effort PalletSearch::bound() {
  const Effort spent = bound_->finished() ? 0 : static_cast<Effort>(bound_->step());
  untried_ = bound_->mixes();
  if (bound_->finished()) bound_.reset();
  return spent;
}

void PalletSearch::begin_decision(const std::optional<Frontier>& frontier) {
  const std::int64_t lying = untried_.empty() ? hard_.front() : untried_.fewest_lying;
  const Techniques techniques =
      frontier ? frontier->plan.techniques : techniques_for(context_.options(), false);
  mix_.emplace(problem_, static_cast<std::uint32_t>(lying),
               static_cast<std::uint32_t>(untried_.pieces - lying),
               (techniques & kCoarseGrid) != 0);
  decision_.emplace(mix_->problem(), context_, nullptr, frontier);
  decision_effort_ = 0;
}

Effort PalletSearch::decide() {
  Effort spent = 0;
  if (!decision_) {
    begin_decision(std::nullopt);
    spent = kSetUpOfPiece * static_cast<Effort>(untried_.pieces);
  }
  if (!decision_->decided()) spent += decision_->advance();
  decision_effort_ += spent;

  if (const std::optional<Layout>& layout = decision_->packing()) {
    best_.consider(mix_->restore(*layout));
  } else if (decision_->refutation()) {
    decision_.reset();
    if (untried_.empty()) {
      hard_.pop_front();
    } else {
      ++untried_.fewest_lying;
    }
  } else if (!untried_.empty() && decision_effort_ > kShortDecision) {
    hard_.push_back(untried_.fewest_lying++);
    if (!untried_.empty() || hard_.size() > 1) decision_.reset();
  }
  return spent;
}

std::vector<Listing> PalletSearch::listings() const {
  Listing listing{kMixListing, offer_.in_user_unit(best_.value())};
  const auto add = [&listing](Choice path, std::int64_t first, std::int64_t last) {
    listing.open.push_back({{path}, static_cast<Choice>(first), static_cast<Choice>(last)});
  };
  if (!untried_.empty()) add(kUntried, untried_.fewest_lying, untried_.most_lying);
  for (const std::int64_t lying : hard_) add(kHard, lying, lying);
  return {listing};
}

std::optional<Frontier> PalletSearch::frontier() {
  return decision_ && !decision_->decided() ? decision_->frontier() : std::nullopt;
}

}  // namespace snug
