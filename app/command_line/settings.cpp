#include "app/command_line/settings.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <limits>
#include <utility>

#include "app/input/common/number_text.hpp"
#include "app/strings/messages.hpp"
#include "app/strings/words.hpp"
#include "app/system/console.hpp"

namespace snug::app {
namespace {

// Thirty years, which a clock that counts nanoseconds in 64 bits can still add to today.
constexpr double kLongestWait = 1e9;

std::vector<std::string_view> comma_separated(std::string_view text) {
  std::vector<std::string_view> items;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(',', start), text.size());
    items.push_back(trim(text.substr(start, end - start)));
    start = end + 1;
  }
  return items;
}

Engine parse_engine(std::string_view text) {
  if (const auto engine = engine_named(text)) return *engine;
  throw InputError("expected auto, valley, sweep, intervals or guillotine, but found " +
                   in_quotes(text));
}

std::optional<std::uint64_t> memory_from_environment() {
  const char* text = std::getenv("SNUG_MEMORY_MB");
  if (text == nullptr || *text == '\0') return std::nullopt;
  try {
    return parse_whole(text, 0, 300'000) * 1'000'000;
  } catch (const InputError& error) {
    throw InputError(std::string("SNUG_MEMORY_MB: ") + error.what());
  }
}

}  // namespace

Options search_options(const Arguments& arguments) {
  Options options;
  if (const auto limit = arguments.parsed("time-limit", parse_not_negative)) {
    options.time_limit = std::min(limit->to_double(), kLongestWait);
  }
  if (const auto interval = arguments.parsed("checkpoint-every", parse_length)) {
    options.checkpoint_every = std::min(interval->to_double(), kLongestWait);
  }
  options.engine = arguments.parsed("engine", parse_engine).value_or(Engine::automatic);
  options.techniques = arguments.parsed("rules", parse_rules).value_or(kAllTechniques);
  if (arguments.has("rules") && options.engine != Engine::valley) {
    tell("--rules only bears on the valley engine, which --engine valley selects");
  }
  options.seed = seed_of(arguments);
  options.memory = memory_from_environment();
  return options;
}

unsigned thread_count(const Arguments& arguments) {
  return static_cast<unsigned>(arguments.whole("threads", 1, kMaxThreads).value_or(0));
}

std::uint64_t seed_of(const Arguments& arguments) {
  return arguments.whole("seed", 0, std::numeric_limits<std::uint64_t>::max()).value_or(0);
}

Techniques parse_rules(std::string_view text) {
  using Rule = std::pair<std::string_view, Techniques>;
  constexpr std::array<Rule, 6> kRules{{{"1", kRule1},
                                        {"2", kRule2},
                                        {"3", kRule3},
                                        {"4", kRule4a | kRule4b},
                                        {"4a", kRule4a},
                                        {"4b", kRule4b}}};
  Techniques techniques = kAllTechniques & ~kValleyRules;
  if (text == "none") return techniques;
  for (const std::string_view name : comma_separated(text)) {
    const auto* const rule = std::ranges::find(kRules, name, &Rule::first);
    if (rule == kRules.end()) {
      throw InputError("expected none, or a list of 1, 2, 3, 4, 4a and 4b, but found " +
                       in_quotes(name));
    }
    techniques |= rule->second;
  }
  return techniques;
}

std::vector<unsigned> parse_thread_counts(std::string_view text) {
  std::vector<unsigned> counts;
  for (const std::string_view item : comma_separated(text)) {
    counts.push_back(static_cast<unsigned>(parse_whole(item, 1, kMaxThreads)));
  }
  return counts;
}

}  // namespace snug::app
