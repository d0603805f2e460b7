// A file's bytes, kept so that each call can read them as the program would for that command.
#pragma once

#include <string>

#include "app/command_line/instance_options.hpp"

namespace snug::python {

/// `chosen` gives the format and the worksheet, and may insist on `as_sheet`. The rest of the
/// options comes with each use. Several threads may use it at once.
app::InstanceReader file_reader(std::string bytes, std::string name, app::ReadOptions chosen);

}  // namespace snug::python
