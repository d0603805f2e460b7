#include "app/python/outcomes.hpp"

#include <string>
#include <utility>

#include "app/input/json/json_instance.hpp"
#include "app/report/report.hpp"

namespace snug::python {

app::Answer Report::answer() const {
  return app::answer_of(question->instance, result, question->goal, question->remarks.unit);
}

Report restore_report(std::string_view text, Goal goal, std::string_view unit) {
  const app::Json json = app::parse_json(text, "the pickled result");
  const auto question = std::make_shared<const app::Question>(app::Question{
      app::instance_from_json(json.at("instance")), goal, {.unit = std::string(unit)}});
  return {question, app::read_result(json, question->instance)};
}

std::optional<Report> packing_of(const app::Verification& checked) {
  const bool contradicted = checked.second && checked.second->packing;
  const auto& packing = contradicted ? checked.second->packing : checked.claim.packing;
  if (checked.fault || !packing) return std::nullopt;
  Result result{.status = Status::feasible, .packing = packing};
  if (checked.goal != Goal::solve) result.reason = "this packing stands without its bounds";
  if (checked.goal == Goal::minimize_sheets) result.sheets = sheet_count(*packing);
  if (app::is_maximizing(checked.goal)) result.value = value_of(checked.instance, *packing);
  if (checked.goal == Goal::maximize) result.left_out = left_out_of(checked.instance, *packing);
  return Report{
      std::make_shared<const app::Question>(app::Question{checked.instance, checked.goal}),
      std::move(result)};
}

}  // namespace snug::python
