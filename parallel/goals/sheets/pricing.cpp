#include "parallel/goals/sheets/pricing.hpp"

#include <algorithm>
#include <utility>

#include "core/search/pace.hpp"
#include "core/selection/subset_listing.hpp"

namespace snug {

Pricing::Pricing(Knapsack knapsack, Value threshold, Effort patience,
                 const std::vector<Measure>& measures, SetDecisions& decisions, RunContext& context)
    : knapsack_(std::move(knapsack)),
      patience_(patience),
      decisions_(decisions),
      bounds_(knapsack_, measures),
      listing_(make_subset_listing(knapsack_, bounds_, context.options().techniques)),
      best_(threshold) {
  const double cost = listing_->node_cost();
  const auto make_tree = [this, threshold] {
    return listing_->make_tree({threshold, bounds_.best()}, *this);
  };
  search_.emplace(TreeSource{make_tree, cost, static_cast<std::uint64_t>(Pace{}.slice / cost)},
                  context, std::vector<Subtree>(1), [](const Layout&) { return true; });
  if (knapsack_.problem.guillotine) blocks_.emplace(knapsack_, threshold, context);
}

Effort Pricing::advance(Effort effort) {
  if (!blocks_ || blocks_->stuck()) return search_->run(effort);
  const Effort spent = blocks_->advance();
  if (const std::optional<Layout>& layout = blocks_->best()) found_.push_back(pattern_of(*layout));
  return spent;
}

Value Pricing::ceiling() const {
  const Value listed = search_->exhausted() ? best_ : std::max(best_, bounds_.best());
  return blocks_ ? std::min(listed, blocks_->upper_bound()) : listed;
}

Value Pricing::best() {
  const std::scoped_lock lock(mutex_);
  return best_;
}

Answer Pricing::submit(const PieceSet& set, double& spent) {
  Finding finding = decisions_.ask(set, patience_, spent);
  if (finding.answer.fits == Answer::Fits::no) return finding.answer;
  const std::scoped_lock lock(mutex_);
  best_ = std::max(best_, value_of(knapsack_, set));
  found_.push_back(std::make_shared<const Pattern>(Pattern{set, std::move(finding.layout)}));
  return finding.answer;
}

}  // namespace snug
