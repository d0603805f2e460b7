// The parts of a JSON report, written and read back. Checkpoints and shards use them too.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "app/input/json/json.hpp"
#include "app/report/goals.hpp"
#include "app/report/json_writer.hpp"
#include "snug/snug.hpp"

namespace snug::app {

inline constexpr std::uint64_t kReportFormat = 1;

std::string_view name_of(Status status);

/// An open object that holds the format's number.
JsonWriter begin_report();

/// These write one value.
void write_instance(JsonWriter& json, const Instance& instance);
void write_box(JsonWriter& json, const Box& box);
void write_stats(JsonWriter& json, const Stats& stats);

/// These write members of an open object: `objective` and `unlimited`, if the goal has them; `box`,
/// `placements` and `cuts`; `status` to `stats`; all of a search's report after `format`.
void write_goal(JsonWriter& json, Goal goal);
void write_packing(JsonWriter& json, const Instance& instance, const Packing& packing, Goal goal);
void write_result(JsonWriter& json, const Instance& instance, const Result& result, Goal goal);
void write_report(JsonWriter& json, const Instance& instance, const Result& result, Goal goal);

/// Of a report. That of `count` reads as one of `solve`.
Goal read_goal(const Json& json);
std::vector<PieceCount> read_piece_counts(const Json& json);
Box read_box(const Json& json);
Stats read_stats(const Json& json);
/// From the members `box`, `placements` and `cuts` of `json`. It does not judge the packing.
Packing read_packing(const Json& json, const Instance& instance);
Result read_result(const Json& json, const Instance& instance);

}  // namespace snug::app
