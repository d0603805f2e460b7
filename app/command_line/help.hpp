// The text of --help.
#pragma once

#include <string>

#include "app/command_line/catalogue.hpp"

namespace snug::app {

std::string general_help();
std::string command_help(const CommandEntry& command);

}  // namespace snug::app
