#include "core/sweep/sweep.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "core/batch/batch_sweep.hpp"
#include "core/stack/two_axes.hpp"
#include "core/sweep/lazy_sweep.hpp"
#include "core/sweep/light_half.hpp"
#include "core/sweep/plain_sweep.hpp"
#include "core/sweep/rulers.hpp"

namespace snug {
namespace {

bool has_copies(const Problem& problem) { return problem.piece_count() > problem.kinds.size(); }

// Plans of version 1 have the bit set, but no such tree.
bool is_batched(const Problem& problem, const Plan& plan) {
  return plan.version >= 2 && (plan.techniques & kBatches) != 0 && suits_batch_sweep(problem);
}

LightHalf light_half_of(const Problem& problem, const Plan& plan) {
  if ((plan.techniques & kLightHalf) == 0) return {problem, {}};
  LightHalf light_half(problem, {plan.parameters.begin() + 1, plan.parameters.end()});
  if (is_batched(problem, plan)) light_half.fit_into(kBatchMassBits);
  return light_half;
}

std::vector<std::vector<std::int64_t>> settings_with(const Problem& problem, Area eager_up_to,
                                                     std::initializer_list<Weighting> weightings) {
  std::vector<std::vector<std::int64_t>> settings;
  for (const Weighting& weighting : weightings) {
    std::vector<std::int64_t> setting = densities_of(problem, weighting);
    setting.insert(setting.begin(), static_cast<Length>(eager_up_to));
    if (std::ranges::find(settings, setting) == settings.end()) {
      settings.push_back(std::move(setting));
    }
  }
  return settings;
}

}  // namespace

// Row bounds make a batch a quarter slower. They cut less than that if all pieces differ and there
// is next to no slack.
Techniques sweep_techniques(const Problem& problem, Techniques allowed) {
  if ((allowed & kBatches) == 0 || !suits_batch_sweep(problem) ||
      vector_paths().back() == VectorPath::portable) {
    return allowed & ~kBatches;
  }
  const bool rows_pay = problem.slack() > 2 || has_copies(problem);
  return rows_pay ? allowed : allowed & ~kRowBounds;
}

// A waiting slot has to fix its idle height first, so laziness pays less the more slack there is.
std::vector<std::vector<std::int64_t>> sweep_settings(const Problem& problem) {
  return settings_with(problem,
                       problem.height * 2 / 7 + std::min<Area>(problem.slack(), problem.height) / 3,
                       {{0.55, 1, 2.5, 0.5},
                        {0.35, 1, 1, 0.5},
                        {1, 1, 2.5, 0.5},
                        {0.6, 1, 1.5, 1},
                        {0.6, 1, 1.5, 0}});
}

// Any number of slots can wait here, so all do that are higher than the mean piece.
std::vector<std::vector<std::int64_t>> batch_settings(const Problem& problem) {
  Area heights = 0;
  for (const Kind& kind : problem.kinds)
    heights += (kind.turns ? (kind.width + kind.height) / 2 : kind.height) * kind.count;
  return settings_with(problem, heights / problem.piece_count() + problem.slack() / 2,
                       {{0.35, 1, 4, 0.5},
                        {0.35, 1, 4, 1},
                        {0.35, 1, 4, 0},
                        {has_copies(problem) ? 0.7 : 0.35, 1, 4, 0.5}});
}

std::unique_ptr<Tree> make_sweep_tree(const Problem& problem, const Plan& plan) {
  const auto is_density = [](std::int64_t value) {
    return value >= 0 && value <= LightHalf::kWasteDensity;
  };
  if (plan.parameters.size() != problem.kinds.size() + 1 ||
      !std::all_of(plan.parameters.begin() + 1, plan.parameters.end(), is_density)) {
    throw InputError("the stored weights do not suit the instance");
  }
  const LightHalf light_half = light_half_of(problem, plan);
  std::vector<Shape> shapes = shapes_of(problem);
  std::unique_ptr<Tree> first_axis;
  const bool batched = is_batched(problem, plan);
  if (batched || suits_lazy_sweep(problem)) {
    std::ranges::sort(shapes, {}, [](const Shape& shape) {
      return std::tuple{shape.width, shape.height, shape.kind};
    });
    const Length eager_up_to = (plan.techniques & kLazyColumns) != 0
                                   ? std::clamp<Length>(plan.parameters[0], 0, problem.height)
                                   : problem.height;
    first_axis = batched
                     ? make_batch_sweep(problem, shapes, light_half, eager_up_to, plan.techniques,
                                        vector_paths().back())
                     : make_lazy_sweep(problem, shapes, light_half, eager_up_to, plan.techniques);
  } else {
    std::ranges::sort(shapes, {}, [](const Shape& shape) {
      return std::tuple{-shape.height, -shape.width, shape.kind};
    });
    first_axis = make_plain_sweep(problem, std::move(shapes), light_half, plan.techniques);
  }
  return with_second_axis(std::move(first_axis), problem, plan.techniques);
}

std::optional<Layout> cut_mirror_image(const Problem& problem, const Plan& plan, Layout layout) {
  for (Spot& spot : layout) spot.x = problem.width - spot.x - shape_at(problem, spot).width;
  if (!light_half_of(problem, plan).cuts(problem, layout)) return std::nullopt;
  return layout;
}

Pace sweep_pace(const Problem& problem, const Plan& plan) {
  if (is_batched(problem, plan)) return batch_pace(vector_paths().back(), plan.techniques);
  const double stacking = std::max(0.0, static_cast<double>(problem.piece_count()) - 64);
  if (!suits_lazy_sweep(problem))
    return {stacking + 50 + 4 * static_cast<double>(problem.kinds.size())};
  return {stacking +
          (std::max(problem.width, problem.height) <= DenseRuler::kLongestSide ? 55 : 150)};
}

}  // namespace snug
