// The finder, on all threads.
#pragma once

#include <optional>
#include <vector>

#include "core/finder/finder.hpp"
#include "parallel/session.hpp"

namespace snug {

class Scouts {
 public:
  Scouts(Problem problem, Session& session, std::uint64_t seed);

  /// Spends about this effort, over all threads, and goes on from there at the next call.
  std::optional<Layout> run(Effort effort);

 private:
  Problem problem_;
  Session& session_;
  std::uint64_t seed_;
  std::vector<std::optional<Finder>> finders_;
};

}  // namespace snug
