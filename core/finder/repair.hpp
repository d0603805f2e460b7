// Large-neighbourhood search: tear a draft open around its hole, and refill it with the beam.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "core/finder/beam.hpp"
#include "core/finder/draft.hpp"
#include "core/problem/random.hpp"

namespace snug::finder {

/// A refill is kept if the pieces that it leaves over are less of a burden, or by chance if they
/// are a little more. So the large pieces settle while the small ones gather in the hole, until the
/// beam can finish. With a patience of 0, this is one beam search from the empty box.
class Repair {
 public:
  struct Settings {
    const Weights* weights;
    std::size_t beam_width;
    float noise;
    float sharing;             ///< See Beam::Settings.
    std::size_t most_removed;  ///< Before those above them.
    double temperature;        ///< The usual rise in badness that is accepted.
    std::size_t patience;      ///< It ends after more refills than this without a record.
    bool transposed;           ///< For the first beam.
  };

  Repair(const Problem& problem, const Settings& settings, std::uint64_t seed);

  /// Does a little work, and returns the effort that took.
  std::uint64_t advance();
  bool ended() const { return packing_ || refills_since_record_ > settings_.patience; }
  const std::optional<Layout>& packing() const { return packing_; }

 private:
  std::uint64_t start_refill();
  std::uint64_t finish_refill();

  Settings settings_;
  Random random_;
  Draft draft_;
  std::vector<double> burdens_;  // By kind.
  float badness_;
  float record_;
  std::size_t refills_since_record_ = 0;

  Layout kept_;
  std::vector<std::uint32_t> kinds_;
  std::unique_ptr<Beam> beam_;
  std::optional<Layout> packing_;
};

}  // namespace snug::finder
