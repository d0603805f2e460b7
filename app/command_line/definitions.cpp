#include "app/command_line/definitions.hpp"

#include <algorithm>

namespace snug::app {
namespace {

constexpr OptionEntry kOptions[] = {
    {"pieces", "LIST", "The pieces, in place of FILE: \"1..24 30 2*40 3x2 4*5x7\""},
    {"box", "WxH", "The box, as in 70x70 or 8ftx4ft; overrides the file"},
    {"sheet", "LxW", "As --box, but a cut list's Length and grain run along L"},
    {"width", "W", "The width of the box or strip; overrides the file"},
    {"rotate", "", "Pieces may turn by 90 degrees, unless the file pins them"},
    {"gap", "G", "Saw kerf: at least G between pieces, none at the border"},
    {"guillotine", "", "Saw cuts from edge to edge must free every piece"},
    {"margin", "M", "Every piece stays M from the border; overrides the file"},
    {"block", "X,Y,WxH", "Keep this area free, with no gap to it; may be repeated", true},
    {"unit", "NAME", "The unit of pieces that name none, such as mm or in"},
    {"material", "NAME", "Keep only the pieces of this material"},
    {"worksheet", "NAME", "The worksheet of a workbook, by name or number"},
    {"format", "NAME", "The input's format, if it is not recognised"},
    {"threads", "N", "How many threads search (default: the cores available)"},
    {"time-limit", "SECONDS", "Stop then, and report what is known"},
    {"engine", "NAME", "auto (the default), valley, sweep, intervals or guillotine"},
    {"rules", "LIST", "The valley engine's rules: of 1,2,3,4 (or 4a, 4b), or none"},
    {"seed", "S", "Seeds the randomised parts (default: 0)"},
    {"checkpoint", "FILE", "Save progress there, and go on from it if it exists"},
    {"checkpoint-every", "SECONDS", "How often progress is saved (default: 60)"},
    {"explain", "", "If they do not fit, name a few pieces that already do not"},
    {"unlimited", "", "Any number of copies of each piece that is not fixed"},
    {"recheck", "", "Prove an infeasible or optimal again, by other means"},
    {"count", "", "For the search of `count`, not that of `solve`"},
    {"list", "FILE", "Write every packing there, one JSON object a line"},
    {"repeat", "R", "Take the median of R runs (default: 1)"},
    {"shards", "K", "How many shards to make"},
    {"dir", "DIR", "The folder for the split and its results"},
    {"shard", "I", "The shard to work on, from 0 to K-1"},
    {"json", "", "Print the JSON report in place of the summary"},
    {"output", "FILE", "Write the JSON report there"},
    {"svg", "FILE", "Write a picture there"},
    {"csv", "FILE", "Write the placements there, for a spreadsheet"},
    {"dxf", "FILE", "Write the layout there, for CAD"},
    {"quiet", "", "Show no progress"},
    {"help", "", "Show the help"},
    {"version", "", "Show the version"},
};

}  // namespace

bool CommandEntry::takes(std::string_view option) const {
  return std::ranges::find(options, option) != options.end();
}

std::span<const OptionEntry> all_options() { return kOptions; }

}  // namespace snug::app
