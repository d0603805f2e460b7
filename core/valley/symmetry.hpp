// Rule 2, symmetry breaking. Mirroring a packing left to right and bottom to top moves any one
// piece's midpoint into the upper right quarter of the box, its border included. If the diagonal
// is a symmetry too, one more mirror keeps it there and puts it on a chosen side of the diagonal.
// So only packings with a copy of the marked kind in that region need to be found.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "core/valley/catalogue.hpp"

namespace snug::valley {

/// One orientation of the marked kind, and where its lower left corner must lie.
struct Mark {
  Choice shape = 0;
  Length least_x = 0;
  Length least_y = 0;
  Length least_lead = 0;  ///< Of y over x.

  bool allows(Length x, Length y) const {
    return static_cast<bool>(static_cast<int>(x >= least_x) & static_cast<int>(y >= least_y) &
                             static_cast<int>(y - x >= least_lead));
  }
};

class Symmetry {
 public:
  /// Marks the third smallest kind by area, or nothing if the rule is off.
  Symmetry(const Catalogue& catalogue, Techniques techniques);

  std::span<const Mark> marks() const { return {marks_.data(), mark_count_}; }

  /// Whether this placement puts a copy of the marked kind into the region.
  bool is_broken_by(Choice shape, Length x, Length y) const {
    for (const Mark& mark : marks()) {
      if (mark.shape == shape) return mark.allows(x, y);
    }
    return false;
  }

 private:
  std::array<Mark, 2> marks_{};
  std::size_t mark_count_ = 0;
};

}  // namespace snug::valley
