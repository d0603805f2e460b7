// The way through the network, from a trace's pieces and steps to the scores of its moves. Highway
// includes this file once for each instruction set.
#if defined(SNUG_NETWORK_LAYERS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SNUG_NETWORK_LAYERS_INL
#undef SNUG_NETWORK_LAYERS_INL
#else
#define SNUG_NETWORK_LAYERS_INL
#endif

#include "core/heuristics/network/features-inl.hpp"
#include "core/heuristics/network/kernel.hpp"

HWY_BEFORE_NAMESPACE();
namespace snug::network::HWY_NAMESPACE {

// The lists are too short for the 16 lanes of AVX-512, but a layer's units fill them.
constexpr int kUnitLanes = HWY_TARGET <= HWY_AVX3 ? 16 : kLanes;
constexpr int kVectors = kUnits / kUnitLanes;
using UnitFloats = float __attribute__((vector_size(4 * kUnitLanes)));
using UnitBits = std::int32_t __attribute__((vector_size(4 * kUnitLanes)));

HWY_INLINE UnitFloats part_of(const Units& units, int part) {
  UnitFloats lanes;
  std::memcpy(&lanes, &units[part * kUnitLanes], sizeof lanes);
  return lanes;
}

/// A number for each unit of a layer, in registers.
struct Sums {
  std::array<UnitFloats, kVectors> parts{};

  HWY_INLINE void add(const Units& units, float times) {
    for (int part = 0; part < kVectors; ++part) parts[part] += times * part_of(units, part);
  }
  HWY_INLINE void add_products(const Units& one, const Units& other, float times) {
    for (int part = 0; part < kVectors; ++part)
      parts[part] += times * part_of(one, part) * part_of(other, part);
  }
  HWY_INLINE void add(const Sums& other) {
    for (int part = 0; part < kVectors; ++part) parts[part] += other.parts[part];
  }
  /// Stores the units' values, for which these are the weighted sums.
  HWY_INLINE void activate(Units& units) const {
    for (int part = 0; part < kVectors; ++part) {
      const auto bits = reinterpret_cast<UnitBits>(parts[part]);
      const UnitBits positive = bits > 0 ? bits : 0;
      std::memcpy(&units[part * kUnitLanes], &positive, sizeof positive);
    }
  }
  /// In the same order for any number of lanes.
  HWY_INLINE float total() const {
    using Four = float __attribute__((vector_size(16)));
    std::array<Four, 4> fours{};
    std::memcpy(fours.data(), parts.data(), sizeof fours);
    const Four four = (fours[0] + fours[2]) + (fours[1] + fours[3]);
    return (four[0] + four[2]) + (four[1] + four[3]);
  }
};

/// The weighted sums of the first groups of a summary. Four partial sums keep the processor busy.
template <std::size_t kInputs>
HWY_INLINE Sums weigh(const std::array<Units, kInputs>& weights, const Summary& summary) {
  std::array<Sums, 4> sums{};
  for (std::size_t input = 0; input < kInputs; input += 4) {
    for (std::size_t next = 0; next < 4; ++next)
      sums[next].add(weights[input + next], summary[input / kUnits][input % kUnits + next]);
  }
  sums[0].add(sums[1]);
  sums[2].add(sums[3]);
  sums[0].add(sums[2]);
  return sums[0];
}

/// Runs a layer on each member of a list, several at a time.
template <std::size_t kInputs, class Inputs>
HWY_INLINE void run_layer(const std::array<Units, kInputs>& weights, const Sums& context,
                          const Inputs& inputs, int members, Units* units) {
  constexpr int kAtOnce = kLanes / 2;
  for (int first = 0; first < members; first += kAtOnce) {
    std::array<Sums, kAtOnce> sums;
    for (Sums& sum : sums) sum = context;
#pragma GCC unroll 1
    for (std::size_t input = 0; input < kInputs; ++input) {
      for (int next = 0; next < kAtOnce; ++next)
        sums[next].add(weights[input], inputs[input][first + next]);
    }
    for (int next = 0; next < kAtOnce; ++next) sums[next].activate(units[first + next]);
  }
}

HWY_INLINE float score_position(const Network& network, Trace& trace) {
  Summary& summary = trace.position_inputs;
  run_layer(network.piece, weigh(network.piece_context, summary), trace.piece_inputs,
            trace.pieces.shapes, trace.piece_units.data());
  run_layer(network.step, weigh(network.step_context, summary), trace.step_inputs,
            trace.steps.count, trace.step_units.data());
  Sums pieces;
  const float per_piece = 1 / trace.pieces.count;
  for (int shape = 0; shape < trace.pieces.shapes; ++shape)
    pieces.add(trace.piece_units[shape], trace.pieces.share[shape] * per_piece);
  pieces.activate(summary[1]);
  Sums steps;
  for (int step = 0; step < trace.steps.count; ++step)
    steps.add(trace.step_units[step], kStepScale);
  steps.activate(summary[2]);
  weigh(network.position, summary).activate(trace.move_context[1]);
  trace.move_context[2] = trace.step_units[trace.steps.valley];

  Sums score;
  for (std::size_t group = 0; group < network.position_output.size(); ++group) {
    const Units& units = trace.position_output(group);
    score.add_products(units, network.position_output[group], 1);
    score.add_products(units, network.position_output_by_size[group], trace.size);
  }
  return score.total();
}

inline bool score_moves(const Network& network, Trace& trace) {
  Features features(trace);
  if (!features.describe_steps() || !features.describe_pieces()) return false;
  features.describe_whole();
  features.describe_moves();
  const float position_score = score_position(network, trace);
  run_layer(network.move, weigh(network.move_context, trace.move_context), trace.move_inputs,
            trace.moves.count, trace.move_units.data());
  for (int move = 0; move < trace.moves.count; ++move) {
    Sums score;
    score.add_products(trace.move_units[move], network.move_output, 1);
    trace.moves.score[move] = kScoreScale * (position_score + score.total());
  }
  return true;
}

inline Kernel kernel() { return {count_ways, score_moves}; }

}  // namespace snug::network::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
