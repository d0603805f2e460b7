#include "parallel/decision/counter.hpp"

#include <utility>

#include "core/problem/grid.hpp"

namespace snug {
namespace {

Number unused_area(const Instance& instance) {
  const Box box = box_of(instance);
  Number unused = (box.width - instance.margin * 2) * (box.height - instance.margin * 2);
  if (!instance.blocked.empty()) unused = unused - Grid(instance).blocked_area(box);
  for (const Piece& piece : instance.pieces) {
    const Number area = piece.width * piece.height;
    if (area > unused ||
        area.to_double() * static_cast<double>(piece.count) > 2 * unused.to_double()) {
      return -1;
    }
    unused = unused - area * piece.count;
  }
  return unused;
}

// The grid rounds the box down. What it cuts off is blocked, and has no image at the other side:
// the edge of that image would be on the grid, and so would the box.
unsigned moves_that_the_grid_hides(const Instance& instance, const Problem& problem) {
  if (instance.blocked.empty()) return 0;
  const Grid grid(instance);
  const Box box = box_of(instance);
  return (grid.side(problem.width) != box.width ? Symmetries::kMirrorX : 0U) |
         (grid.side(problem.height) != box.height ? Symmetries::kMirrorY : 0U) |
         (box.width != box.height ? Symmetries::kTranspose : 0U);
}

}  // namespace

Counter::Counter(const Instance& instance, const Problem& problem, OnPacking on_packing)
    : symmetries_(problem, moves_that_the_grid_hides(instance, problem)),
      on_packing_(std::move(on_packing)) {
  check(instance);
}

void Counter::check(const Instance& instance) {
  if (instance.guillotine) throw InputError("packings with guillotine cuts cannot be counted");
  if (instance.gap != 0)
    throw InputError("only perfect packings are counted, and those have no gap");
  if (const Number unused = unused_area(instance); unused > 0) {
    throw InputError(
        "only perfect packings are counted, but the instance has slack: the pieces leave an area "
        "of " +
        unused.to_string() + " free");
  }
}

// A twin is a mirror image of the solution, so as many symmetries leave it unchanged.
void Counter::add(const Job& job, Layout solution) {
  const std::uint64_t packings = job.has_twin(solution) ? 2 : 1;
  const Layout twin = on_packing_ && packings == 2 ? job.twin(solution) : Layout{};
  const Layout layout = job.upright(std::move(solution));
  const Tally found{packings, packings * symmetries_.fixing(layout)};
  const std::scoped_lock lock(mutex_);
  add(found);
  if (!on_packing_) return;
  on_packing_(layout);
  if (packings == 2) on_packing_(twin);
}

void Counter::add_empty_layout() {
  add(Tally{1, symmetries_.order()});
  if (on_packing_) on_packing_({});
}

void Counter::add(const Tally& tally) {
  if (__builtin_add_overflow(tally_.packings, tally.packings, &tally_.packings) ||
      __builtin_add_overflow(tally_.symmetries, tally.symmetries, &tally_.symmetries)) {
    throw InputError("the count does not fit in 64 bits");
  }
}

void Counter::conclude(Result& result) const {
  result.count = tally_.packings;
  result.distinct = tally_.symmetries / symmetries_.order();
  result.status = tally_.packings == 0 ? Status::infeasible : Status::feasible;
  if (tally_.packings != 0) result.reason.clear();
}

}  // namespace snug
