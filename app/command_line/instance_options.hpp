// The instance that a command line describes. Every fault throws InputError.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "app/command_line/arguments.hpp"
#include "app/input/common/source.hpp"
#include "snug/snug.hpp"

namespace snug::app {

/// The last operand, or nothing if --pieces stands in for it. `before` names an operand before it.
std::optional<std::string> instance_path(const Arguments& arguments, std::string_view before = {});

/// What the input says beyond its instance.
struct LoadRemarks {
  std::string advice{};  ///< If it may have been meant another way round: what to say of a misfit.
  std::string unit{};    ///< Also one that only a cut list names, which the instance leaves out.
  bool length_along_height = false;  ///< As in ReadRemarks.
};

/// Gives the instance as the input has it, before the options are applied.
using InstanceReader = std::function<Instance(const ReadOptions&, ReadRemarks&)>;

/// For the file, or without one for --pieces. It refers to `arguments`.
InstanceReader reader_for(const Arguments& arguments, const std::optional<std::string>& path);

/// The instance that `read` gives, with the options applied, in the unit of the box.
/// The goal decides whether values are read, and whether materials are kept apart.
Instance load_instance(const Arguments& arguments, const InstanceReader& read,
                       Goal goal = Goal::solve, LoadRemarks* load_remarks = nullptr);

/// Applies --box, --sheet, --width, --rotate, --gap, --guillotine, --margin and --block to an
/// instance that keeps its unit.
void override_instance(const Arguments& arguments, Instance& instance);

void require_box(const Instance& instance, Goal goal = Goal::solve);

/// Whether the two have the same search. Labels do not bear on it, nor do materials in one box, and
/// a later release may read more of them from the same file.
bool is_same_problem(Instance one, Instance other, Goal goal = Goal::solve);

}  // namespace snug::app
