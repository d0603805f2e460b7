// What calls give, each with the instance that its reports need.
#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "app/commands/question.hpp"
#include "app/commands/verify.hpp"
#include "snug/snug.hpp"

namespace snug::python {

/// The result of a search, or one packing of a listing.
struct Report {
  std::shared_ptr<const app::Question> question{};
  Result result{};

  /// It refers to this report.
  app::Answer answer() const;
};

struct Forecast {
  Instance instance{};
  Estimate estimate{};
};

/// From the JSON that a report gave, and the two things that this leaves out.
Report restore_report(std::string_view text, Goal goal, std::string_view unit);

/// The packing that contradicts the claim, or else the valid packing of the report, if any.
std::optional<Report> packing_of(const app::Verification& checked);

}  // namespace snug::python
