#include "core/heuristics/ruin_recreate.hpp"

#include <algorithm>
#include <utility>

#include "core/heuristics/features.hpp"

namespace snug::heuristics {
namespace {

/// A move removes from 2 to this many clusters, mostly few. More change more, but succeed less.
constexpr double kMostRemoved = 16;
/// It removes more to make room for a large piece, up to this many, which bounds its time.
constexpr std::size_t kMostMet = 200;
/// The window holds so many more. A larger one gathers more free space, but takes longer.
constexpr std::size_t kNeighbours = 20;
/// How often a move makes room for a piece that is left over. The others start from a point.
constexpr double kInsertChance = 0.35;
/// That piece's worth is multiplied by this during the refill, so that it goes first.
constexpr double kInsertBoost = 20;
/// The tries to find a point that is free, or a place for that piece that no obstacle meets.
constexpr int kPointTries = 4;
constexpr int kPlaceTries = 16;
/// How often one removed cluster is not among the nearest, so that pieces can trade places.
constexpr double kFarChance = 0.25;
/// How often one removed kind is made less attractive, so that the refill differs from the old one.
constexpr double kDiscountChance = 0.3;
/// The kinds left over that a refill may use. More fit better, but take longer.
constexpr std::size_t kSampledKinds = 96;
/// The effort of one call of `advance` while it refills.
constexpr std::uint64_t kRefillStep = 20'000;
/// The comparisons that pushing may take. Beyond that, a move does without.
constexpr std::size_t kMostPushSteps = 200'000;

}  // namespace

RuinAndRecreate::RuinAndRecreate(const Problem& problem, std::vector<double> worths,
                                 const Settings& settings, std::uint64_t seed)
    : problem_(problem),
      settings_(settings),
      random_(seed),
      first_worths_(worths),
      worths_(std::move(worths)),
      refill_(problem, random_.next()),
      left_(problem) {}

std::uint64_t RuinAndRecreate::advance() {
  gained_ = false;
  if (first_pass_) return advance_first_pass();
  if (!refilling_) return start_move();
  if (refill_.ended()) return finish_move();
  std::uint64_t effort = 0;
  while (effort < kRefillStep && !refill_.ended()) effort += refill_.advance();
  return effort;
}

std::uint64_t RuinAndRecreate::advance_first_pass() {
  if (!first_pass_->ended()) return first_pass_->advance();
  for (const Spot& spot : first_pass_->take_layout())
    add({rectangle_of(problem_, spot), spot.kind, 1, spot.turned});
  first_pass_.reset();
  gained_ = true;
  return 1000 + 30 * clusters_.size();
}

std::uint64_t RuinAndRecreate::start_move() {
  inserted_.reset();
  removed_.clear();
  movable_.clear();
  taken_.clear();
  window_ = {{0, 0}, {problem_.width, problem_.height}};
  std::uint64_t effort = 1500 + 30 * clusters_.size() + 8 * problem_.obstacles.size();
  Rectangle target = window_;
  if (!clusters_.empty()) {
    target = draw_target();
    choose_window(target);
  }
  for (const Obstacle& obstacle : problem_.obstacles) {
    if (window_.meets(rectangle_of(obstacle))) taken_.push_back(rectangle_of(obstacle));
  }
  if (movable_.size() * taken_.size() <= kMostPushSteps) {
    const auto first = static_cast<int>(random_.below(2));
    for (const int axis : {first, 1 - first})
      effort += push_outwards(axis, target.low[axis] + target.high[axis]);
  }
  gather_supplies();
  refilling_ = true;
  const bool by_piece = random_.fraction() < settings_.by_piece;
  return effort + 10 * supplies_.size() +
         refill_.start(window_, taken_, supplies_, price(), by_piece);
}

double RuinAndRecreate::density(std::uint32_t kind) const {
  return worths_[kind] / (real(problem_.kinds[kind].width) * real(problem_.kinds[kind].height));
}

double RuinAndRecreate::removed_worth() const {
  double worth = 0;
  for (const std::uint32_t index : removed_)
    worth += worths_[clusters_[index].kind] * clusters_[index].copies;
  return worth;
}

// The worth of a unit of area: that of the removed pieces or, at the start, of the densest.
double RuinAndRecreate::price() const {
  if (!settings_.choosing) return 0;
  double area = 0;
  for (const std::uint32_t index : removed_) area += clusters_[index].place.area();
  if (area > 0) return removed_worth() / area;
  double highest = 0;
  for (const Refill::Supply& supply : supplies_) highest = std::max(highest, density(supply.kind));
  return highest;
}

// A point, or the outline of a piece that is left over: the denser of two.
Rectangle RuinAndRecreate::draw_target() {
  const std::array<Length, 2> box{problem_.width, problem_.height};
  std::array<Length, 2> sides{1, 1};
  if (!complete() && random_.fraction() < kInsertChance) {
    const std::uint32_t one = left_.draw(random_);
    const std::uint32_t other = left_.draw(random_);
    inserted_ = density(one) >= density(other) ? one : other;
    const Kind& kind = problem_.kinds[*inserted_];
    sides = {kind.width, kind.height};
    if (kind.turns && random_.below(2) == 0) std::swap(sides[0], sides[1]);
  }
  Rectangle target{};
  const auto meets_obstacle = [&](const Obstacle& obstacle) {
    return target.meets(rectangle_of(obstacle));
  };
  const auto meets_cluster = [&](const Cluster& cluster) { return target.meets(cluster.place); };
  for (int tries = inserted_ ? kPlaceTries : kPointTries; tries > 0; --tries) {
    for (const int axis : {0, 1}) {
      const Length side = std::min(sides[axis], box[axis]);
      target.low[axis] = random_.between(0, box[axis] - side);
      target.high[axis] = target.low[axis] + side;
    }
    if (std::ranges::none_of(problem_.obstacles, meets_obstacle) &&
        (inserted_ || std::ranges::none_of(clusters_, meets_cluster)))
      break;
  }
  return target;
}

// Removes the clusters nearest to the target, and draws the window around some more.
void RuinAndRecreate::choose_window(const Rectangle& target) {
  std::array<double, 2> stretch{1, 1};
  const std::uint64_t stretched = random_.below(2);
  stretch[stretched] = 1 / (1 - random_.fraction());
  nearest_.clear();
  std::size_t met = 0;
  for (std::uint32_t index = 0; index < clusters_.size(); ++index) {
    const Rectangle& place = clusters_[index].place;
    const auto gap = [&](int axis) {
      return stretch[axis] * real(std::max(place.low[axis] - target.high[axis],
                                           target.low[axis] - place.high[axis]));
    };
    nearest_.emplace_back(std::max(gap(0), gap(1)), index);
    met += nearest_.back().first < 0 ? 1 : 0;
  }
  const double share = random_.fraction() * random_.fraction();
  const auto wanted = static_cast<std::size_t>(2 + share * (kMostRemoved - 1));
  const std::size_t removed = std::min(clusters_.size(), std::clamp(met, wanted, kMostMet));
  const std::size_t near = std::min(clusters_.size(), removed + kNeighbours);
  const auto at = [&](std::size_t rank) {
    return nearest_.begin() + static_cast<std::ptrdiff_t>(rank);
  };
  std::partial_sort(nearest_.begin(), at(removed), nearest_.end());
  if (near < clusters_.size()) {
    std::nth_element(at(removed), at(near), nearest_.end());
    window_ = target;
    for (std::size_t rank = 0; rank < near; ++rank)
      window_.extend(clusters_[nearest_[rank].second].place);
  }
  if (removed < near && removed > met && random_.fraction() < kFarChance)
    std::swap(nearest_[removed - 1], nearest_[removed + random_.below(near - removed)]);
  for (std::size_t rank = 0; rank < removed; ++rank) removed_.push_back(nearest_[rank].second);
  std::ranges::sort(removed_);
  std::size_t next = 0;
  for (std::uint32_t index = 0; index < clusters_.size(); ++index) {
    if (next < removed && removed_[next] == index) {
      ++next;
    } else if (window_.meets(clusters_[index].place)) {
      taken_.push_back(clusters_[index].place);
      if (!window_.contains(clusters_[index].place)) continue;
      std::swap(taken_[movable_.size()], taken_.back());
      movable_.push_back(index);
    }
  }
}

// Slides each movable cluster away from the centre, which is given doubled, the outermost first.
std::uint64_t RuinAndRecreate::push_outwards(int axis, Length centre) {
  order_.clear();
  for (std::uint32_t index = 0; index < movable_.size(); ++index) {
    const Rectangle& place = taken_[index];
    const bool down = place.low[axis] + place.high[axis] < centre;
    order_.emplace_back(
        down ? place.low[axis] : problem_.width + problem_.height - place.high[axis], index);
  }
  std::ranges::sort(order_);
  for (const auto& [key, index] : order_) {
    Rectangle& place = taken_[index];
    slide(place, axis, place.low[axis] + place.high[axis] < centre, window_, taken_);
  }
  return movable_.size() * (40 + 3 * taken_.size());
}

// The removed pieces, and those left over: all of them, or a sample.
void RuinAndRecreate::gather_supplies() {
  supplies_.clear();
  for (const std::uint32_t kind :
       left_.sample(clusters_.empty() ? kMostRefillKinds : kSampledKinds, random_))
    supplies_.push_back({kind, left_[kind], worths_[kind]});
  const auto supply_of = [&](std::uint32_t kind) -> Refill::Supply& {
    const auto supply = std::ranges::find(supplies_, kind, &Refill::Supply::kind);
    if (supply != supplies_.end()) return *supply;
    supplies_.push_back({kind, left_[kind], worths_[kind]});
    return supplies_.back();
  };
  for (const std::uint32_t index : removed_)
    supply_of(clusters_[index].kind).copies += clusters_[index].copies;
  if (inserted_) supply_of(*inserted_).worth *= kInsertBoost;
  if (!removed_.empty() && random_.fraction() < kDiscountChance) {
    const std::uint32_t kind = clusters_[removed_[random_.below(removed_.size())]].kind;
    supply_of(kind).worth *= random_.fraction();
  }
}

std::uint64_t RuinAndRecreate::finish_move() {
  refilling_ = false;
  ++moves_;
  const double lost = removed_worth();
  double won = 0;
  for (const Cluster& cluster : refill_.placed()) won += worths_[cluster.kind] * cluster.copies;
  const auto before = static_cast<double>(removed_.size());
  const auto after = static_cast<double>(refill_.placed().size());
  const double usual_loss = settings_.temperature * lost / std::max(1.0, before);
  const double allowance =
      settings_.cluster_cost * (before - after) - quick_log(1 - random_.fraction());
  if (won >= lost - usual_loss * allowance) {
    gained_ = won > lost;
    for (std::size_t index = 0; index < movable_.size(); ++index)
      clusters_[movable_[index]].place = taken_[index];
    for (auto index = removed_.rbegin(); index != removed_.rend(); ++index) {
      const Cluster& cluster = clusters_[*index];
      left_.set(cluster.kind, left_[cluster.kind] + cluster.copies);
      clusters_[*index] = clusters_.back();
      clusters_.pop_back();
    }
    for (const Cluster& cluster : refill_.placed()) add(cluster);
  }
  if (!complete()) {
    const std::uint32_t kind = left_.draw(random_);
    worths_[kind] += settings_.growth * first_worths_[kind];
  }
  return 100 + 20 * refill_.placed().size();
}

void RuinAndRecreate::add(const Cluster& cluster) {
  clusters_.push_back(cluster);
  left_.set(cluster.kind, left_[cluster.kind] - cluster.copies);
}

Layout layout_of(const Problem& problem, const std::vector<Cluster>& clusters) {
  std::size_t pieces = 0;
  for (const Cluster& cluster : clusters) pieces += cluster.copies;
  Layout layout;
  layout.reserve(pieces);
  for (const Cluster& cluster : clusters) {
    const Shape shape = shape_at(problem, {cluster.kind, cluster.turned});
    for (Length y = cluster.place.low[1]; y < cluster.place.high[1]; y += shape.height) {
      for (Length x = cluster.place.low[0]; x < cluster.place.high[0]; x += shape.width)
        layout.push_back({cluster.kind, cluster.turned, x, y});
    }
  }
  return layout;
}

}  // namespace snug::heuristics
