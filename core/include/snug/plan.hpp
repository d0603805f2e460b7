// What fixes the shape of a search tree, and how parts of that tree are named.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string_view>
#include <vector>

namespace snug {

enum class Engine { automatic, valley, sweep, intervals, guillotine };

/// "auto", "valley", "sweep", "intervals" or "guillotine".
std::string_view to_string(Engine engine);
std::optional<Engine> engine_named(std::string_view name);

/// One switch for each technique. None changes a verdict or a count. Checkpoints store these bits,
/// so a value is never reused.
enum Technique : std::uint32_t {
  kRule1 = 1U << 0,        ///< Valley: the pieces that fit must cover the valley's area.
  kRule2 = 1U << 1,        ///< Valley: symmetry breaking.
  kRule3 = 1U << 2,        ///< Valley: inferred bounding.
  kRule4a = 1U << 3,       ///< Valley: unused rectangle check, for a piece as wide as the valley.
  kRule4b = 1U << 4,       ///< Valley: unused rectangle check, for a narrower piece.
  kLightHalf = 1U << 5,    ///< Sweep: the left half is the lighter one.
  kColumnSums = 1U << 6,   ///< Sweep: a free height must be a sum of heights.
  kLazyColumns = 1U << 7,  ///< Sweep: a column's wide pieces are chosen late.
  kStackOrder = 1U << 8,   ///< Second axis: stacked pieces of one span keep one order.
  kWasteBound = 1U << 9,   ///< Intervals: low columns that the low pieces cannot fill.
  kWallDominance = 1U << 10,  ///< Intervals: a piece near a wall slides to it.
  kMirror = 1U << 11,         ///< Intervals: the largest piece lies towards the left.
  kDiagonal = 1U << 12,       ///< Sweep, intervals: the two largest pieces lie side by side.
  kRefusals = 1U << 13,       ///< Before the search: conflicts, subset sums, dual functions.
  kShrinkBox = 1U << 14,      ///< Reduction: the box shrinks to reachable sums.
  kGrowPieces = 1U << 15,     ///< Reduction: pieces grow into space that nothing else can use.
  kSetAside = 1U << 16,       ///< Reduction: pieces that span the box are set aside.
  kCoarseGrid = 1U << 17,     ///< Reduction: a coarser grid on which the same rows fit.
  kUnitsAsSlack = 1U << 18,   ///< Reduction: 1x1 pieces are put in last.
  kFinder = 1U << 19,         ///< Under `auto`, heuristics look for a packing too.
  kRowBounds = 1U << 20,      ///< Sweep: the rows left must be able to hold the pieces left.
  kBatches = 1U << 21,        ///< Sweep: many nodes move at once, one in each lane of a vector.
  kPairSums = 1U << 22,       ///< Sweep: a piece that needs more for its set must have them.
  kSetTables = 1U << 23,      ///< Sweep: a long search looks up whole sets of pieces in tables.
  kTightStack = 1U << 24,     ///< Second axis: a count fills the corner that the fewest pieces fit.
  kDeadEnds = 1U << 25,       ///< Table sweep: nodes without a solution are remembered.
  kTightestFirst = 1U << 26,  ///< Intervals: the piece with least room for its area goes next.
  kFreeStarts = 1U << 27,     ///< Sweep, intervals: obstacles must leave a piece a place.
  kBetterPiece = 1U << 28,    ///< Maximize: a piece is taken only with all that are better.
  kPartsFirst = 1U << 29,     ///< Maximize: no set fits that holds one which does not.
  kPatternBound = 1U << 30,   ///< Sheets: the linear program over all that one sheet can hold.
};

/// A set of Technique bits.
using Techniques = std::uint32_t;
inline constexpr Techniques kAllTechniques = ~Techniques{0};
inline constexpr Techniques kValleyRules = kRule1 | kRule2 | kRule3 | kRule4a | kRule4b;

/// The version of the search trees that this release builds. A new Technique needs no new version.
inline constexpr std::uint32_t kSearchVersion = 5;

/// With the instance, a plan fixes the search tree on every machine.
struct Plan {
  std::uint32_t version = kSearchVersion;
  Engine engine = Engine::automatic;
  bool transposed = false;                 ///< The engine's first axis is the box's height.
  Techniques techniques = kAllTechniques;  ///< snug stores only bits that name a Technique.
  std::vector<std::int64_t> parameters{};  ///< The engine's order and weights.
  std::uint64_t fingerprint = 0;           ///< Of the reduced problem that the engine searches.

  bool operator==(const Plan&) const = default;
};

/// The name of one branch at one level of a tree.
using Choice = std::uint32_t;
inline constexpr Choice kLastChoice = std::numeric_limits<Choice>::max();

/// The branches `first` to `last`, inclusive, of the node that `path` leads to from the root. The
/// default is the whole tree.
struct Subtree {
  std::vector<Choice> path{};
  Choice first = 0;
  Choice last = kLastChoice;

  bool operator==(const Subtree&) const = default;
};

/// A count over a part of a tree. The tallies of disjoint parts add up.
struct Tally {
  std::uint64_t packings = 0;
  std::uint64_t symmetries = 0;  ///< Over those packings, the symmetries that leave each in place.

  bool operator==(const Tally&) const = default;
};

}  // namespace snug
