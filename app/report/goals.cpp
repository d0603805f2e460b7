#include "app/report/goals.hpp"

#include <algorithm>
#include <array>

namespace snug::app {
namespace {

struct ObjectiveFacts {
  std::string_view name;
  Goal goal;
  std::string_view measure;
};

// In the order of Objective.
constexpr std::array<ObjectiveFacts, 4> kObjectives{{
    {"square", Goal::minimize_square, "side"},
    {"height", Goal::minimize_height, "height"},
    {"area", Goal::minimize_area, "area"},
    {"sheets", Goal::minimize_sheets, "number of sheets"},
}};

const ObjectiveFacts& facts_of(Objective objective) {
  return kObjectives[static_cast<std::size_t>(objective)];
}

template <typename Fact>
std::optional<Objective> objective_with(Fact ObjectiveFacts::*fact, Fact wanted) {
  const auto* const found = std::ranges::find(kObjectives, wanted, fact);
  if (found == kObjectives.end()) return std::nullopt;
  return static_cast<Objective>(found - kObjectives.begin());
}

}  // namespace

std::string_view name_of(Objective objective) { return facts_of(objective).name; }

std::optional<Objective> objective_named(std::string_view name) {
  return objective_with(&ObjectiveFacts::name, name);
}

Goal goal_of(Objective objective) { return facts_of(objective).goal; }

std::optional<Objective> objective_of(Goal goal) {
  return objective_with(&ObjectiveFacts::goal, goal);
}

std::string measure_of(Objective objective) { return std::string(facts_of(objective).measure); }

std::optional<std::string> find_fault(const Instance& instance, const Packing& packing, Goal goal) {
  if (goal == Goal::minimize_sheets) return find_fault_in_sheets(instance, packing);
  if (!is_maximizing(goal)) return snug::find_fault(instance, packing);
  return find_fault_in_choice(instance, packing, goal == Goal::maximize_unlimited);
}

}  // namespace snug::app
