#include "core/engines/sweep/plain/row_knapsack.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cstring>
#include <limits>

#include "core/engines/sweep/rules/light_half.hpp"

namespace snug {
namespace {

// With more pieces, nearly every length is filled, and the tables cost more.
constexpr std::size_t kMostKnapsackPieces = 64;
constexpr int kMostPiecesPerRow = 10;  // On average.
// Margins then stay far below 2^63.
constexpr Length kHighestKnapsackBox = Length{1} << 40;
// Longer boxes are measured in ticks. More of them cut more, but make each table dearer.
constexpr int kMostTicks = 512;

// The values of a row must add up within 15 bits. It has at most two items for each piece. Each is
// rounded down by less than a tick, and a box with ticks has at least half of kMostTicks.
constexpr float kValueOfBox = 5400;
constexpr float kMostFactor = 4;
static_assert((1 + 2.0 * kMostKnapsackPieces / (kMostTicks / 2.0)) * kMostFactor * kValueOfBox <
              32700);

// Each further table cuts more nodes, but costs as much as two of them.
constexpr int kTablesPerRenewal = 4;
// A step aims at a margin of minus this share of the slack.
constexpr float kOvershoot = 0.2F;
// A step keeps this share of the last direction, which damps the swings between steps.
constexpr float kStepMomentum = 0.5F;

using Values = std::int16_t __attribute__((vector_size(16)));

// The lanes past the end of a layer may overflow, and are never read.
Values wrapping_sum(Values values, std::int16_t more) {
  using Unsigned = std::uint16_t __attribute__((vector_size(16)));
  return reinterpret_cast<Values>(reinterpret_cast<Unsigned>(values) +
                                  static_cast<std::uint16_t>(more));
}

Values load_values(const std::int16_t* from) {
  Values values;
  std::memcpy(&values, from, sizeof values);
  return values;
}

}  // namespace

bool RowKnapsack::suits(const Problem& problem) {
  Area heights = 0;
  for (const Kind& kind : problem.kinds) heights += Area{kind.height} * kind.count;
  return problem.obstacles.empty() && problem.height <= kHighestKnapsackBox &&
         problem.piece_count() <= kMostKnapsackPieces &&
         heights <= Area{problem.height} * kMostPiecesPerRow;
}

RowKnapsack::RowKnapsack(const Problem& problem, std::span<const Shape> shapes)
    : shapes_(shapes.begin(), shapes.end()),
      shift_(shift_below(problem.width, kMostTicks)),
      scale_(kValueOfBox / static_cast<float>(problem.width)),
      factors_(problem.kinds.size(), 1),
      directions_(problem.kinds.size()),
      needs_(problem.kinds.size()),
      stride_(((problem.width >> shift_) / kLanes + 2) * kLanes) {
  assert(suits(problem));
  for (const Kind& kind : problem.kinds)
    areas_.push_back(static_cast<float>(kind.width) * scale_ * static_cast<float>(kind.height));
  tables_.assign(problem.piece_count() + 1, {std::vector<std::int16_t>(stride_), needs_, factors_});
  std::size_t layers = 1;
  for (const Shape& shape : shapes_) layers += problem.kinds[shape.kind].count;
  layers_.resize(layers * stride_);
  // Before each layer lie negative lengths, which nothing fits.
  for (std::size_t index = 0; index < layers; ++index)
    std::fill_n(layer(index) - kLanes, kLanes, std::numeric_limits<std::int16_t>::min());
}

bool RowKnapsack::renew(State& state, std::size_t placed, std::span<const std::uint32_t> counts,
                        std::span<const Rows> rows, double slack) {
  // With the same pieces left the table would gain little, and nodes above still use it.
  if (state.table == placed + 1) return true;
  factors_ = tables_[state.table].factors;
  list_items(counts);
  const int ticks = static_cast<int>(rows.back().length >> shift_) + 1;
  state = {std::numeric_limits<std::int64_t>::max(), placed + 1};
  Table& table = tables_[state.table];
  for (int made = 1;; ++made) {
    std::int64_t margin = -set_values(counts);
    fill_layers(ticks);
    const std::int16_t* const best = layer(items_.size());
    for (const Rows& some : rows) margin += some.count * best[some.length >> shift_];
    if (margin < 0) return false;
    if (margin < state.margin) {
      state.margin = margin;
      std::copy_n(best, ticks, table.best.begin());
      table.needs = needs_;
      table.factors = factors_;
    }
    if (made == kTablesPerRenewal) return true;
    step(counts, rows,
         static_cast<float>(margin) + kOvershoot * static_cast<float>(slack) * scale_);
  }
}

void RowKnapsack::list_items(std::span<const std::uint32_t> counts) {
  items_.clear();
  for (const Shape& shape : shapes_) {
    for (std::uint32_t copy = 0; copy < counts[shape.kind]; ++copy) {
      items_.push_back({static_cast<int>(shape.width >> shift_), 0, shape.kind,
                        static_cast<float>(shape.width) * scale_, shape.height});
    }
  }
  kinds_left_.clear();
  for (std::uint32_t kind = 0; kind < counts.size(); ++kind) {
    if (counts[kind] > 0) kinds_left_.push_back(kind);
    directions_[kind] = 0;
  }
}

// Returns what all pieces need. The factors are scaled to a mean of 1, or they would all sink to 0,
// where the margin is 0 too.
std::int64_t RowKnapsack::set_values(std::span<const std::uint32_t> counts) {
  float area = 0;
  float weighted = 0;
  for (const std::uint32_t kind : kinds_left_) {
    area += areas_[kind] * static_cast<float>(counts[kind]);
    weighted += areas_[kind] * static_cast<float>(counts[kind]) * factors_[kind];
  }
  const float to_mean = weighted > 0 ? std::min(area / weighted, kMostFactor) : 1;
  for (const std::uint32_t kind : kinds_left_) {
    factors_[kind] = std::min(factors_[kind] * to_mean, kMostFactor);
    needs_[kind] = std::numeric_limits<std::int64_t>::max();
  }
  for (Item& item : items_) {
    item.value = static_cast<std::int16_t>(item.width * factors_[item.kind]);
    needs_[item.kind] = std::min(needs_[item.kind], item.value * item.height);
  }
  std::int64_t needed = 0;
  for (const std::uint32_t kind : kinds_left_) needed += needs_[kind] * counts[kind];
  return needed;
}

void RowKnapsack::fill_layers(int ticks) {
  for (std::size_t index = 0; index < items_.size(); ++index) {
    const Item item = items_[index];
    const std::int16_t* const before = layer(index);
    std::int16_t* const after = layer(index + 1);
    int at = 0;
    for (const int end = std::min(item.ticks - kLanes + 1, ticks); at < end; at += kLanes) {
      const Values without = load_values(before + at);
      std::memcpy(after + at, &without, sizeof without);
    }
    for (; at < ticks; at += kLanes) {
      const Values without = load_values(before + at);
      const Values with = wrapping_sum(load_values(before + at - item.ticks), item.value);
      const Values best = with > without ? with : without;
      std::memcpy(after + at, &best, sizeof best);
    }
  }
}

// Follows each row's best set back through the layers. A kind's subgradient is the share by which
// those sets use it too much. The step would take `excess` off the margin if no set changed.
void RowKnapsack::step(std::span<const std::uint32_t> counts, std::span<const Rows> rows,
                       float excess) {
  std::array<int, kMostKnapsackPieces + 1> rests;
  for (std::size_t row = 0; row < rows.size(); ++row)
    rests[row] = static_cast<int>(rows[row].length >> shift_);
  for (const std::uint32_t kind : kinds_left_)
    directions_[kind] = kStepMomentum * directions_[kind] - 1;
  for (std::size_t index = items_.size(); index-- > 0;) {
    const Item& item = items_[index];
    const std::int16_t* const before = layer(index);
    const std::int16_t* const after = layer(index + 1);
    Length used = 0;
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const int taken = after[rests[row]] != before[rests[row]] ? -1 : 0;
      used += rows[row].count & taken;
      rests[row] -= item.ticks & taken;
    }
    directions_[item.kind] +=
        static_cast<float>(used) / static_cast<float>(item.height * counts[item.kind]);
  }
  float norm = 1;
  for (const std::uint32_t kind : kinds_left_)
    norm += directions_[kind] * directions_[kind] * areas_[kind] * static_cast<float>(counts[kind]);
  const float length = excess / norm;
  for (const std::uint32_t kind : kinds_left_)
    factors_[kind] = std::clamp(factors_[kind] - length * directions_[kind], 0.0F, kMostFactor);
}

}  // namespace snug
