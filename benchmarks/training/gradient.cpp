// A name that begins with `by_` holds the derivative of the score by that value.
#include "benchmarks/training/gradient.hpp"

#include "core/heuristics/features.hpp"

namespace snug::training {
namespace {

using network::kUnits;
using network::Summary;
using network::Units;

void add(Units& to, Units units, float times) {
  for (int unit = 0; unit < kUnits; ++unit) to[unit] += times * units[unit];
}

// From the derivative by the units' values to that by their weighted sums.
Units through_activation(const Units& values, Units by_values) {
  for (int unit = 0; unit < kUnits; ++unit)
    by_values[unit] = values[unit] > 0 ? by_values[unit] : 0;
  return by_values;
}

template <class Layer, class Inputs>
void back_to_member(Units by_sums, const Inputs& inputs, int member, Layer& gradient) {
  for (std::size_t input = 0; input < gradient.size(); ++input)
    add(gradient[input], by_sums, inputs[input][member]);
}

// Returns the derivative by the summary, but for its global inputs, which have no weights below.
template <class Layer>
Summary back_to_summary(Units by_sums, const Layer& weights, const Summary& summary,
                        Layer& gradient) {
  Summary by_summary{};
  for (std::size_t input = 0; input < gradient.size(); ++input) {
    add(gradient[input], by_sums, summary[input / kUnits][input % kUnits]);
    if (input >= kUnits)
      by_summary[input / kUnits][input % kUnits] = heuristics::dot(weights[input], by_sums);
  }
  return by_summary;
}

}  // namespace

void add_gradient(const network::Network& network, const network::Trace& trace, int move,
                  float factor, network::Network& gradient) {
  const float scale = factor * network::kScoreScale;
  add(gradient.move_output, trace.move_units[move], scale);
  Units by_move{};
  add(by_move, network.move_output, scale);
  by_move = through_activation(trace.move_units[move], by_move);
  back_to_member(by_move, trace.move_inputs, move, gradient.move);
  Summary by_context =
      back_to_summary(by_move, network.move_context, trace.move_context, gradient.move_context);

  std::array<Units, 4> by_output{};
  for (std::size_t group = 0; group < by_output.size(); ++group) {
    add(gradient.position_output[group], trace.position_output(group), scale);
    add(gradient.position_output_by_size[group], trace.position_output(group), scale * trace.size);
    add(by_output[group], network.position_output[group], scale);
    add(by_output[group], network.position_output_by_size[group], scale * trace.size);
  }
  add(by_context[1], by_output[3], 1);
  const Summary& summary = trace.position_inputs;
  Summary by_summary = back_to_summary(through_activation(trace.move_context[1], by_context[1]),
                                       network.position, summary, gradient.position);
  add(by_summary[1], by_output[1], 1);
  add(by_summary[2], by_output[2], 1);

  Units by_all_pieces{};
  for (int shape = 0; shape < trace.pieces.shapes; ++shape) {
    Units by_piece{};
    add(by_piece, by_summary[1], trace.pieces.share[shape] / trace.pieces.count);
    by_piece = through_activation(trace.piece_units[shape], by_piece);
    back_to_member(by_piece, trace.piece_inputs, shape, gradient.piece);
    add(by_all_pieces, by_piece, 1);
  }
  back_to_summary(by_all_pieces, network.piece_context, summary, gradient.piece_context);

  Units by_all_steps{};
  for (int step = 0; step < trace.steps.count; ++step) {
    Units by_step = step == trace.steps.valley ? by_context[2] : Units{};
    add(by_step, by_summary[2], network::kStepScale);
    by_step = through_activation(trace.step_units[step], by_step);
    back_to_member(by_step, trace.step_inputs, step, gradient.step);
    add(by_all_steps, by_step, 1);
  }
  back_to_summary(by_all_steps, network.step_context, summary, gradient.step_context);
}

}  // namespace snug::training
