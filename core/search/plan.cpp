#include "snug/plan.hpp"

#include <array>

namespace snug {
namespace {
constexpr std::array<std::string_view, 5> kEngineNames{"auto", "valley", "sweep", "intervals",
                                                       "guillotine"};
}

std::string_view to_string(Engine engine) { return kEngineNames[static_cast<std::size_t>(engine)]; }

std::optional<Engine> engine_named(std::string_view name) {
  for (std::size_t index = 0; index < kEngineNames.size(); ++index) {
    if (kEngineNames[index] == name) return static_cast<Engine>(index);
  }
  return std::nullopt;
}

}  // namespace snug
