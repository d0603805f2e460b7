#include "app/command_line/catalogue.hpp"

#include <algorithm>
#include <initializer_list>

#include "app/commands/commands.hpp"

namespace snug::app {
namespace {

using Names = std::vector<std::string_view>;

constexpr OptionEntry kOptions[] = {
    {"pieces", "LIST", "The pieces, in place of FILE: \"1..24 30 2*40 3x2 4*5x7\""},
    {"box", "WxH", "The box; overrides the file"},
    {"width", "W", "The width of the box or strip; overrides the file"},
    {"rotate", "", "Pieces may turn by 90 degrees, unless the file pins them"},
    {"gap", "G", "Saw kerf: at least G between pieces, none at the border"},
    {"format", "NAME", "The input's format, if it is not recognised"},
    {"threads", "N", "How many threads search (default: the cores available)"},
    {"time-limit", "SECONDS", "Stop then, and report what is known"},
    {"engine", "NAME", "auto (the default), valley, sweep or intervals"},
    {"rules", "LIST", "The valley engine's rules: of 1,2,3,4 (or 4a, 4b), or none"},
    {"seed", "S", "Seeds the randomised parts (default: 0)"},
    {"checkpoint", "FILE", "Save progress there, and go on from it if it exists"},
    {"checkpoint-every", "SECONDS", "How often progress is saved (default: 60)"},
    {"count", "", "For the search of `count`, not that of `solve`"},
    {"list", "FILE", "Write every packing there, one JSON object a line"},
    {"repeat", "R", "Take the median of R runs (default: 1)"},
    {"shards", "K", "How many shards to make"},
    {"dir", "DIR", "The folder for the split and its results"},
    {"shard", "I", "The shard to work on, from 0 to K-1"},
    {"json", "", "Print the JSON report in place of the summary"},
    {"output", "FILE", "Write the JSON report there"},
    {"svg", "FILE", "Write a picture there"},
    {"quiet", "", "Show no progress"},
    {"help", "", "Show the help"},
    {"version", "", "Show the version"},
};

Names joined(std::initializer_list<Names> groups) {
  Names names{"json", "output", "quiet", "help"};
  for (const Names& group : groups) names.insert(names.end(), group.begin(), group.end());
  return names;
}

std::vector<CommandEntry> make_commands() {
  const Names input{"pieces", "box", "width", "rotate", "format"};
  const Names search{"threads", "time-limit", "engine", "rules", "seed"};
  const Names saving{"checkpoint", "checkpoint-every"};
  return {
      {"solve", "FILE", "Do the pieces fit in the box, and where?",
       joined({input, search, saving, {"gap", "svg"}}),
       "Finds a packing, or proves that there is none.\n",
       "  snug solve --pieces 1..24 --box 70x70\n"
       "  snug solve cuts.csv --box 2440x1220 --rotate --gap 3 --svg sheet.svg\n",
       run_solve},
      {"minimize", "square|height|area FILE", "The smallest box that holds the pieces",
       joined({input, search, saving, {"gap", "svg"}}),
       "Finds the smallest square, the lowest strip of the box's width, or the box of\n"
       "least area. When stopped, it reports the best box so far and a lower bound.\n",
       "  snug minimize square --pieces 1..17\n"
       "  snug minimize height cuts.csv --width 1220 --time-limit 10\n",
       run_minimize},
      {"count", "FILE", "How many perfect packings are there?",
       joined({input, search, saving, {"list"}}),
       "The pieces must fill the box exactly. Equal pieces are interchangeable.\n",
       "  snug count --pieces '18*1x2' --box 6x6 --rotate --list tilings.jsonl\n", run_count},
      {"estimate", "FILE", "How long would a full search take?",
       joined({input, search, {"gap", "count"}}),
       "Samples the search tree for a few seconds. A longer --time-limit buys a better\n"
       "estimate.\n",
       "  snug estimate --pieces 1..38 --box 138x138\n", run_estimate},
      {"verify", "REPORT", "Is the packing in this report valid?",
       joined({{"box", "width", "rotate", "gap", "svg"}}),
       "Checks the packing against the report's instance, with no search. The options\n"
       "override that instance.\n",
       "  snug verify report.json --gap 3\n", run_verify},
      {"generate", "FAMILY N", "Print an instance of a known family",
       joined({{"box", "rotate", "seed"}}),
       "FAMILY is squares, almost-squares, harmonic, partridge, cut or coprime. The\n"
       "instance is JSON.\n",
       "  snug generate cut 30 --box 50x40 --seed 7 | snug solve -\n", run_generate},
      {"speedup", "FILE", "Time a search on several thread counts",
       joined({input, search, {"gap", "repeat", "svg"}}),
       "Here --threads takes a list (default: 1, 2, 4 and so on, up to the cores\n"
       "available), and --svg plots the speedup.\n",
       "  snug speedup --pieces 1..20 --box 48x60 --engine valley --threads 1,2,4\n", run_speedup},
      {"split", "FILE --shards K --dir DIR", "Cut a search into independent shards",
       joined({input, search, {"gap", "count", "shards", "dir"}}),
       "Run every shard with `snug work`, on any machines that share DIR, and then\n"
       "`snug merge`. An earlier split in DIR is never overwritten.\n",
       "  snug split --pieces 1..34 --box 117x117 --shards 64 --dir proof\n", run_split},
      {"work", "DIR --shard I", "Run one shard, and store its result in DIR",
       joined({{"shard", "threads", "time-limit", "seed", "checkpoint-every"}}),
       "A shard saves its own progress, and is safe to run twice. It ends early when\n"
       "another shard has found a packing.\n",
       "  snug work proof --shard 0\n", run_work},
      {"merge", "DIR", "One report from the shards' results", joined({{"svg"}}),
       "It names the shards that are still missing.\n", "  snug merge proof --output proof.json\n",
       run_merge},
  };
}

}  // namespace

bool CommandEntry::takes(std::string_view option) const {
  return std::ranges::find(options, option) != options.end();
}

std::span<const OptionEntry> all_options() { return kOptions; }

std::span<const CommandEntry> all_commands() {
  static const std::vector<CommandEntry> commands = make_commands();
  return commands;
}

}  // namespace snug::app
