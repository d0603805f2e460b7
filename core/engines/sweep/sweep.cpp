#include "core/engines/sweep/sweep.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "core/engines/sweep/batch/batch_sweep.hpp"
#include "core/engines/sweep/lazy/lazy_sweep.hpp"
#include "core/engines/sweep/lazy/shape_lookup.hpp"
#include "core/engines/sweep/plain/plain_sweep.hpp"
#include "core/engines/sweep/plans.hpp"
#include "core/engines/sweep/table/table_sweep.hpp"
#include "core/engines/y_axis/two_axes.hpp"

namespace snug {

namespace {

// What a node takes in nanoseconds, as measured.
constexpr double kTableNode = 14;
constexpr double kTableNodeWithSlack = 18;
constexpr double kSingleTableNode = 100;
constexpr double kDenseLazyNode = 55;
constexpr double kSparseLazyNode = 150;
constexpr double kPlainNode = 50;
constexpr double kPlainNodePerKind = 4;
constexpr double kRowKnapsackPerKind = 8;
constexpr double kPiecesStackedFree =
    64;  // Each further one adds a nanosecond, for the second axis.

Pace table_pace(double node) {
  return {node, kSingleTableNode, node * table::TableSweep::kUsualRun};
}

}  // namespace

Sweep::Sweep(Problem problem, Plan plan, Workers& workers)
    : problem_(std::move(problem)),
      plan_(std::move(plan)),
      light_half_(light_half_of(problem_, plan_)) {
  if (form_of(problem_, plan_) != SweepForm::table) return;
  const TableSetting setting = table_setting_of(problem_, plan_);
  tables_ = std::make_shared<table::Tables>(problem_, light_half_, setting.valuations,
                                            plan_.techniques, workers);
  if (setting.buckets > 0)
    nogoods_ = std::make_shared<table::Nogoods>(problem_.width, setting.buckets);
}

Sweep Sweep::with_memory(std::uint64_t bytes) const {
  using table::Nogoods;
  Sweep sweep = *this;
  if (!nogoods_) return sweep;
  const std::size_t wanted = nogoods_->buckets();
  const std::uint64_t buckets = std::min<std::uint64_t>(
      bytes / Nogoods::kBucketBytes,
      wanted < Nogoods::kMostBuckets ? wanted : std::numeric_limits<std::uint32_t>::max());
  sweep.nogoods_ = buckets == 0 ? nullptr : std::make_shared<Nogoods>(problem_.width, buckets);
  return sweep;
}

std::unique_ptr<Tree> Sweep::make_tree() const {
  return with_second_axis(make_first_axis(), problem_, plan_);
}

std::unique_ptr<Tree> Sweep::make_first_axis() const {
  if (tables_) return std::make_unique<table::TableSweep>(tables_, nogoods_, vector_paths().back());
  const SweepForm form = form_of(problem_, plan_);
  if (form == SweepForm::plain)
    return make_plain_sweep(problem_, light_half_, plan_.techniques, plan_.version);
  const std::vector<Shape> shapes = shapes_by_width(problem_);
  const Length eager_up_to = (plan_.techniques & kLazyColumns) != 0
                                 ? std::clamp<Length>(plan_.parameters[0], 0, problem_.height)
                                 : problem_.height;
  if (form == SweepForm::lazy)
    return make_lazy_sweep(problem_, shapes, light_half_, eager_up_to, plan_.techniques);
  return make_batch_sweep(problem_, shapes, light_half_, eager_up_to, plan_.techniques,
                          vector_paths().back());
}

Pace Sweep::pace() const {
  const double stacking =
      std::max(0.0, static_cast<double>(problem_.piece_count()) - kPiecesStackedFree);
  switch (form_of(problem_, plan_)) {
    case SweepForm::table:
      return table_pace(stacking + (tables_->idles ? kTableNodeWithSlack : kTableNode));
    case SweepForm::batch:
      return batch_pace(vector_paths().back(), plan_.techniques);
    case SweepForm::lazy:
      return {stacking +
              (std::max(problem_.width, problem_.height) <= DenseShapeLookup::kLongestSide
                   ? kDenseLazyNode
                   : kSparseLazyNode)};
    case SweepForm::plain:
      break;
  }
  const double per_kind =
      kPlainNodePerKind +
      (has_row_knapsack(problem_, plan_.techniques, plan_.version) ? kRowKnapsackPerKind : 0);
  return {stacking + kPlainNode + per_kind * static_cast<double>(problem_.kinds.size())};
}

bool Sweep::cuts_mirror_image(const Layout& layout) const {
  return light_half_.cuts_mirror_image(problem_, layout);
}

}  // namespace snug
