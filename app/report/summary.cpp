#include "app/report/summary.hpp"

#include <algorithm>
#include <cstdint>
#include <vector>

#include "app/picture/terminal.hpp"
#include "app/report/figures.hpp"
#include "app/report/goals.hpp"
#include "app/report/piece_tables.hpp"
#include "app/report/sheet_list.hpp"
#include "app/report/verdict.hpp"

namespace snug::app {
namespace {

bool is_fixed(const Piece& piece) { return piece.position.has_value(); }

std::string obstacles_line(const Instance& instance, Goal goal) {
  std::vector<std::string> parts;
  if (instance.margin != 0) parts.push_back("a margin of " + instance.margin.to_string());
  if (!instance.blocked.empty()) parts.push_back(counted(instance.blocked.size(), "blocked area"));
  const auto fixed_pieces = std::ranges::count_if(instance.pieces, is_fixed);
  if (fixed_pieces > 0) parts.push_back(counted(fixed_pieces, "fixed piece"));
  if (parts.empty()) return "";
  std::string text =
      (goal == Goal::minimize_sheets ? "Each sheet has " : "The box has ") + parts[0];
  for (std::size_t index = 1; index < parts.size(); ++index)
    text += (index + 1 < parts.size() ? ", " : " and ") + parts[index];
  return text + ".\n";
}

// A gap is most often the kerf of a saw, so its user should hear if no saw can cut the layout.
std::string sawing_lines(const Instance& instance, const Packing& packing) {
  if (instance.guillotine) {
    return "With guillotine cuts only: " + counted(packing.cuts.size(), "cut") +
           " from edge to edge, which --svg numbers.\n";
  }
  if (instance.gap == 0 || find_cuts(instance, packing)) return "";
  const bool can_ask = instance.blocked.empty() && std::ranges::none_of(instance.pieces, is_fixed);
  return std::string(
             "This layout cannot be sawn: cuts from edge to edge do not free every piece.\n") +
         (can_ask ? "--guillotine asks for one that can.\n" : "");
}

// Blocked areas aside.
bool more_sheets_would_help(const Instance& instance) {
  if (!instance.width || !instance.height) return false;
  const Number width = *instance.width - instance.margin * 2;
  const Number height = *instance.height - instance.margin * 2;
  return std::ranges::all_of(instance.pieces, [&](const Piece& piece) {
    return !is_fixed(piece) &&
           ((piece.width <= width && piece.height <= height) ||
            (instance.may_turn(piece) && piece.height <= width && piece.width <= height));
  });
}

std::string choice_lists(const Instance& instance, const Result& result, const Packing& packing) {
  const std::vector<PieceCount> taken = placed_copies(packing);
  std::string text = taken.empty() ? "" : "\nIn:\n" + piece_table(instance, taken, true);
  if (!result.left_out.empty())
    text += "\nLeft out:\n" + piece_table(instance, result.left_out, true);
  return text;
}

std::string conflict_list(const Instance& instance, const Result& result) {
  std::uint64_t total = 0;
  for (const PieceCount& each : result.conflict) total += each.count;
  std::string text = total == 1 ? "\nThis piece alone does not fit:\n"
                                : "\nThese " + counted(total, "piece") + " alone do not fit:\n";
  text += piece_table(instance, result.conflict, false);
  if (!result.conflict_minimal) return text + "It is not proved that all of them are needed.\n\n";
  return text + (total == 1 ? "\n" : "With any one of them taken out, the others fit.\n\n");
}

}  // namespace

std::string summarize(const Instance& instance, const Result& result, Goal goal,
                      const Terminal& terminal) {
  std::string text = verdict_lines(instance, result, goal);
  if (!instance.unit.empty()) text += "The unit of all lengths is " + instance.unit + ".\n";
  if (instance.unit == "ft") text += "For inches, give the box in those, as in 96x48in.\n";
  text += obstacles_line(instance, goal);
  if (result.packing) text += sawing_lines(instance, *result.packing);
  if (!result.conflict.empty()) text += conflict_list(instance, result);
  if (goal == Goal::solve && result.status == Status::infeasible) {
    if (more_sheets_would_help(instance))
      text += "`snug minimize sheets` finds the fewest such boxes that hold them all.\n";
    if (result.conflict.empty())
      text += "`snug maximize` finds what fits, and `snug solve --explain` what is in the way.\n";
  }
  if (result.packing && is_maximizing(goal))
    text += choice_lists(instance, result, *result.packing);
  if (result.packing && goal == Goal::minimize_sheets) {
    text += sheet_list(instance, *result.packing, terminal);
  } else if (result.packing && !result.packing->placements.empty()) {
    const std::string drawing =
        draw_packing(instance, *result.packing, terminal.columns, terminal.colour);
    if (!drawing.empty()) text += "\n" + drawing;
    text += "\n" + position_table(instance, *result.packing) + "\n";
  }
  return text + effort_line(result.stats);
}

std::string effort_line(const Stats& stats) {
  std::string text;
  if (!stats.engine.empty()) {
    text = "Engine " + stats.engine + (stats.axis.empty() ? "" : " along " + stats.axis) + ", ";
  }
  return text + counted(stats.threads, "thread") + ", " + counted(stats.nodes, "node") + ", " +
         rough_duration(stats.seconds) + ".\n";
}

}  // namespace snug::app
