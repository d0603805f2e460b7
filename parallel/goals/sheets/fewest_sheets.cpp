// Each material is a problem of its own, and the one that has had the least effort goes next.
#include "parallel/goals/sheets/fewest_sheets.hpp"

#include <algorithm>
#include <memory>
#include <stdexcept>
#include <utility>

#include "core/sheets/material.hpp"
#include "parallel/decision/checkpoints.hpp"
#include "parallel/goals/sheets/material_search.hpp"

namespace snug {
namespace {

using Materials = std::vector<std::unique_ptr<Material>>;

// For the tables of all long searches together, unless the options say otherwise. A material has
// two such searches. More lets each go further before it has to do without.
constexpr std::uint64_t kTableBytes = 440'000'000;

class SheetMinimizer {
 public:
  /// The options are those of the context.
  SheetMinimizer(const Instance& instance, const Materials& materials, Checkpoint state,
                 Options& options, RunContext& context)
      : instance_(instance),
        materials_(materials),
        state_(std::move(state)),
        options_(options),
        table_bytes_(options.memory.value_or(kTableBytes)),
        context_(context) {}

  Result run() {
    start();
    while (MaterialSearch* const search = context_.stopped() ? nullptr : next_search()) {
      share_memory(
          std::ranges::count_if(searches_, [](const auto& one) { return !one->is_proved(); }));
      search->advance();
      report();
    }
    state_.finished = lower_bound() == count();
    for (const std::unique_ptr<MaterialSearch>& search : searches_) search->drop_heuristics();
    save();
    return std::move(state_.result);
  }

 private:
  void share_memory(std::size_t materials) {
    options_.memory = table_bytes_ / 2 / std::max<std::size_t>(1, materials);
  }

  void start() {
    share_memory(materials_.size());
    std::optional<Packing> earlier = std::exchange(state_.result.packing, std::nullopt);
    if (earlier) std::ranges::stable_sort(earlier->placements, {}, &Placement::piece);
    if (!state_.materials.empty() && state_.materials.size() != materials_.size())
      throw InputError("the stored search is not one of this instance");
    const auto stopped = [&] { return context_.stopped_after_grace(); };
    for (const std::unique_ptr<Material>& material : materials_) {
      std::optional<SheetProof> proof;
      if (!state_.materials.empty()) proof = state_.materials[searches_.size()];
      searches_.push_back(std::make_unique<MaterialSearch>(
          material->problem(),
          earlier ? material->sheets_in(earlier->placements)
                  : pack_sheets_greedily(material->problem(), stopped),
          proof, context_, materials_.size()));
    }
  }

  MaterialSearch* next_search() const {
    MaterialSearch* next = nullptr;
    for (const std::unique_ptr<MaterialSearch>& search : searches_) {
      if (!search->is_done() && (next == nullptr || search->spent() < next->spent()))
        next = search.get();
    }
    return next;
  }

  std::size_t count() const {
    std::size_t sum = 0;
    for (const auto& search : searches_) sum += search->sheets().size();
    return sum;
  }

  std::size_t lower_bound() const {
    std::size_t sum = 0;
    for (const auto& search : searches_) {
      if (search->lower_bound() > search->sheets().size())
        throw std::logic_error("a packing has fewer sheets than its lower bound");
      sum += search->lower_bound();
    }
    return sum;
  }

  Packing verified_packing() const {
    Packing packing{box_of(instance_)};
    std::size_t sheets = 0;
    for (std::size_t index = 0; index < materials_.size(); ++index) {
      materials_[index]->append(searches_[index]->sheets(), sheets, packing);
      sheets += searches_[index]->sheets().size();
    }
    if (const auto fault = find_fault_in_sheets(instance_, packing))
      throw std::logic_error("the verifier rejected a packing: " + *fault);
    return packing;
  }

  void report() {
    if (context_.checkpoint_due()) {
      save();
      context_.checkpoint_taken();
    }
    if (context_.progress_due())
      context_.report({.lower_bound = lower_bound(), .upper_bound = count()});
  }

  void save() {
    const bool proved = lower_bound() == count();
    state_.result.packing.reset();  // So that a large one is not held twice.
    state_.result = {.status = proved ? Status::optimal : Status::feasible,
                     .reason = proved ? "" : context_.stop_reason(),
                     .packing = verified_packing(),
                     .lower_bound = lower_bound(),
                     .stats = context_.stats(),
                     .sheets = count()};
    state_.result.stats.engine = state_.result.stats.nodes > 0 ? "selection" : "bounds";
    if (!context_.options().on_checkpoint) return;
    state_.materials.clear();
    for (const std::unique_ptr<MaterialSearch>& search : searches_) {
      if (!state_.finished) state_.materials.push_back(search->proof());
    }
    hand_over(state_, context_.options());
  }

  const Instance& instance_;
  const Materials& materials_;
  Checkpoint state_;
  Options& options_;
  std::uint64_t table_bytes_;
  RunContext& context_;
  std::vector<std::unique_ptr<MaterialSearch>> searches_;  // By material.
};

}  // namespace

Result minimize_sheets(const Instance& instance, const Options& options) {
  Options for_sets = options_for_sets(options);
  Checkpoint state = starting_point(instance, Goal::minimize_sheets, options);
  if (state.finished) return state.result;
  RunContext context(for_sets, state.result.stats);
  const Materials materials = materials_of(instance);
  std::string misfits;
  for (const std::unique_ptr<Material>& material : materials) {
    if (const auto reason = material->find_misfits())
      misfits += (misfits.empty() ? "" : "; ") + *reason;
  }
  if (!misfits.empty()) return refuse(std::move(state), std::move(misfits), context);
  return SheetMinimizer(instance, materials, std::move(state), for_sets, context).run();
}

}  // namespace snug
