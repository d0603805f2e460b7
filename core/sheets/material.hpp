// From the user's instance to a problem for each material, and back from sheets to a packing.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/problem/grid.hpp"

namespace snug {

/// The pieces of one material.
class Material {
 public:
  /// `pieces` are indices into `whole`.
  Material(const Instance& whole, std::vector<std::size_t> pieces);
  Material(const Material&) = delete;
  Material& operator=(const Material&) = delete;
  ~Material() = default;

  /// Its box is one sheet, and its kinds go by decreasing area.
  const Problem& problem() const { return problem_; }
  /// If some pieces fit no sheet even alone, a reason that names them.
  std::optional<std::string> find_misfits() const;

  /// Adds the sheets to a packing of the whole instance, after its first `earlier` sheets.
  void append(Sheets sheets, std::size_t earlier, Packing& packing) const;
  /// This material's sheets in the placements of a valid packing of the whole instance.
  Sheets sheets_in(std::span<const Placement> by_piece) const;

 private:
  std::vector<std::size_t> pieces_;
  Instance instance_;
  Grid grid_;
  Problem problem_;
  std::vector<std::uint32_t> grid_kinds_;
};

/// In the order of their first pieces. Throws InputError if the instance is not valid, has no box,
/// or has fixed pieces.
std::vector<std::unique_ptr<Material>> materials_of(const Instance& instance);

}  // namespace snug
