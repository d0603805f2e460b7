// The network's inputs. Widths are measured in mean widths of the pieces left and heights in mean
// heights, so one network serves every scale. The constants only bring each input to about -2..2.
// A change here needs a new training. Highway includes this file once for each instruction set.
#if defined(SNUG_NETWORK_FEATURES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SNUG_NETWORK_FEATURES_INL
#undef SNUG_NETWORK_FEATURES_INL
#else
#define SNUG_NETWORK_FEATURES_INL
#endif

#include <algorithm>
#include <cassert>
#include <cmath>

#include "core/heuristics/network/ways-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace snug::network::HWY_NAMESPACE {

/// Writes one input after another for some members of a list.
template <class Inputs>
class InputWriter {
 public:
  HWY_INLINE InputWriter(Inputs& inputs, int first_member)
      : inputs_(inputs), first_member_(first_member) {}
  HWY_INLINE void operator()(Floats lanes) { store(lanes, &inputs_[written_++][first_member_]); }
  HWY_INLINE bool done() const { return written_ == inputs_.size(); }

 private:
  Inputs& inputs_;
  int first_member_;
  std::size_t written_ = 0;
};

/// Call the methods in their order here.
class Features {
 public:
  HWY_INLINE explicit Features(Trace& trace)
      : trace_(trace),
        pieces_(trace.pieces),
        steps_(trace.steps),
        per_width_(1 / pieces_.mean_width),
        per_height_(1 / pieces_.mean_height),
        per_allowance_(1 / (1 + 4 * steps_.slack / pieces_.count)),
        per_mismatch_(
            2 / (pieces_.mean_width * trace.up.tick + pieces_.mean_height * trace.across.tick)) {
    for (int step = 0; step < steps_.count; ++step) {
      widest_ = std::max(widest_, steps_.span[step]);
      highest_ = std::max(highest_, steps_.headroom[step]);
    }
  }

  /// False if more must be wasted than the slack allows.
  HWY_INLINE bool describe_steps() {
    float column_waste = 0;
    float row_waste = 0;
    float unfilled = 0;
    for (int first = 0; first < steps_.count; first += kLanes) {
      const Waste waste = describe_steps_from(first);
      for (int lane = 0; lane < std::min(kLanes, steps_.count - first); ++lane) {
        column_waste += waste.in_column[lane];
        row_waste += waste.in_row[lane];
        unfilled = std::max(unfilled, waste.for_lack_of_pieces[lane]);
        if (first + lane == steps_.valley)
          valley_waste_ = std::max(waste.in_column[lane], waste.in_row[lane]);
      }
    }
    const float waste = std::max({column_waste, row_waste, unfilled});
    spare_ = std::max(0.0F, steps_.slack - waste);
    return waste <= steps_.slack + kRounding * pieces_.area;
  }

  /// False if a piece fits nowhere.
  HWY_INLINE bool describe_pieces() {
    const float per_free_area = 1 / (pieces_.area + steps_.slack);
    Integers stuck{};
    for (int first = 0; first < pieces_.shapes; first += kLanes) {
      const Floats width = load(&pieces_.width[first]);
      const Floats height = load(&pieces_.height[first]);
      const Floats copies = load(&pieces_.copies[first]);
      Floats room{};
      Integers fits{};
      for (int step = 0; step < steps_.count; ++step) {
        const Integers here = (width <= steps_.span[step]) & (height <= steps_.headroom[step]);
        room += where(here, all(steps_.span[step] * steps_.depth[step]));
        fits |= here;
      }
      stuck |= ~fits & (copies == load(&pieces_.share[first]));
      InputWriter put(trace_.piece_inputs, first);
      put(rough_log(room * per_free_area + 0.02F));
      describe_size(put, width, height);
      // Pieces of over half the room cannot lie above or beside each other.
      put(where(2 * height > highest_, width * (pieces_.count / widest_)));
      put(where(2 * width > widest_, height * (pieces_.count / highest_)));
      put(4 / (width * (1 / trace_.across.tick) + 1));
      put(4 / (height * (1 / trace_.up.tick) + 1));
      put(rough_log(larger(copies, all(1))));
      assert(put.done());
    }
    for (int lane = 0; lane < kLanes; ++lane) {
      if (stuck[lane] != 0) return false;
    }
    return true;
  }

  HWY_INLINE void describe_whole() {
    const float count = pieces_.count;
    const float mismatches = spare_ * per_mismatch_;
    // Each input is the logarithm of the first number, times the second, plus the third.
    const std::array<std::array<float, 3>, kGlobalInputs> terms{{
        {1, 0, 1},
        {pieces_.mean_width / trace_.across.tick, 1, -4.5F},
        {pieces_.mean_height / trace_.up.tick, 1, -4.5F},
        {1 + mismatches / count, 1, -0.5F},
        {1, 0, 0.25F * static_cast<float>(steps_.count) - 1},
        {count, 0.6F, -2.2F},
        {1, 0, 8 / (count + 3) - 0.6F},
        {1 + mismatches, 0.5F, -1},
        {1 + 100 * spare_ / pieces_.area, 1, -1},
        {1 + steps_.slack * per_mismatch_, 0.5F, -1},
        {widest_ * per_width_, 1, -2},
        {highest_ * per_height_, 1, -2},
        {pieces_.area / count * per_width_ * per_height_, 3, 0},
        {widest_ * highest_ / (pieces_.area + steps_.slack), 1, 0},
        {std::min(16.0F, trace_.across.tick * trace_.up.tick), 0.5F, 0},
        {1, 0, pieces_.turning},
    }};
    for (int first = 0; first < kGlobalInputs; first += kLanes) {
      std::array<Floats, 3> lanes{};
      for (int lane = 0; lane < kLanes; ++lane) {
        for (int part = 0; part < 3; ++part) lanes[part][lane] = terms[first + lane][part];
      }
      const Floats inputs = fine_log(lanes[0]) * lanes[1] + lanes[2];
      store(inputs, &trace_.position_inputs[0][first]);
      store(inputs, &trace_.move_context[0][first]);
    }
    trace_.size = std::sqrt(count);
  }

  /// A shape goes against the higher wall, and also against the lower one if it is about as high.
  HWY_INLINE void describe_moves() {
    Moves& moves = trace_.moves;
    const float floor = steps_.width[steps_.valley];
    const float headroom = steps_.headroom[steps_.valley];
    const float low = steps_.low_wall[steps_.valley];
    const bool ends_differ = steps_.count > 1 || low < headroom;
    int count = 0;
    for (int shape = 0; shape < pieces_.shapes && pieces_.width[shape] <= floor; ++shape) {
      const float height = pieces_.height[shape];
      moves.shape[count] = shape;
      moves.at_low_wall[count] = 0;
      count += height <= headroom ? 1 : 0;
      if (std::abs(height - low) <= trace_.up.tick && ends_differ && height <= headroom &&
          pieces_.width[shape] < floor) {
        moves.shape[count] = shape;
        moves.at_low_wall[count++] = 1;
      }
    }
    moves.count = count;
    std::fill_n(&moves.shape[count], kLanes, 0);
    for (int first = 0; first < count; first += kLanes) describe_moves_from(first);
  }

 private:
  /// Sums of areas are off by less than this share.
  static constexpr float kRounding = 1e-5F;

  /// Lower bounds, by step.
  struct Waste {
    Floats in_column;
    Floats in_row;
    Floats for_lack_of_pieces;  ///< In all columns that are no higher, or rows that are no wider.
  };

  HWY_INLINE Floats width_input(Floats width) const {
    return rough_log(width * per_width_ + 0.02F);
  }
  HWY_INLINE Floats height_input(Floats height) const {
    return rough_log(height * per_height_ + 0.02F);
  }
  /// For lengths that may be 0.
  static HWY_INLINE Floats gap_input(Floats in_sides) { return rough_log(1 + 4 * in_sides) * 0.5F; }
  /// Near 2 if so much waste is cheap.
  HWY_INLINE Floats cheapness(Floats waste) const { return 2 / (1 + waste * per_allowance_); }

  template <class Writer>
  HWY_INLINE void describe_size(Writer& put, Floats width, Floats height) const {
    put(width_input(width) * 0.7F);
    put(height_input(height) * 0.7F);
    put(width * per_width_ - 1);
    put(height * per_height_ - 1);
    put(width * height * (pieces_.count / pieces_.area) - 1);
    put(width * (2 / widest_));
    put(height * (2 / highest_));
  }

  HWY_INLINE Waste describe_steps_from(int first) {
    const Floats width = load(&steps_.width[first]);
    const Floats headroom = load(&steps_.headroom[first]);
    const Floats span = load(&steps_.span[first]);
    const Floats depth = load(&steps_.depth[first]);
    Floats low_pieces{};
    Floats narrow_pieces{};
    for (int shape = 0; shape < pieces_.shapes; ++shape) {
      const Floats area = all(pieces_.area_of[shape]);
      low_pieces += where(pieces_.least_height[shape] <= headroom, area);
      narrow_pieces += where(pieces_.least_width[shape] <= span, area);
    }
    Floats low_columns{};
    Floats narrow_rows{};
    for (int step = 0; step < steps_.count; ++step) {
      low_columns +=
          where(steps_.headroom[step] <= headroom, all(steps_.headroom[step] * steps_.width[step]));
      narrow_rows += where(steps_.span[step] <= span, all(steps_.span[step] * steps_.depth[step]));
    }

    InputWriter put(trace_.step_inputs, first);
    const Fill floor = fill_of(trace_.across, width);
    const Fill column = fill_of(trace_.up, headroom);
    const Fill row = fill_of(trace_.across, span);
    put(width_input(width) * 0.5F);
    put(height_input(headroom) * 0.5F);
    put(width_input(span) * 0.5F);
    put(gap_input(depth * per_height_));
    for (const Fill* fill : {&floor, &column, &row}) {
      put(ease(fill->exact));
      put(ease(fill->near));
    }
    for (const Column<kMostSteps>* walls : {&steps_.high_wall, &steps_.low_wall}) {
      const Floats wall = load(&(*walls)[first]);
      const Floats riser = magnitude(wall);
      const Integers ends = wall != headroom;
      const Fill fill = fill_of(trace_.up, riser);
      put(where(wall > 0, gap_input(riser * per_height_)));
      put(where(wall < 0, gap_input(riser * per_height_) + 0.5F));
      put(where(~ends));
      put(where(ends, ease(fill.exact)));
      put(where(ends, ease(fill.near)));
      put(cheapness(riser * width));
    }
    put(rough_log((low_pieces + (steps_.slack + 1)) / (low_columns + 1)) * 0.5F);
    put(rough_log((narrow_pieces + (steps_.slack + 1)) / (narrow_rows + 1)) * 0.5F);
    assert(put.done());
    return {width * column.shortfall, depth * row.shortfall,
            larger(where(headroom < highest_, low_columns - low_pieces),
                   where(span < widest_, positive_part(narrow_rows - narrow_pieces)))};
  }

  HWY_INLINE void describe_moves_from(int first) {
    Floats width;
    Floats height;
    Floats room;
    for (int lane = 0; lane < kLanes; ++lane) {
      const int shape = trace_.moves.shape[first + lane];
      width[lane] = pieces_.width[shape];
      height[lane] = pieces_.height[shape];
      room[lane] = trace_.piece_inputs[0][shape];
    }
    const float headroom = steps_.headroom[steps_.valley];
    const Floats high = all(steps_.high_wall[steps_.valley]);
    const Floats low = all(steps_.low_wall[steps_.valley]);
    const Integers at_low = load(&trace_.moves.at_low_wall[first]) != 0;
    const Floats near_wall = at_low ? low : high;
    const Floats far_wall = at_low ? high : low;
    const Floats rest = positive_part(steps_.width[steps_.valley] - width);
    const Floats above = positive_part(headroom - height);
    const Integers level_near = (height == near_wall) & (above > 0);
    const Integers level_far = (height == far_wall) & (above > 0) & (rest == 0);

    InputWriter put(trace_.move_inputs, first);
    put(room);
    describe_size(put, width, height);
    put(2 * where(rest == 0));
    put(2 * where(above == 0));
    put(2 * (where(level_near) + where(level_far)));
    // The ways were counted with this piece, which cannot be used twice.
    const Fill beside = fill_of(trace_.across, rest);
    put(gap_input(rest * per_width_));
    put(where(rest > 0, ease(beside.exact - where(rest == width))));
    put(ease(beside.near));
    const Fill over = fill_of(trace_.up, above);
    put(gap_input(above * per_height_));
    put(where(above > 0, ease(over.exact - where(above == height))));
    put(ease(over.near));
    for (const Floats* wall : {&near_wall, &far_wall}) {
      const Floats riser = magnitude(*wall - height);
      const Integers remains = (*wall != headroom) & (riser > 0);
      const Fill fill = fill_of(trace_.up, riser);
      const Floats length = gap_input(riser * per_height_);
      put(*wall < height ? -length - 0.5F : length);
      put(where(remains, ease(fill.exact - where(riser == height))));
      put(where(remains, ease(fill.near)));
      put(where(remains, cheapness(riser * width)));
    }
    const Floats beside_high = all(steps_.beside_high_wall);
    const Floats beside_low = all(steps_.beside_low_wall);
    const Floats new_step =
        width + where(level_near, at_low ? beside_low : beside_high) + where(level_far, beside_low);
    put(ease(fill_of(trace_.across, new_step).exact - where(new_step == width)));

    const Floats column_waste = width * over.shortfall;
    const Floats row_waste = smaller(height, low) * beside.shortfall;
    store(larger(column_waste, row_waste), &trace_.moves.waste[first]);
    const Floats before = all(spare_ * per_mismatch_);
    const Floats after = smaller(
        positive_part(spare_ + valley_waste_ - column_waste - row_waste) * per_mismatch_, before);
    put(fine_log((pieces_.count + 4 * before) / (pieces_.count + 4 * after)) *
        (0.3F * pieces_.count));
    put(rough_log((1 + before) / (1 + after)));
    assert(put.done());
  }

  Trace& trace_;
  const Pieces& pieces_;
  const Steps& steps_;
  float per_width_;
  float per_height_;
  float per_allowance_;  // One over the waste that a piece can afford.
  float per_mismatch_;   // One over the waste where a usual piece falls short by a tick.
  float widest_ = 0;
  float highest_ = 0;
  float spare_ = 0;         // The slack less the waste that is unavoidable.
  float valley_waste_ = 0;  // The part of that waste which is in the valley.
};

}  // namespace snug::network::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
