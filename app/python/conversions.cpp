#include "app/python/conversions.hpp"

#include <nanobind/stl/optional.h>

#include <cstdint>
#include <utility>

#include "app/input/common/measures.hpp"
#include "app/input/common/number_text.hpp"
#include "app/input/common/source.hpp"

namespace snug::python {
namespace {

using app::Unit;

std::string number_text(nb::handle number) {
  return nb::isinstance<nb::int_>(number) ? std::to_string(nb::cast<std::int64_t>(number))
                                          : text_from(number);
}

// Reads lengths into one unit: the one given, or else the first that a length names.
class LengthReader {
 public:
  explicit LengthReader(Unit unit) : unit_(unit), smallest_(unit), is_given_(unit != Unit::kNone) {}

  Number operator()(nb::handle length) {
    const app::MeasuredLength read = nb::isinstance<nb::int_>(length)
                                         ? app::MeasuredLength{nb::cast<std::int64_t>(length)}
                                         : app::parse_measured_length(text_from(length));
    if (unit_ == Unit::kNone) unit_ = read.unit;
    if (!is_given_ && read.unit != Unit::kNone && read.unit != smallest_ &&
        (smallest_ == Unit::kNone || app::converted(1, read.unit, smallest_) < 1))
      smallest_ = read.unit;
    any_bare_ = any_bare_ || (read.unit == Unit::kNone && read.value != 0);
    if (any_bare_ && unit_ != Unit::kNone && !is_given_)
      throw InputError("some lengths of the pieces name a unit and some do not; give one to all");
    return app::converted(read.value, read.unit, unit_);
  }

  /// For the answer: the unit given, or else the smallest that a length names.
  void set_unit(Instance& instance) const {
    if (smallest_ != unit_) app::convert(instance, unit_, smallest_);
    instance.unit = app::unit_code(smallest_);
  }

 private:
  Unit unit_;
  Unit smallest_;
  bool is_given_;
  bool any_bare_ = false;
};

Piece piece_from(const nb::tuple& row, LengthReader& length) {
  Piece piece{length(row[0]), length(row[1])};
  if (piece.width > kMaxSide || piece.height > kMaxSide)
    throw InputError("a side must be at most 10^18");
  if (row.size() == 2) return piece;
  try {
    piece.count = app::parse_whole(number_text(row[2]), 1, kMaxPieces);
  } catch (const InputError& error) {
    throw InputError(std::string("the count: ") + error.what());
  }
  if (row.size() == 3) return piece;
  piece.label = text_from(row[3]);
  piece.rotate = nb::cast<std::optional<bool>>(row[4]);
  piece.material = text_from(row[5]);
  if (!row[6].is_none()) piece.position = {length(row[6]), length(row[7])};
  if (!row[8].is_none()) piece.value = app::parse_not_negative(number_text(row[8]));
  return piece;
}

void read_rest(const nb::tuple& rest, LengthReader& length, Instance& instance) {
  if (!rest[0].is_none()) instance.width = length(rest[0]);
  if (!rest[1].is_none()) instance.height = length(rest[1]);
  instance.rotate = nb::cast<bool>(rest[2]);
  instance.gap = length(rest[3]);
  instance.margin = length(rest[4]);
  for (const nb::handle area : nb::object(rest[5]))
    instance.blocked.push_back(
        {length(area[0]), length(area[1]), length(area[2]), length(area[3])});
  instance.guillotine = nb::cast<bool>(rest[6]);
}

nb::object whole_to_python(Int128 whole) {
  if (whole == static_cast<std::int64_t>(whole)) return nb::int_(static_cast<std::int64_t>(whole));
  return nb::int_(to_python(Number(whole, 1).to_string()));
}

}  // namespace

std::string text_from(nb::handle text) {
  if (nb::isinstance<nb::bytes>(text)) {
    const auto bytes = nb::borrow<nb::bytes>(text);
    return {bytes.c_str(), bytes.size()};
  }
  Py_ssize_t size = 0;
  if (const char* utf8 = PyUnicode_AsUTF8AndSize(text.ptr(), &size))
    return {utf8, static_cast<std::size_t>(size)};
  PyErr_Clear();
  throw InputError("expected text that is valid Unicode");
}

std::vector<app::NamedOption> options_from(const nb::list& options) {
  std::vector<app::NamedOption> named{{"quiet", true}};
  for (const nb::handle option : options) {
    const nb::object value = option[1];
    if (nb::isinstance<nb::bool_>(value)) {
      named.emplace_back(text_from(option[0]), nb::cast<bool>(value));
    } else {
      named.emplace_back(text_from(option[0]), text_from(value));
    }
  }
  return named;
}

Instance instance_from(const nb::list& pieces, nb::handle rest) {
  const std::string unit = rest.is_none() ? "" : text_from(rest[7]);
  LengthReader length(unit.empty() ? Unit::kNone : app::parse_unit(unit));
  Instance instance;
  instance.pieces.reserve(pieces.size());
  std::uint64_t total = 0;
  try {
    for (const nb::handle row : pieces) {
      if (PyErr_CheckSignals() != 0) throw nb::python_error();
      app::add_piece(instance.pieces, total, piece_from(nb::cast<nb::tuple>(row), length));
    }
  } catch (const InputError& error) {
    throw InputError("piece " + std::to_string(instance.pieces.size()) + ": " + error.what());
  }
  if (!rest.is_none()) read_rest(nb::cast<nb::tuple>(rest), length, instance);
  length.set_unit(instance);
  validate(instance);
  return instance;
}

nb::object to_python(std::string_view text) {
  PyObject* decoded =
      PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "replace");
  if (decoded == nullptr) throw nb::python_error();
  return nb::steal(decoded);
}

nb::object to_python(const Number& number) {
  if (number.denominator() == 1) return whole_to_python(number.numerator());
  return nb::module_::import_("fractions")
      .attr("Fraction")(whole_to_python(number.numerator()), whole_to_python(number.denominator()));
}

nb::object to_python(const Box& box) {
  return nb::make_tuple(to_python(box.width), to_python(box.height));
}

nb::object to_python(const Cut& cut) {
  return nb::make_tuple(cut.sheet, to_python(cut.x1), to_python(cut.y1), to_python(cut.x2),
                        to_python(cut.y2));
}

nb::object to_python(const PieceCount& copies) {
  return nb::make_tuple(copies.piece, copies.count);
}

nb::object to_python(const BlockedArea& area) {
  return nb::make_tuple(to_python(area.x), to_python(area.y), to_python(area.width),
                        to_python(area.height));
}

nb::object to_python(const Piece& piece) {
  const std::optional<Position>& at = piece.position;
  return nb::make_tuple(to_python(piece.width), to_python(piece.height), piece.count,
                        to_python(piece.label), piece.rotate, to_python(piece.material),
                        at ? to_python(at->x) : nb::none(), at ? to_python(at->y) : nb::none(),
                        to_python(piece.value));
}

nb::object to_python(const Instance& instance) {
  return nb::make_tuple(
      to_python(instance.pieces),
      nb::make_tuple(to_python(instance.width), to_python(instance.height), instance.rotate,
                     to_python(instance.gap), to_python(instance.margin),
                     to_python(instance.blocked), instance.guillotine, to_python(instance.unit)));
}

nb::object to_python(const Stats& stats) {
  return nb::make_tuple(to_python(stats.engine), to_python(stats.axis), stats.threads, stats.nodes,
                        stats.seconds);
}

nb::object to_python(const Range& range) {
  return nb::make_tuple(range.value, range.low, range.high);
}

nb::list placements_to_python(const Instance& instance, const Packing& packing) {
  nb::list list;
  for (const Placement& each : packing.placements) {
    list.append(nb::make_tuple(each.piece, to_python(each.x), to_python(each.y),
                               to_python(each.width), to_python(each.height), each.rotated,
                               each.sheet, to_python(instance.pieces[each.piece].label)));
  }
  return list;
}

}  // namespace snug::python
