#include "core/finder/finder.hpp"

#include <utility>

#include "core/finder/best_fit.hpp"
#include "core/finder/repair.hpp"
#include "core/problem/random.hpp"

namespace snug {
namespace {

constexpr double kWidth = 8;
constexpr double kNoise = 2;
constexpr double kSharing = 1;
constexpr double kRemoved = 25;
constexpr double kHeat = 0.1;
constexpr double kPatience = 1000;
constexpr double kGrow = 1;
constexpr double kSet = -1;
constexpr double kMostPieces = 20000;

}  // namespace

class Finder::Portfolio {
 public:
  Portfolio(Problem problem, std::uint64_t seed) : problem_(std::move(problem)), random_(seed) {}

  std::optional<Layout> run(std::uint64_t effort) {
    if (problem_.piece_count() > kMostPieces) return std::nullopt;
    for (std::uint64_t spent = 0; spent < effort;) {
      if (!repair_ || repair_->ended()) {
        const bool perfect = kSet < 0 ? problem_.slack() == 0 : kSet == 0;
        const finder::Repair::Settings settings{
            perfect ? &finder::kPerfectWeights : &finder::kSlackWeights,
            static_cast<std::size_t>(width_),
            static_cast<float>(kNoise),
            static_cast<float>(kSharing),
            static_cast<std::size_t>(kRemoved),
            kHeat,
            static_cast<std::size_t>(kPatience),
            random_.below(2) == 0};
        repair_.emplace(problem_, settings, random_.next());
        width_ *= kGrow;
      }
      spent += repair_->advance();
      if (repair_->packing()) return repair_->packing();
    }
    return std::nullopt;
  }

 private:
  Problem problem_;
  Random random_;
  double width_ = kWidth;
  std::optional<finder::Repair> repair_;
};

Finder::Finder(const Problem& problem, std::uint64_t seed, unsigned stream)
    : portfolio_(std::make_unique<Portfolio>(problem, mix(seed) + stream)) {}
Finder::Finder(Finder&& other) noexcept = default;
Finder& Finder::operator=(Finder&& other) noexcept = default;
Finder::~Finder() = default;

std::optional<Layout> Finder::run(std::uint64_t effort) { return portfolio_->run(effort); }

}  // namespace snug
