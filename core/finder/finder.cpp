#include "core/finder/finder.hpp"

#include <utility>

#include "core/finder/best_fit.hpp"
#include "core/problem/random.hpp"

namespace snug {

class Finder::Portfolio {
 public:
  Portfolio(Problem problem, std::uint64_t seed) : problem_(std::move(problem)), random_(seed) {}

  std::optional<Layout> run(std::uint64_t effort) {
    for (std::uint64_t spent = 0; spent < effort; spent += 1600) {
      if (!pass_) {
        const double share = random_.fraction();
        pass_.emplace(problem_, [&](const Shape& shape) {
          return (share * static_cast<double>(shape.width) +
                  (1 - share) * static_cast<double>(shape.height)) *
                 (1 + random_.fraction());
        });
        spent += 100 * problem_.kinds.size();
      }
      if (!pass_->advance(16)) continue;
      if (pass_->complete()) return pass_->layout();
      pass_.reset();
    }
    return std::nullopt;
  }

 private:
  Problem problem_;
  Random random_;
  std::optional<finder::BestFit> pass_;
};

Finder::Finder(const Problem& problem, std::uint64_t seed, unsigned stream)
    : portfolio_(std::make_unique<Portfolio>(problem, mix(seed) + stream)) {}
Finder::Finder(Finder&& other) noexcept = default;
Finder& Finder::operator=(Finder&& other) noexcept = default;
Finder::~Finder() = default;

std::optional<Layout> Finder::run(std::uint64_t effort) { return portfolio_->run(effort); }

}  // namespace snug
