// The tree that `solve` or `count` would search, for `estimate` and `split`.
#pragma once

#include <optional>
#include <string>

#include "core/search/job.hpp"
#include "parallel/session.hpp"

namespace snug {

struct Survey {
  std::optional<Job> job;  ///< Missing if a bound refutes the instance.
  std::string refusal;
  Effort estimate = 0;  ///< A first one, or zero.
};

/// Chooses the plan as a search would. It takes the leader so far once the session has used
/// `seconds`.
Survey survey(const Instance& instance, bool counting, Session& session, double seconds);

}  // namespace snug
