#include "core/heuristics/panel_search.hpp"

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <tuple>
#include <utility>

#include "core/heuristics/features.hpp"

namespace snug::heuristics {
namespace {

/// A move ruins panels, and takes pieces or groups from each: one, and a random share of so many
/// more, rounded down. More change more, but succeed less.
constexpr double kMoreRuined = 2.8;
constexpr double kMoreRuinedIfSingle = 1.6;
constexpr double kMoreRemoved = 4.5;
/// The other panels that a removed piece may go to, and the kinds left over that a move may use.
/// More fit better, but take longer.
constexpr std::size_t kOtherPanels = 16;
constexpr std::size_t kSampledKinds = 100;
/// The largest share that chance adds to a piece's priority, and to how well it fits a room. More
/// varies the moves, but fewer succeed.
constexpr double kOrderNoise = 2;
constexpr double kFitNoise = 4;
/// How often a piece that is left over goes first. More forces small ones in, but large ones out.
constexpr double kInsertChance = 0.25;
/// The highest charge for a piece's area when choosing, in mean worths of that area. A low one
/// favours valuable pieces, and a high one dense pieces.
constexpr double kAreaCharge = 1;
/// How often, when choosing, a kind stops with copies to spare. More mixes kinds, but breaks rows.
constexpr double kStopChance = 0.12;
/// A side counts as half fitting when this share of the piece's length is left free beyond it.
/// Less cares only for exact fits.
constexpr double kNearMiss = 0.01;
/// What it counts to end in line with the neighbours, against filling the room.
constexpr double kFlushWeight = 0.7;
/// The worth of gathering the free area in few panels. More makes room for the pieces left over,
/// but resists trades. It is halved when the second number is the share that is free, and falls on
/// from there, or it would pay to leave pieces out.
constexpr double kGathering = 2;
constexpr double kHalfGathering = 0.05;
/// The most that a move is expected to gain by gathering, in mean worths. Less ends bad moves
/// sooner, and some good ones too.
constexpr double kGatheringHope = 0.1;
/// On a last sheet that should get emptier: the share of its worth that a piece loses, and what a
/// fit counts. More of the first empties it faster, but leaves pieces out for longer.
constexpr double kLastSheetCost = 0.6;
constexpr double kLastSheetFit = 0.1;
/// The moves for each panel until they are drawn anew. Fewer vary them more, but that takes time.
constexpr std::uint64_t kMovesPerPanel = 60;
/// These bound the time of a move.
constexpr std::size_t kMostInserted = 128;
constexpr std::size_t kFullPanel = 512;
/// Free areas are running sums, so a piece is tried on a panel that seems to have only this share.
constexpr double kRoundedArea = 0.999;

bool holds(Sides room, const Kind& kind) {
  return (kind.width <= room[0] && kind.height <= room[1]) ||
         (kind.turns && kind.height <= room[0] && kind.width <= room[1]);
}

// The length of the outline that comes to lie against something, or nearly.
double closeness(const Room& room, Sides sides) {
  double score = 0;
  for (const int axis : {0, 1}) {
    const double near = kNearMiss * real(sides[axis]);
    const double filling = near / (near + real(room.sides[axis] - sides[axis]));
    const double flush = near / (near + real(std::abs(room.flush[axis] - sides[axis])));
    score += real(sides[1 - axis]) * std::max(filling, kFlushWeight * flush);
  }
  return score;
}

}  // namespace

PanelSearch::PanelSearch(const Problem& problem, std::uint64_t seed)
    : problem_(problem), random_(seed), panels_(problem), left_(problem) {
  for (const Kind& kind : problem.kinds) {
    counts_.push_back(kind.count);
    areas_.push_back(real(kind.width) * real(kind.height));
  }
  first_worths_ = areas_;
}

void PanelSearch::set_offer(std::span<const double> worths, std::span<const std::uint32_t> counts) {
  first_worths_.assign(worths.begin(), worths.end());
  for (std::size_t kind = 0; kind < counts_.size(); ++kind)
    counts_[kind] = worths[kind] > 0 ? counts[kind] : 0;
}

std::uint64_t PanelSearch::start(Sheets sheets, const Settings& settings) {
  settings_ = settings;
  worths_ = first_worths_;
  for (std::uint32_t kind = 0; kind < counts_.size(); ++kind) {
    if (left_[kind] != counts_[kind]) left_.set(kind, counts_[kind]);
  }
  placed_count_ = 0;
  worth_ = placed_area_ = 0;
  last_area_ = 0;
  moves_ = moves_until_reopening_ = 0;
  for (Layout& layout : sheets) {
    const bool limited = settings.last_sheet_limit && &layout == &sheets.back();
    std::size_t kept = 0;
    for (const Spot& spot : layout) {
      if (left_[spot.kind] == 0) continue;
      if (limited) {
        const Area area = last_area_ + problem_.kinds[spot.kind].area();
        if (area > *settings.last_sheet_limit) continue;
        last_area_ = area;
      }
      left_.set(spot.kind, left_[spot.kind] - 1);
      worth_ += worths_[spot.kind];
      placed_area_ += areas_[spot.kind];
      layout[kept++] = spot;
    }
    layout.resize(kept);
    placed_count_ += kept;
  }
  panels_.assign(std::move(sheets));
  return 100 + 2 * counts_.size() + 15 * placed_count_;
}

std::uint64_t PanelSearch::advance() {
  effort_ = 0;
  if (!panels_.ready()) {
    effort_ = panels_.divide(random_);
    if (panels_.ready()) measure_panels();
    return effort_;
  }
  if (moves_until_reopening_ == 0) {
    ++moves_;  // So that a search ends even if there is no panel.
    return panels_.reopen(settings_.prefer_cuts, random_);
  }
  --moves_until_reopening_;
  ++moves_;
  const Area last_area = last_area_;
  if (move()) {
    commit();
  } else {
    for (const Change& change : changes_) panels_[change.panel].restore();
    last_area_ = last_area;
  }
  if (settings_.growth > 0 && !left_.empty()) {
    const std::uint32_t kind = left_.draw(random_);
    worths_[kind] += settings_.growth * first_worths_[kind];
  }
  return effort_ + 150;
}

void PanelSearch::measure_panels() {
  free_areas_.clear();
  double free = 0;
  double whole = 0;
  for (std::size_t panel = 0; panel < panels_.size(); ++panel) {
    scratch_.clear();
    panels_[panel].append_to(scratch_);
    free_areas_.push_back(panels_.area_of(panel));
    for (const Spot& spot : scratch_) free_areas_.back() -= areas_[spot.kind];
    effort_ += 20 + 10 * scratch_.size();
    if (is_limited(panel)) continue;
    free += free_areas_.back();
    whole += panels_.area_of(panel);
  }
  gathering_ =
      settings_.choosing || whole == 0 ? 0 : kGathering / (1 + free / (kHalfGathering * whole));
  moves_until_reopening_ = kMovesPerPanel * panels_.size();
}

// Returns whether to keep it.
bool PanelSearch::move() {
  changes_.clear();
  removed_.clear();
  inserted_.clear();
  gain_ = 0;
  ruin();
  const double mean_worth = worth_ / static_cast<double>(std::max<std::size_t>(1, placed_count_));
  const double allowance = -settings_.temperature * mean_worth * quick_log(1 - random_.fraction());
  const double hope = settings_.choosing ? 0 : kGatheringHope * mean_worth;
  const double on_offer = gather_supplies();
  return recreate(gain_ + on_offer + allowance + hope) && gain_ + gathering_gain() + allowance >= 0;
}

// The first panel is the emptier of two.
void PanelSearch::ruin() {
  const double more = panels_.size() == 1 ? kMoreRuinedIfSingle : kMoreRuined;
  const auto count = 1 + static_cast<std::size_t>(random_.fraction() * more);
  for (std::size_t step = 0; step < count; ++step) {
    std::size_t panel = random_.below(panels_.size());
    if (step == 0) {
      const std::size_t other = random_.below(panels_.size());
      if (free_areas_[other] > free_areas_[panel]) panel = other;
    }
    Change& changed = change(panel);
    const std::size_t first = removed_.size();
    const auto pieces = 1 + static_cast<std::size_t>(random_.fraction() * kMoreRemoved);
    effort_ += panels_[panel].remove(pieces, removed_, random_);
    for (std::size_t index = first; index < removed_.size(); ++index)
      account(changed, removed_[index], -1);
  }
  first_other_ = random_.below(panels_.size());
}

// Lists the pieces to place, in order, and returns their worth.
double PanelSearch::gather_supplies() {
  const double noise = kOrderNoise * (random_.fraction() * random_.fraction());
  const double price = settings_.choosing && placed_count_ > 0
                           ? kAreaCharge * random_.fraction() * worth_ / placed_area_
                           : 0;
  double on_offer = 0;
  supplies_.clear();
  const auto add = [&](std::uint32_t kind, std::uint32_t copies, bool removed) {
    const double worth = worths_[kind] * (1 + noise * random_.fraction());
    supplies_.push_back({worth - price * areas_[kind], kind, copies, removed});
    on_offer += worths_[kind] * copies;
  };
  for (const std::uint32_t kind : removed_) add(kind, 1, true);
  const std::size_t first_left = supplies_.size();
  const auto sample = left_.sample(kSampledKinds, random_);
  Sides longest{};
  for (const Change& change : changes_) {
    for (const Room& room : panels_[change.panel].rooms())
      longest = {std::max(longest[0], room.sides[0]), std::max(longest[1], room.sides[1])};
  }
  for (const std::uint32_t kind : sample) {
    if (holds(longest, problem_.kinds[kind])) add(kind, left_[kind], false);
  }
  effort_ += 5 * sample.size();
  if (supplies_.size() > first_left && random_.fraction() < kInsertChance)
    supplies_[first_left + random_.below(supplies_.size() - first_left)].priority =
        std::numeric_limits<double>::max();
  std::ranges::sort(supplies_, [](const Supply& one, const Supply& other) {
    return std::tie(other.priority, one.kind, one.removed) <
           std::tie(one.priority, other.kind, other.removed);
  });
  effort_ += 40 * supplies_.size();
  return on_offer;
}

// Gives up as soon as the pieces that found no room are worth more than is affordable.
bool PanelSearch::recreate(double affordable) {
  for (Supply& supply : supplies_) {
    while (supply.copies > 0 && inserted_.size() < kMostInserted && place(supply)) {
      if (--supply.copies > 0 && settings_.choosing && random_.fraction() < kStopChance) break;
    }
    affordable -= worths_[supply.kind] * supply.copies;
    if (affordable < 0) return false;
  }
  return true;
}

// A piece that was left over seldom fits a panel that has not changed, so it tries none.
bool PanelSearch::place(const Supply& supply) {
  const Kind& kind = problem_.kinds[supply.kind];
  Fit best;
  const std::size_t count = panels_.size();
  if (!supply.removed || count > kOtherPanels) {
    for (const Change& change : changes_) improve_fit(change.panel, kind, best);
  }
  if (supply.removed) {
    effort_ += 6 * std::min(count, kOtherPanels);
    for (std::size_t step = 0, panel = first_other_; step < std::min(count, kOtherPanels); ++step) {
      if (free_areas_[panel] >= kRoundedArea * areas_[supply.kind] ||
          std::ranges::find(changes_, panel, &Change::panel) != changes_.end())
        improve_fit(panel, kind, best);
      if (++panel == count) panel = 0;
    }
  }
  if (best.room == nullptr) return false;
  const Room room = *best.room;
  account(change(best.panel), supply.kind, 1);
  effort_ += panels_[best.panel].insert(room, shape_at(problem_, {supply.kind, best.turned}));
  inserted_.push_back(supply.kind);
  return true;
}

void PanelSearch::improve_fit(std::size_t panel, const Kind& kind, Fit& best) {
  const bool limited = is_limited(panel);
  if (limited && last_area_ + kind.area() > settings_.last_sheet_limit) return;
  const auto rate = [&](const Room& room, Sides sides, bool turned) {
    if (sides[0] > room.sides[0] || sides[1] > room.sides[1]) return;
    if (panels_[panel].piece_count() >= kFullPanel) return;
    const double score = closeness(room, sides) * (1 + kFitNoise * random_.fraction()) *
                         (limited ? kLastSheetFit : 1);
    effort_ += 20;
    if (score > best.score) best = {&room, panel, turned, score};
  };
  const std::vector<Room>& rooms = panels_[panel].rooms();
  for (const Room& room : rooms) {
    rate(room, {kind.width, kind.height}, false);
    if (kind.turns) rate(room, {kind.height, kind.width}, true);
  }
  effort_ += 8 + 4 * rooms.size();
}

PanelSearch::Change& PanelSearch::change(std::size_t panel) {
  const auto known = std::ranges::find(changes_, panel, &Change::panel);
  if (known != changes_.end()) return *known;
  panels_[panel].save();
  effort_ += 50 + 2 * panels_[panel].piece_count();
  changes_.push_back({panel, 0});
  return changes_.back();
}

// A piece comes to a panel, or with a negative sign leaves it.
void PanelSearch::account(Change& change, std::uint32_t kind, int sign) {
  change.area += sign * areas_[kind];
  gain_ += sign * worths_[kind];
  if (!is_limited(change.panel)) return;
  gain_ -= sign * kLastSheetCost * first_worths_[kind];
  last_area_ += sign * problem_.kinds[kind].area();
}

// The sum of the squares of the free areas grows as they gather.
double PanelSearch::gathering_gain() const {
  double gain = 0;
  for (const Change& change : changes_) {
    if (is_limited(change.panel)) continue;
    gain +=
        change.area * (change.area - 2 * free_areas_[change.panel]) / panels_.area_of(change.panel);
  }
  return gathering_ * gain;
}

void PanelSearch::commit() {
  for (const Change& change : changes_) {
    free_areas_[change.panel] -= change.area;
    placed_area_ += change.area;
    if (panels_[change.panel].piece_count() >= kFullPanel) moves_until_reopening_ = 0;
  }
  for (const std::uint32_t kind : removed_) {
    left_.set(kind, left_[kind] + 1);
    worth_ -= first_worths_[kind];
  }
  for (const std::uint32_t kind : inserted_) {
    left_.set(kind, left_[kind] - 1);
    worth_ += first_worths_[kind];
  }
  placed_count_ += inserted_.size() - removed_.size();
  effort_ += 15 * (removed_.size() + inserted_.size());
}

}  // namespace snug::heuristics
