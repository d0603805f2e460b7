// Between snug's structs and plain Python values. `_native.pyi` gives the shape of each tuple.
#pragma once

#include <nanobind/nanobind.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "app/command_line/arguments.hpp"
#include "snug/snug.hpp"

namespace snug::python {

namespace nb = nanobind;

/// Bytes as they are, and a str as UTF-8. These three throw InputError.
std::string text_from(nb::handle text);
std::vector<app::NamedOption> options_from(const nb::list& options);
/// `rest` is None, or the fields of an instance after its pieces.
Instance instance_from(const nb::list& pieces, nb::handle rest);

/// Stray bytes become replacement characters.
nb::object to_python(std::string_view text);
/// An int, or a Fraction if it is not whole.
nb::object to_python(const Number& number);
nb::object to_python(const Box& box);
nb::object to_python(const Cut& cut);
nb::object to_python(const PieceCount& copies);
nb::object to_python(const BlockedArea& area);
nb::object to_python(const Piece& piece);
nb::object to_python(const Instance& instance);
nb::object to_python(const Stats& stats);
nb::object to_python(const Range& range);
nb::list placements_to_python(const Instance& instance, const Packing& packing);

template <typename Value>
nb::object to_python(const std::optional<Value>& value) {
  return value ? to_python(*value) : nb::none();
}

template <typename Value>
nb::object to_python(const std::vector<Value>& values) {
  nb::list list;
  for (const Value& value : values) list.append(to_python(value));
  return list;
}

}  // namespace snug::python
