// Where a command's answer goes: standard output, --output, --svg, --csv and --dxf.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "app/command_line/arguments.hpp"
#include "app/command_line/exit_status.hpp"
#include "app/report/json_writer.hpp"
#include "app/system/console.hpp"
#include "snug/snug.hpp"

namespace snug::app {

/// The options that name a file for a form of the answer.
inline constexpr std::array<const char*, 4> kAnswerOptions{"output", "svg", "csv", "dxf"};

/// An answer in each of its forms. Only those that are asked for get made.
struct Answer {
  ExitStatus status = ExitStatus::success;
  std::function<void(JsonWriter&)> report{};  ///< Writes the members after `format`.
  std::function<std::string(const Terminal&)> summary{};
  std::function<std::string()> picture{};  ///< Empty if there is nothing to draw.
  std::function<std::string()> csv{};      ///< Empty if there is no packing.
  std::function<std::string()> dxf{};

  /// Sets the three forms of a packing. They refer to the arguments. `unit` is for an instance that
  /// names none.
  void show(const Instance& instance, const Packing& packing, Goal goal,
            std::string_view unit = {});
  /// The whole JSON report.
  std::string report_text() const;
};

/// The answer of a search. It refers to its arguments.
Answer answer_of(const Instance& instance, const Result& result, Goal goal,
                 std::string_view unit = {});

class Outputs {
 public:
  /// Throws InputError if a file that the options name cannot be written, or is also the input or
  /// another output. It changes no file.
  Outputs(const Arguments& arguments, const std::optional<std::string>& input);

  /// Runs `write`. If that fails it tells the user and returns false; the answer then goes to
  /// standard output as a full report, and the exit status is that of an error.
  bool attempt(const std::function<void()>& write);

  ExitStatus deliver(const Answer& answer);

 private:
  const Arguments& arguments_;
  std::string standard_output_owner_{};  // The option that has taken it, if any.
  std::string last_failure_{};
};

}  // namespace snug::app
