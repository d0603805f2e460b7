#include "app/commands/verify.hpp"

#include <array>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "app/commands/commands.hpp"
#include "app/commands/search_setup.hpp"
#include "app/input/common/decoding.hpp"
#include "app/input/json/json.hpp"
#include "app/input/json/json_instance.hpp"
#include "app/report/claims.hpp"
#include "app/report/figures.hpp"
#include "app/report/report.hpp"
#include "app/report/summary.hpp"
#include "app/strings/messages.hpp"
#include "app/system/read_file.hpp"

namespace snug::app {
namespace {

struct VerdictForms {
  std::string_view name;
  std::string_view heading;
  ExitStatus status;
};

// In the order of Recheck::Verdict.
constexpr std::array<VerdictForms, 3> kVerdicts{{
    {"confirmed", "Confirmed: ", ExitStatus::success},
    {"contradicted", "Contradicted: it is not true that ", ExitStatus::impossible},
    {"undecided", "Undecided: it is not proved again that ", ExitStatus::undecided},
}};

std::string validity_line(const Instance& instance, const std::optional<Packing>& packing,
                          Goal goal) {
  if (!packing) {
    return "Valid: the conflict names pieces of the instance. --recheck proves again that they do "
           "not fit.\n";
  }
  return "Valid: " + counted(packing->placements.size(), "piece") +
         (goal == Goal::minimize_sheets ? " on " + counted(sheet_count(*packing), "sheet") + " of "
                                        : " in ") +
         size_text(packing->box.width, packing->box.height) +
         (instance.gap == 0 ? "" : ", at least " + instance.gap.to_string() + " apart") +
         (instance.guillotine ? ", freed by " + counted(packing->cuts.size(), "cut") : "") +
         (is_maximizing(goal) ? ", with a value of " + value_of(instance, *packing).to_string()
                              : "") +
         ".\n";
}

std::string claim_text(const Result& claim, Goal goal) {
  if (claim.status == Status::infeasible) {
    if (!claim.conflict.empty()) return "the conflict has no packing";
    return is_maximizing(goal) ? "the fixed pieces clash" : "there is no packing";
  }
  if (is_maximizing(goal)) return "no choice is worth more than " + claim.value.value().to_string();
  if (goal == Goal::minimize_sheets)
    return "the pieces need " + counted(sheet_count(claim.packing.value()), "sheet");
  const Box& box = claim.packing.value().box;
  return "no box is better than " + size_text(box.width, box.height);
}

void require_something_to_check(const Json& report, const std::string& name, bool rechecking) {
  if (report.find("placements")) return;
  const auto status = report.find("status");
  const bool infeasible = status && status->text() == name_of(Status::infeasible);
  if (rechecking ? infeasible : report.find("conflict").has_value()) return;
  if (!rechecking) {
    fail_at(name, 0,
            std::string("there is no packing in it: no \"placements\"") +
                (infeasible ? "; --recheck proves its infeasible again" : ""));
  }
  if (report.find("shards"))
    fail_at(name, 0, "shards alone prove nothing; recheck the report of `snug merge`");
  if (report.find("count"))
    fail_at(name, 0, "a count is not proved again; count with another --engine");
  fail_at(name, 0,
          "there is nothing to prove again: it has no packing, and " +
              (status ? "its status is " + in_quotes(status->text()) : "no status"));
}

Instance with_only(const std::vector<PieceCount>& copies, Instance instance) {
  std::vector<Piece> pieces;
  for (const auto& [index, count] : copies)
    pieces.emplace_back(instance.pieces[index]).count = count;
  instance.pieces = std::move(pieces);
  return instance;
}

Answer answer_of_recheck(const Instance& instance, Goal goal, const Result& claim,
                         const Recheck& second) {
  const VerdictForms& verdict = kVerdicts.at(static_cast<std::size_t>(second.verdict));
  Answer answer{verdict.status};
  answer.report = [&, goal](JsonWriter& json) {
    json.member("valid", second.verdict != Recheck::Verdict::contradicted);
    json.member("recheck", verdict.name).member("method", second.method);
    if (!second.reason.empty()) json.member("reason", second.reason);
    if (second.packing) {
      write_goal(json, goal);
      write_instance(json.key("instance"), instance);
      write_packing(json, instance, *second.packing, goal);
    }
    write_stats(json.key("stats"), second.stats);
  };
  answer.summary = [&, goal](const Terminal&) {
    return std::string(verdict.heading) + claim_text(claim, goal) +
           (instance.guillotine ? ", with guillotine cuts.\n" : ".\n") +
           (second.reason.empty() ? "" : "Reason: " + printable(second.reason) + ".\n") +
           (second.packing ? "For the packing that shows it, use --json, --output or --svg.\n"
                           : "") +
           "Method: " + printable(second.method) + ".\n" + effort_line(second.stats);
  };
  const std::optional<Packing>& shown = second.packing ? second.packing : claim.packing;
  if (shown) answer.show(instance, *shown, goal);
  return answer;
}

}  // namespace

std::string_view name_of(Recheck::Verdict verdict) {
  return kVerdicts.at(static_cast<std::size_t>(verdict)).name;
}

Verification check_report(const Arguments& arguments, std::string_view bytes,
                          const std::string& name) {
  const bool rechecking = arguments.has("recheck");
  const Json report = parse_json(decode_text(bytes, name), name);
  if (const auto format = report.find("format"); format && format->as_whole(1) > kReportFormat) {
    format->fail("this report needs a newer snug");
  }
  require_something_to_check(report, name, rechecking);
  Instance instance = instance_from_json(report.at("instance"));
  const bool promises_cuts = instance.guillotine;
  override_instance(arguments, instance);
  validate(instance);
  const Goal goal = read_goal(report);
  Result claim;
  if (rechecking && report.find("status")) {
    claim = read_result(report, instance);
  } else if (report.find("placements")) {
    claim.packing = read_packing(report, instance);
  }

  std::optional<std::string> fault;
  if (claim.packing && instance.guillotine && !report.find("cuts")) {
    fault = promises_cuts ? R"(its instance is "guillotine", but it has no "cuts")"
                          : supply_cuts(instance, *claim.packing, goal);
  }
  if (!fault) fault = find_report_fault(report, instance, claim.packing);
  const bool claims_proof =
      !fault && (claim.status == Status::infeasible || claim.status == Status::optimal);
  if (claims_proof) {
    if (goal == Goal::solve && claim.status == Status::optimal)
      fail_at(name, 0, "it is called optimal, but has no \"objective\"");
    if (claim.packing && is_maximizing(goal)) claim.value = value_of(instance, *claim.packing);
    if (claim.packing && goal == Goal::minimize_sheets) claim.sheets = sheet_count(*claim.packing);
    // If a conflict does not fit, neither do all pieces, so one proof covers both claims.
    if (!claim.conflict.empty()) instance = with_only(claim.conflict, std::move(instance));
    if (!objective_of(goal) || goal == Goal::minimize_sheets) require_box(instance, goal);
  }
  return {std::move(instance), goal, std::move(claim), std::move(fault), rechecking, claims_proof};
}

void refuse_idle_search_options(const Arguments& arguments) {
  if (arguments.has("recheck")) return;
  for (const std::string option : {"threads", "time-limit", "engine", "seed"}) {
    if (arguments.has(option)) throw InputError("--" + option + " needs --recheck");
  }
}

Answer answer_of(const Verification& checked) {
  const Instance& instance = checked.instance;
  const std::optional<Packing>& packing = checked.claim.packing;
  const std::optional<std::string>& fault = checked.fault;
  if (checked.second)
    return answer_of_recheck(instance, checked.goal, checked.claim, *checked.second);

  // What is left for --recheck is a packing, which is its own proof.
  Answer answer{fault ? ExitStatus::impossible : ExitStatus::success};
  answer.report = [&](JsonWriter& json) {
    json.member("valid", !fault);
    if (fault) json.member("reason", *fault);
  };
  answer.summary = [&](const Terminal&) {
    if (fault) return "Invalid: " + *fault + ".\n";
    std::string line = validity_line(instance, packing, checked.goal);
    if (!checked.rechecking) return line;
    return line +
           (checked.goal == Goal::solve
                ? "A packing is its own proof, so there is nothing to prove again.\n"
                : "It is not called optimal, so nothing is proved again, nor is its bound.\n");
  };
  if (!fault && packing) answer.show(instance, *packing, checked.goal);
  return answer;
}

ExitStatus run_verify(const Arguments& arguments) {
  const std::string path = arguments.operands({"REPORT"}).front();
  refuse_idle_search_options(arguments);
  Outputs outputs(arguments, path);
  Verification checked = check_report(arguments, read_file(path), display_name(path));
  if (checked.needs_second_proof) {
    SearchSetup setup(arguments);
    if (setup.options.on_progress) setup.options.on_progress = ProgressLine(checked.goal);
    checked.second = recheck(checked.instance, checked.goal, checked.claim, setup.options);
  }
  return outputs.deliver(answer_of(checked));
}

}  // namespace snug::app
