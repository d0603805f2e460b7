// Writes a drawing in the DXF format of AutoCAD 2007, the first whose text is UTF-8.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "snug/instance.hpp"

namespace snug::app {

struct DxfLayer {
  std::string_view name;
  int colour;  ///< An AutoCAD Color Index.
};

/// All text is escaped here, so nothing a user wrote can become a code of the format.
class DxfWriter {
 public:
  /// The drawing opens with a view from the origin to `extent`. `unit` is such as "mm"; one that
  /// DXF does not have gives a drawing with no unit.
  DxfWriter(const std::vector<DxfLayer>& layers, const Box& extent, std::string_view unit);

  /// A closed polyline.
  void rectangle(const DxfLayer& layer, const Position& corner, const Box& size);
  void line(const DxfLayer& layer, const Position& from, const Position& to);
  /// One line of printable text around its centre. Upright text reads from the bottom to the top.
  void text(const DxfLayer& layer, double x, double y, std::string_view content, double height,
            bool upright = false);

  /// The whole file.
  std::string finish();

 private:
  using Tags = std::vector<std::pair<int, std::string>>;

  void put(const Tags& tags);
  std::string new_handle();
  void begin_entity(const char* type, const DxfLayer& layer, const char* subclass);
  void write_table(const std::string& name, const char* subclass, const std::vector<Tags>& records);
  void write_tables(const std::vector<DxfLayer>& layers);
  void write_blocks();
  void write_objects();

  Box extent_;
  std::string unit_;
  std::uint64_t next_handle_ = 0x10;  // Those below are for the objects that others refer to.
  std::string body_;
};

}  // namespace snug::app
