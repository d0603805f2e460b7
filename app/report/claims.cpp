#include "app/report/claims.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "app/report/figures.hpp"
#include "app/report/report.hpp"

namespace snug::app {
namespace {

bool has_status(const Json& report, Status status) {
  const auto stated = report.find("status");
  return stated && stated->text() == name_of(status);
}

// The instance in a report of `minimize` lacks the sides that were sought, so they are free here.
std::optional<std::string> find_box_fault(Goal goal, const Instance& instance, const Box& box) {
  const std::string the_box = "the box " + size_text(box.width, box.height);
  if (instance.width && box.width > *instance.width) {
    return the_box + " is wider than the instance's " + instance.width->to_string();
  }
  if (instance.height && box.height > *instance.height) {
    return the_box + " is higher than the instance's " + instance.height->to_string();
  }
  if (goal == Goal::minimize_square && box.width != box.height) {
    return the_box + " is not a square";
  }
  return std::nullopt;
}

std::optional<std::string> find_label_fault(const Json& report, const Instance& instance,
                                            const Packing& packing) {
  const auto placements = report.at("placements").items();
  for (std::size_t index = 0; index < placements.size(); ++index) {
    const auto label = placements[index].find("label");
    const std::size_t piece = packing.placements[index].piece;
    if (label && label->text() != instance.pieces[piece].label) {
      return "placement " + std::to_string(index) + " does not have the label of piece " +
             std::to_string(piece);
    }
  }
  return std::nullopt;
}

std::optional<std::string> find_value_fault(const Json& report, const Number& value) {
  const std::string worth = "the placed pieces are worth " + value.to_string();
  if (const auto stated = report.find("value"); stated && stated->as_number() != value)
    return "the value is " + stated->as_number().to_string() + ", but " + worth;
  const auto stated = report.find("upper_bound");
  if (!stated) return std::nullopt;
  const Number bound = stated->as_number();
  if (bound < value) return "the upper bound is " + bound.to_string() + ", but " + worth;
  if (bound > value && has_status(report, Status::optimal))
    return "it is called optimal, but the upper bound is " + bound.to_string() + " and " + worth;
  return std::nullopt;
}

std::optional<std::string> find_sheets_fault(const Json& report, const Packing& packing,
                                             Goal goal) {
  const std::size_t sheets = sheet_count(packing);
  const std::string lie_on = "the pieces lie on " + counted(sheets, "sheet");
  if (const auto stated = report.find("sheets"); stated && stated->as_whole() != sheets)
    return "sheets is " + std::to_string(stated->as_whole()) + ", but " + lie_on;
  const auto stated = report.find("lower_bound");
  if (!stated || goal != Goal::minimize_sheets) return std::nullopt;
  const Number bound = stated->as_number();
  if (bound > sheets) return "the lower bound is " + bound.to_string() + ", but " + lie_on;
  if (bound < sheets && has_status(report, Status::optimal))
    return "it is called optimal, but the lower bound is " + bound.to_string() + " and " + lie_on;
  return std::nullopt;
}

// Each piece may be named once, with at least one copy and at most all of them.
std::optional<std::string> find_list_fault(const Json& list, const Instance& instance) {
  std::vector<bool> named(instance.pieces.size());
  for (const auto& [piece, count] : read_piece_counts(list)) {
    const std::string names = std::string(list.key()) + " names piece " + std::to_string(piece);
    if (piece >= named.size()) return names + ", which does not exist";
    if (named[piece]) return names + " twice";
    named[piece] = true;
    if (count == 0 || count > instance.pieces[piece].count) {
      return names + " with " + std::to_string(count) + " copies, but its count is " +
             std::to_string(instance.pieces[piece].count);
    }
  }
  return std::nullopt;
}

std::optional<std::string> find_left_out_fault(const Json& list, const Instance& instance,
                                               const Packing& packing, Goal goal) {
  if (auto fault = find_list_fault(list, instance)) return fault;
  std::vector<std::uint64_t> stated(instance.pieces.size());
  std::vector<std::uint64_t> actual(instance.pieces.size());
  for (const auto& [piece, count] : read_piece_counts(list)) stated[piece] = count;
  if (goal != Goal::maximize_unlimited) {
    for (const auto& [piece, count] : left_out_of(instance, packing)) actual[piece] = count;
  }
  const auto [wrong, right] = std::ranges::mismatch(stated, actual);
  if (wrong == stated.end()) return std::nullopt;
  return "left_out has " + std::to_string(*wrong) + " of piece " +
         std::to_string(wrong - stated.begin()) + ", but should have " + std::to_string(*right);
}

std::optional<std::string> find_packing_fault(const Json& report, const Instance& instance,
                                              const Packing& packing) {
  const Goal goal = read_goal(report);
  auto fault = find_box_fault(goal, instance, packing.box);
  if (!fault) fault = find_fault(instance, packing, goal);
  if (!fault) fault = find_sheets_fault(report, packing, goal);
  if (!fault) fault = find_label_fault(report, instance, packing);
  if (!fault && is_maximizing(goal)) fault = find_value_fault(report, value_of(instance, packing));
  if (const auto left_out = report.find("left_out"); left_out && !fault)
    fault = find_left_out_fault(*left_out, instance, packing, goal);
  if (!fault && has_status(report, Status::infeasible))
    return "it is called infeasible, but holds a valid packing";
  return fault;
}

}  // namespace

std::optional<std::string> find_report_fault(const Json& report, const Instance& instance,
                                             const std::optional<Packing>& packing) {
  if (packing) {
    if (auto fault = find_packing_fault(report, instance, *packing)) return fault;
  }
  const auto conflict = report.find("conflict");
  if (!conflict) return std::nullopt;
  if (!has_status(report, Status::infeasible)) return "it has a conflict, but is not infeasible";
  if (conflict->items().empty()) return "conflict names no piece";
  return find_list_fault(*conflict, instance);
}

std::optional<std::string> supply_cuts(const Instance& instance, Packing& packing, Goal goal) {
  Instance without_rule = instance;
  without_rule.guillotine = false;
  if (auto fault = find_fault(without_rule, packing, goal)) return fault;
  std::optional<std::vector<Cut>> cuts = find_cuts(instance, packing);
  if (!cuts) return "no cuts from edge to edge free every piece";
  packing.cuts = std::move(*cuts);
  return std::nullopt;
}

}  // namespace snug::app
