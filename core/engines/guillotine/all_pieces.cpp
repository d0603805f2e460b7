#include "core/engines/guillotine/all_pieces.hpp"

namespace snug {
namespace {

constexpr int kAreaCellBits = 60;  // Sums of a few losses must stay within 63.

class AllPieces final : public BlockBounds {
 public:
  AllPieces(const Problem& given, Techniques techniques)
      : BlockBounds(given, techniques, AreaPrice::with_cells(given.area(), kAreaCellBits)) {
    for (const Kind& kind : given.kinds) total_ += price().of(kind.area()) * kind.count;
    allow_loss(price().of(box()) - total_);
  }

  bool needs_all_pieces() const override { return true; }
  Worth worth(std::uint32_t kind) const override {
    return price().of(problem().kinds[kind].area());
  }
  Worth reduced_value(std::uint32_t kind) const override { return worth(kind); }

  bool admits_size(const Block& block) const override {
    return total_ - block.reduced_value <= price().of(usable_around(block.size));
  }

  // Each other piece lies beside the block or above it. Those that cannot lie beside it need rows
  // that it does not use, and likewise for the columns.
  bool admits_pieces(const Block& block) const override {
    if (!uses(kRowBounds)) return true;
    const auto [width, height] = box();
    const Extent beyond{width - block.size[0], height - block.size[1]};
    Area beside = 0;
    Area above = 0;
    for (std::size_t index = 0; index < problem().kinds.size(); ++index) {
      const Kind& kind = problem().kinds[index];
      const std::uint32_t left = kind.count - counts().count(block.pieces, index);
      if (left == 0) continue;
      const bool fits_beside = fits(kind, beyond[0], height);
      const bool fits_above = fits(kind, width, beyond[1]);
      if (!fits_beside && !fits_above) return false;
      if (!fits_above) beside += kind.area() * left;
      if (!fits_beside) above += kind.area() * left;
    }
    return beside <= Area{beyond[0]} * height && above <= Area{width} * beyond[1];
  }

  // Pieces that are wider than half the panel all cross its middle, so their heights add up.
  bool admits_rest(const Word* placed, Worth reduced_value, const Extent& panel) const override {
    if (total_ - reduced_value > price().of(usable(panel))) return false;
    if (!uses(kRowBounds)) return true;
    const auto [width, height] = panel;
    Area stack = 0;
    Area row = 0;
    for (std::size_t index = 0; index < problem().kinds.size(); ++index) {
      const Kind& kind = problem().kinds[index];
      const std::uint32_t left = kind.count - counts().count(placed, index);
      if (left == 0) continue;
      if (!fits(kind, width, height)) return false;
      const Length shorter = std::min(kind.width, kind.height);
      if (!fits(kind, width / 2, height)) stack += Area{kind.turns ? shorter : kind.height} * left;
      if (!fits(kind, width, height / 2)) row += Area{kind.turns ? shorter : kind.width} * left;
    }
    return stack <= height && row <= width;
  }

  bool is_reached(const Word* placed) const override {
    PackedCounts::Words rest{};
    counts().complement(placed, rest.data());
    return rest == PackedCounts::Words{};
  }

 private:
  Worth total_ = 0;
};

}  // namespace

std::shared_ptr<const BlockBounds> bounds_for_all_pieces(const Problem& problem,
                                                         Techniques techniques) {
  return std::make_shared<AllPieces>(problem, techniques);
}

}  // namespace snug
