#include "app/exports/dxf_writer.hpp"

#include <algorithm>
#include <array>
#include <cstdio>

#include "app/exports/decimals.hpp"
#include "app/input/common/units.hpp"
#include "app/strings/utf8.hpp"
#include "app/strings/words.hpp"

namespace snug::app {
namespace {

// Handles.
constexpr const char* kNoOwner = "0";
constexpr const char* kRootDictionary = "1";
constexpr const char* kGroups = "2";
constexpr const char* kPlotStyles = "3";
constexpr const char* kNormalPlotStyle = "4";
constexpr const char* kModelSpace = "5";
constexpr const char* kPaperSpace = "6";

// The values of $INSUNITS, in the order of Unit.
constexpr std::array<int, 9> kDxfUnits{0, 13, 4, 5, 6, 1, 2, 0, 0};

// Many programs read at most 255 bytes of a value.
constexpr std::size_t kLongestDxfText = 240;

// In a TEXT, ^ starts a control character, %% a symbol or a style, and \U+ or \M+ a character code.
// Programs agree only on the escape of the first, so an invisible character breaks up the others.
std::string dxf_text(std::string_view text) {
  constexpr std::string_view kZeroWidthNonJoiner = "\u200c";
  std::string safe;
  while (!text.empty()) {
    if (safe.size() >= kLongestDxfText) return safe + "...";
    const std::size_t bytes = std::max<std::size_t>(first_code_point(text).bytes, 1);
    const std::string start = lower_case(text.substr(0, 3));
    safe += text.substr(0, bytes);
    if (text[0] == '^') safe += ' ';
    // Readers also drop a ^ that ends the text.
    if (text == "^" || start.starts_with("%%") || start == "\\u+" || start == "\\m+")
      safe += kZeroWidthNonJoiner;
    text.remove_prefix(bytes);
  }
  return safe;
}

}  // namespace

DxfWriter::DxfWriter(const std::vector<DxfLayer>& layers, const Box& extent, std::string_view unit)
    : extent_(extent), unit_(unit) {
  put({{0, "SECTION"}, {2, "CLASSES"}, {0, "ENDSEC"}});
  write_tables(layers);
  write_blocks();
  put({{0, "SECTION"}, {2, "ENTITIES"}});
}

void DxfWriter::put(const Tags& tags) {
  for (const auto& [code, value] : tags) {
    const std::string digits = std::to_string(code);
    body_.append(3 - digits.size(), ' ').append(digits).append("\r\n").append(value).append("\r\n");
  }
}

std::string DxfWriter::new_handle() {
  std::array<char, 20> digits{};
  std::snprintf(digits.data(), digits.size(), "%llX",
                static_cast<unsigned long long>(next_handle_++));
  return digits.data();
}

// A record that starts with a handle keeps it.
void DxfWriter::write_table(const std::string& name, const char* subclass,
                            const std::vector<Tags>& records) {
  const std::string table = new_handle();
  put({{0, "TABLE"},
       {2, name},
       {5, table},
       {330, kNoOwner},
       {100, "AcDbSymbolTable"},
       {70, std::to_string(records.size())}});
  if (name == "DIMSTYLE") put({{100, "AcDbDimStyleTable"}});
  for (const Tags& record : records) {
    const bool has_handle = record.front().first == 5;
    put({{0, name}, {5, has_handle ? record.front().second : new_handle()}, {330, table}});
    put({{100, "AcDbSymbolTableRecord"}, {100, subclass}});
    put(Tags(record.begin() + (has_handle ? 1 : 0), record.end()));
  }
  put({{0, "ENDTAB"}});
}

// The format requires all these tables, and these records in them.
void DxfWriter::write_tables(const std::vector<DxfLayer>& layers) {
  const auto line_type = [](const char* name) {
    return Tags{{2, name}, {70, "0"}, {3, ""}, {72, "65"}, {73, "0"}, {40, "0"}};
  };
  const auto layer_record = [](const DxfLayer& layer) {
    return Tags{{2, std::string(layer.name)},
                {70, "0"},
                {62, std::to_string(layer.colour)},
                {6, "Continuous"},
                {390, kNormalPlotStyle}};
  };
  std::vector<Tags> layer_records{layer_record({"0", 7})};
  for (const DxfLayer& layer : layers) layer_records.push_back(layer_record(layer));
  const double width = extent_.width.to_double();
  const double height = extent_.height.to_double();
  Tags view{{2, "*Active"}, {70, "0"}, {10, "0"}, {20, "0"}, {11, "1"}, {21, "1"}};
  view.insert(view.end(), {{12, plain_decimal(width / 2)},
                           {22, plain_decimal(height / 2)},
                           {40, plain_decimal(1.1 * std::max(height, width / 1.5))},
                           {41, "1.5"}});
  put({{0, "SECTION"}, {2, "TABLES"}});
  write_table("VPORT", "AcDbViewportTableRecord", {view});
  write_table("LTYPE", "AcDbLinetypeTableRecord",
              {line_type("ByBlock"), line_type("ByLayer"), line_type("Continuous")});
  write_table("LAYER", "AcDbLayerTableRecord", layer_records);
  write_table("STYLE", "AcDbTextStyleTableRecord",
              {Tags{{2, "Standard"}, {70, "0"}, {40, "0"}, {41, "1"}, {3, "arial.ttf"}}});
  write_table("VIEW", "", {});
  write_table("UCS", "", {});
  write_table("APPID", "AcDbRegAppTableRecord", {Tags{{2, "ACAD"}, {70, "0"}}});
  write_table("DIMSTYLE", "", {});
  write_table(
      "BLOCK_RECORD", "AcDbBlockTableRecord",
      {Tags{{5, kModelSpace}, {2, "*Model_Space"}}, Tags{{5, kPaperSpace}, {2, "*Paper_Space"}}});
  put({{0, "ENDSEC"}});
}

void DxfWriter::write_blocks() {
  put({{0, "SECTION"}, {2, "BLOCKS"}});
  for (const auto& [name, owner] :
       {std::pair("*Model_Space", kModelSpace), std::pair("*Paper_Space", kPaperSpace)}) {
    put({{0, "BLOCK"}, {5, new_handle()}, {330, owner}, {100, "AcDbEntity"}, {8, "0"}});
    put({{100, "AcDbBlockBegin"}, {2, name}, {70, "0"}, {10, "0"}, {20, "0"}, {3, name}, {1, ""}});
    put({{0, "ENDBLK"}, {5, new_handle()}, {330, owner}, {100, "AcDbEntity"}, {8, "0"}});
    put({{100, "AcDbBlockEnd"}});
  }
  put({{0, "ENDSEC"}});
}

void DxfWriter::write_objects() {
  put({{0, "SECTION"}, {2, "OBJECTS"}});
  put({{0, "DICTIONARY"}, {5, kRootDictionary}, {330, kNoOwner}, {100, "AcDbDictionary"}});
  put({{3, "ACAD_GROUP"}, {350, kGroups}, {3, "ACAD_PLOTSTYLENAME"}, {350, kPlotStyles}});
  put({{0, "DICTIONARY"}, {5, kGroups}, {330, kRootDictionary}, {100, "AcDbDictionary"}});
  put({{0, "ACDBDICTIONARYWDFLT"}, {5, kPlotStyles}, {330, kRootDictionary}});
  put({{100, "AcDbDictionary"}, {3, "Normal"}, {350, kNormalPlotStyle}});
  put({{100, "AcDbDictionaryWithDefault"}, {340, kNormalPlotStyle}});
  put({{0, "ACDBPLACEHOLDER"}, {5, kNormalPlotStyle}, {330, kPlotStyles}, {0, "ENDSEC"}});
}

void DxfWriter::begin_entity(const char* type, const DxfLayer& layer, const char* subclass) {
  put({{0, type}, {5, new_handle()}, {330, kModelSpace}, {100, "AcDbEntity"}});
  put({{8, std::string(layer.name)}, {100, subclass}});
}

void DxfWriter::rectangle(const DxfLayer& layer, const Position& corner, const Box& size) {
  const std::string left = plain_decimal(corner.x);
  const std::string right = plain_decimal(corner.x + size.width);
  const std::string bottom = plain_decimal(corner.y);
  const std::string top = plain_decimal(corner.y + size.height);
  begin_entity("LWPOLYLINE", layer, "AcDbPolyline");
  put({{90, "4"}, {70, "1"}});  // Four vertices, and closed.
  put({{10, left}, {20, bottom}, {10, right}, {20, bottom}});
  put({{10, right}, {20, top}, {10, left}, {20, top}});
}

void DxfWriter::line(const DxfLayer& layer, const Position& from, const Position& to) {
  begin_entity("LINE", layer, "AcDbLine");
  put({{10, plain_decimal(from.x)}, {20, plain_decimal(from.y)}});
  put({{11, plain_decimal(to.x)}, {21, plain_decimal(to.y)}});
}

void DxfWriter::text(const DxfLayer& layer, double x, double y, std::string_view content,
                     double height, bool upright) {
  begin_entity("TEXT", layer, "AcDbText");
  put({{10, plain_decimal(x)}, {20, plain_decimal(y)}, {40, plain_decimal(height)}});
  put({{1, dxf_text(content)}, {50, upright ? "90" : "0"}});
  // Centred both ways on the second point.
  put({{72, "1"}, {11, plain_decimal(x)}, {21, plain_decimal(y)}, {100, "AcDbText"}, {73, "2"}});
}

// The header is written last, since it states the first handle that is free.
std::string DxfWriter::finish() {
  put({{0, "ENDSEC"}});
  write_objects();
  put({{0, "EOF"}});
  const std::string rest = std::exchange(body_, {});
  const Unit unit = unit_named(unit_);
  put({{0, "SECTION"}, {2, "HEADER"}, {9, "$ACADVER"}, {1, "AC1021"}});
  put({{9, "$DWGCODEPAGE"}, {3, "ANSI_1252"}, {9, "$HANDSEED"}, {5, new_handle()}});
  put({{9, "$INSUNITS"}, {70, std::to_string(kDxfUnits[static_cast<std::size_t>(unit)])}});
  put({{9, "$MEASUREMENT"}, {70, unit == Unit::kInch || unit == Unit::kFoot ? "0" : "1"}});
  put({{9, "$EXTMIN"}, {10, "0"}, {20, "0"}, {30, "0"}, {9, "$EXTMAX"}});
  put({{10, plain_decimal(extent_.width)}, {20, plain_decimal(extent_.height)}, {30, "0"}});
  put({{0, "ENDSEC"}});
  return std::move(body_.append(rest));
}

}  // namespace snug::app
