#include "core/engines/guillotine/toll_search.hpp"

#include <algorithm>
#include <limits>

namespace snug {
namespace {

// More takes finer sizes. Up to three sets of values are kept, of about 20 bytes a panel.
constexpr std::size_t kMostPanels = 4'000'000;
constexpr std::size_t kCoarseSizes = 1000;         // On each axis. More give tighter bounds, later.
constexpr double kUsualCostOfPanel = 40;           // In nanoseconds.
constexpr double kCostOfSetUp = 2;                 // Likewise, for each panel.
constexpr double kCostOfKind = 200;                // Likewise, in each step.
constexpr Worth kMostValueOfBox = Worth{1} << 58;  // A coarse raster can take four times as much.

// A step is this share of the one that would close the gap if the bound were linear. It is halved
// after so many steps without a gain. Later halving reaches lower bounds, in more steps.
constexpr double kFirstStepSize = 1;
constexpr double kLastStepSize = 1.0 / 64;
constexpr int kPatience = 20;

std::optional<PanelValues::Rasters> rasters_of(const Problem& problem) {
  const Problem turned = transposed(problem);
  std::optional<Raster> widths = Raster::of(problem);
  std::optional<Raster> heights = Raster::of(turned);
  if (!widths || !heights || widths->size() * heights->size() > kMostPanels) {
    if (!widths || widths->size() > kCoarseSizes) widths = Raster::coarse(problem, kCoarseSizes);
    if (!heights || heights->size() > kCoarseSizes) heights = Raster::coarse(turned, kCoarseSizes);
  }
  if (!widths || !heights) return std::nullopt;
  return PanelValues::Rasters{std::move(*widths), std::move(*heights)};
}

// Copies that do not turn are at most those of a full grid.
Area most_copies(const Problem& problem, const Kind& kind) {
  const std::vector<Shape> shapes = shapes_of({problem.width, problem.height, {kind}});
  if (shapes.size() == 2) return problem.area() / kind.area();
  return Area{problem.width / shapes[0].width} * (problem.height / shapes[0].height);
}

}  // namespace

// With the first tolls no kind whose count binds is worth more than the price of its area.
TollSearch::TollSearch(const ScaledKnapsack& knapsack)
    : knapsack_(knapsack),
      rasters_(rasters_of(knapsack.problem())),
      bound_(knapsack.unscaled(std::numeric_limits<Worth>::max())),
      step_size_(kFirstStepSize) {
  const Problem& problem = knapsack.problem();
  for (std::size_t index = 0; rasters_ && index < problem.kinds.size(); ++index) {
    const Kind& kind = problem.kinds[index];
    const auto most = static_cast<Worth>(kMostValueOfBox / (problem.area() / kind.area() + 1));
    least_tolls_.push_back(std::max<Worth>(0, knapsack.items()[index].value - most));
    const bool binds = kind.count < most_copies(problem, kind);
    tolls_.push_back(std::max(least_tolls_.back(), binds ? knapsack.bonus(index) : 0));
  }
}

double TollSearch::first_effort() const {
  if (!rasters_) return 0;
  return kUsualCostOfPanel * static_cast<double>((*rasters_)[0].size() * (*rasters_)[1].size());
}

double TollSearch::advance(double effort, Worth needed) {
  if (!rasters_) return 0;
  if (finishing_) {
    const double spent = finishing_->fill_around(effort, needed);
    if (finishing_->has_around()) values_ = std::exchange(finishing_, nullptr);
    return spent;
  }
  double spent = 0;
  if (!trial_) {
    trial_ = std::make_shared<PanelValues>(knapsack_, *rasters_, tolls_);
    spent += first_effort() * kCostOfSetUp / kUsualCostOfPanel +
             kCostOfKind * static_cast<double>(tolls_.size());
  }
  spent += trial_->fill_inside(effort);
  if (trial_->has_inside()) take_step(needed);
  return spent;
}

void TollSearch::take_step(Worth needed) {
  const std::vector<Kind>& kinds = knapsack_.problem().kinds;
  const std::shared_ptr<PanelValues> trial = std::exchange(trial_, nullptr);
  if (!lowest_ || trial->bound() < *lowest_) {
    lowest_ = trial->bound();
    bound_ = knapsack_.unscaled(*lowest_);
    finishing_ = trial;
    steps_without_gain_ = 0;
  } else if (++steps_without_gain_ == kPatience) {
    step_size_ /= 2;
    steps_without_gain_ = 0;
  }
  std::vector<double> surplus;
  surplus.reserve(kinds.size());
  for (const Kind& kind : kinds) surplus.push_back(-static_cast<double>(kind.count));
  layout_.emplace();
  for (const Spot& spot : trial->layout()) {
    if (++surplus[spot.kind] <= 0) layout_->push_back(spot);
  }
  if (!rasters_ || !std::ranges::all_of(*rasters_, &Raster::is_exact)) layout_.reset();
  double norm = 0;
  for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
    if (surplus[kind] < 0 && tolls_[kind] == least_tolls_[kind]) surplus[kind] = 0;
    norm += surplus[kind] * surplus[kind];
  }
  has_converged_ = norm == 0 || step_size_ < kLastStepSize || *lowest_ < needed;
  if (has_converged_) return;
  const double step = step_size_ * static_cast<double>(trial->bound() - needed + 1) / norm;
  for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
    tolls_[kind] =
        static_cast<Worth>(std::clamp(static_cast<double>(tolls_[kind]) + step * surplus[kind],
                                      static_cast<double>(least_tolls_[kind]),
                                      static_cast<double>(knapsack_.items()[kind].value)));
  }
}

}  // namespace snug
