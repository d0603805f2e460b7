#include "core/finder/repair.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace snug::finder {
namespace {

constexpr double kFewestRemoved = 8;
constexpr double kPower = 1;
constexpr double kSidePower = 0;
constexpr double kGrowth = 0;

}  // namespace

Repair::Repair(const Problem& problem, const Settings& settings, std::uint64_t seed)
    : settings_(settings),
      random_(seed),
      draft_(problem),
      badness_(std::numeric_limits<float>::infinity()),
      record_(badness_) {
  if (settings.transposed) draft_.transpose();
  for (const Kind& kind : problem.kinds)
    burdens_.push_back(std::pow(real(kind.width) * real(kind.height), kPower) *
                       std::pow(kind.width + kind.height, kSidePower));
}

std::uint64_t Repair::advance() {
  if (!beam_) return start_refill();
  return beam_->ended() ? finish_refill() : beam_->advance();
}

std::uint64_t Repair::start_refill() {
  if (draft_.placed() > 0 && random_.below(2) == 0) draft_.transpose();
  const std::uint64_t effort = 2000 + 250 * draft_.placed() + 20 * burdens_.size();
  const auto pieces =
      static_cast<std::size_t>(random_.between(static_cast<std::int64_t>(kFewestRemoved),
                                               static_cast<std::int64_t>(settings_.most_removed)));
  std::optional<Opening> opening = draft_.open(pieces, random_);
  if (!opening) {
    ++refills_since_record_;
    return effort;
  }
  kept_ = std::move(opening->kept);
  kinds_ = std::move(opening->kinds);
  Beam::Settings beam{
      settings_.weights, settings_.beam_width, settings_.noise, {}, settings_.sharing};
  for (const std::uint32_t kind : kinds_) beam.burdens.push_back(burdens_[kind]);
  beam_ = std::make_unique<Beam>(std::move(opening->board), std::move(beam), random_.next());
  return effort;
}

std::uint64_t Repair::finish_refill() {
  const std::unique_ptr<Beam> beam = std::move(beam_);
  ++refills_since_record_;
  const double allowance = -settings_.temperature * quick_log(1 - random_.fraction());
  if (!beam->complete() && !(beam->badness() < badness_ + allowance)) return 500;

  Beam::Result result = beam->result();
  for (Spot spot : result.layout) {
    spot.kind = kinds_[spot.kind];
    kept_.push_back(spot);
  }
  if (beam->complete()) {
    packing_ = draft_.restored(std::move(kept_));
    return 0;
  }
  if (kGrowth > 0) {
    std::vector<unsigned> c(burdens_.size());
    for (auto& s : kept_) ++c[s.kind];
    double a = 0, b = 0;
    for (unsigned k = 0; k < c.size(); ++k) {
      auto n = draft_.problem().kinds[k].count;
      a += (n - c[k]) * burdens_[k];
      burdens_[k] *= 1 + kGrowth * (n - c[k]) / n;
      b += (n - c[k]) * burdens_[k];
    }
    badness_ = beam->badness() + quick_log(b / a);
  } else
    badness_ = beam->badness();
  draft_.assign(std::move(kept_), result.skyline);
  if (badness_ < record_) {
    record_ = badness_;
    refills_since_record_ = settings_.patience == 0 ? 1 : 0;
  }
  return 1000 + 200 * result.layout.size();
}

}  // namespace snug::finder
