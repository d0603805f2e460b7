// Figures as people like to read them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "snug/instance.hpp"

namespace snug::app {

/// "1,730,280".
std::string grouped(std::uint64_t whole);

/// "1 node", "2,000 nodes".
std::string counted(std::uint64_t whole, std::string_view noun);

/// "0.50" for two decimals.
std::string fixed(double number, int decimals);

/// Three digits or so: "812", "31.4 million", "2.5e+21".
std::string rough_amount(double amount);

/// "0.31 ms", "4.2 s", "12.0 min", "3.5 h", "41.0 days", "2.0 years".
std::string rough_duration(double seconds);

/// "33 x 32".
std::string size_text(const Number& width, const Number& height);

/// Lines whose cells, of ASCII text, are aligned to the right. A cell beyond the first row's
/// length is free text.
std::string table(const std::vector<std::vector<std::string>>& rows);

}  // namespace snug::app
