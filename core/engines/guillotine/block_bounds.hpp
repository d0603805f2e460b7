// What a layout must achieve, as tests that the table of blocks and its search apply. There are two
// aims: to hold all pieces (all_pieces.hpp), and to beat a value (value_target.hpp).
//
// Both put a price on area, and give each piece a worth of at most the price of its own area. The
// *loss* of a part of the box is the price of its area less the worth of the pieces in it. The
// losses of disjoint parts add up, and a layout that reaches the aim loses at most `allowed_loss`.
#pragma once

#include <algorithm>
#include <atomic>
#include <vector>

#include "core/engines/guillotine/block.hpp"
#include "core/presolve/subset_sums.hpp"
#include "snug/plan.hpp"

namespace snug {

/// Areas are counted in whole cells, rounded down. The parts of an area then never cost more than
/// the whole.
struct AreaPrice {
  int shift = 0;  ///< A cell is an area of 2^shift.
  Worth of_cell = 1;

  /// With cells so large that this area has fewer than 2^bits.
  static AreaPrice with_cells(Area area, int bits);

  Worth cells(Area area) const { return static_cast<Worth>(area >> shift); }
  Worth of(Area area) const { return of_cell * cells(area); }
  Worth of(Length width, Length height) const { return of(Area{width} * height); }
  Worth of(const Extent& size) const { return of(size[0], size[1]); }
};

/// Any thread may ask it.
class BlockBounds {
 public:
  using Word = PackedCounts::Word;

  /// PackedCounts must be able to hold the kinds.
  BlockBounds(const Problem& problem, Techniques techniques, AreaPrice price);
  BlockBounds(const BlockBounds&) = delete;
  BlockBounds& operator=(const BlockBounds&) = delete;
  virtual ~BlockBounds() = default;

  const Problem& problem() const { return problem_; }
  Extent box() const { return {problem_.width, problem_.height}; }
  bool uses(Technique technique) const { return (techniques_ & technique) != 0; }
  const PackedCounts& counts() const { return counts_; }
  const AreaPrice& price() const { return price_; }
  /// It never rises.
  Worth allowed_loss() const { return allowed_loss_.load(std::memory_order_relaxed); }

  virtual bool needs_all_pieces() const = 0;
  virtual Worth worth(std::uint32_t kind) const = 0;
  /// A second weight of a piece. Blocks sum it, for the tests below.
  virtual Worth reduced_value(std::uint32_t kind) const = 0;

  /// Whether a layout that reaches the aim may have this block. It does not look at the pieces.
  virtual bool admits_size(const Block& block) const = 0;
  /// The same by a slower test that does.
  virtual bool admits_pieces(const Block& block) const = 0;
  /// Whether the aim may be reached if these pieces are placed, and only this panel is left.
  virtual bool admits_rest(const Word* placed, Worth reduced_value, const Extent& panel) const = 0;
  virtual bool is_reached(const Word* placed) const = 0;

 protected:
  void allow_loss(Worth loss) { allowed_loss_ = loss; }

  /// The part of a panel that pieces can fill: pushed left and down, they end at sums of sides.
  Extent usable(const Extent& panel) const;
  /// The area that other pieces can fill around a block. In each row through the block they cover a
  /// sum of widths, and in each column a sum of heights.
  Area usable_around(const Extent& block) const;

  static bool fits(const Kind& kind, Length width, Length height) {
    return (kind.width <= width && kind.height <= height) ||
           (kind.turns && kind.height <= width && kind.width <= height);
  }

 private:
  Problem problem_;
  Techniques techniques_;
  PackedCounts counts_;
  AreaPrice price_;
  std::array<SubsetSums, 2> sums_;
  std::atomic<Worth> allowed_loss_ = 0;
};

}  // namespace snug
