#include "app/command_line/instance_options.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "app/command_line/materials.hpp"
#include "app/input/common/measures.hpp"
#include "app/input/read_instance.hpp"
#include "app/input/text/piece_option.hpp"
#include "app/report/goals.hpp"
#include "app/strings/messages.hpp"
#include "app/system/console.hpp"
#include "app/system/read_file.hpp"

namespace snug::app {
namespace {

std::string name_of(Unit unit) { return std::string(unit_symbol(unit)); }

MeasuredLength parse_side(std::string_view text) {
  const MeasuredLength side = parse_measured_length(text);
  if (side.value <= 0)
    throw InputError("expected a length above zero, but found " + in_quotes(text));
  return side;
}

MeasuredLength parse_distance(std::string_view text) {
  const MeasuredLength distance = parse_measured_length(text);
  if (distance.value < 0) throw InputError("expected zero or more, but found " + in_quotes(text));
  return distance;
}

// An option other than the box, and the unit that it names.
struct OptionUnit {
  std::string option;
  Unit unit;
};

// The options that are lengths.
struct Lengths {
  explicit Lengths(const Arguments& arguments)
      : box(arguments.parsed(arguments.has("sheet") ? "sheet" : "box", parse_measured_box)),
        width(arguments.parsed("width", parse_side)),
        gap(arguments.parsed("gap", parse_distance)),
        margin(arguments.parsed("margin", parse_distance)),
        blocks(arguments.all_parsed("block", parse_measured_block)) {
    if (arguments.has("box") && arguments.has("sheet"))
      throw InputError("give --box or --sheet, not both");
    if (box && width) {
      throw InputError(std::string("give --") + (arguments.has("box") ? "box" : "sheet") +
                       " or --width, not both");
    }
  }

  Unit box_unit() const { return box ? box->unit : width ? width->unit : Unit::kNone; }

  // A zero needs no unit, so without one it is not listed.
  std::vector<OptionUnit> other_units() const {
    std::vector<OptionUnit> units;
    for (const auto& [option, length] : {std::pair("--gap", gap), std::pair("--margin", margin)}) {
      if (length && (length->value != 0 || length->unit != Unit::kNone))
        units.push_back({option, length->unit});
    }
    for (const MeasuredBlock& block : blocks) units.push_back({"--block", block.unit});
    return units;
  }

  std::optional<OptionUnit> first_other_unit() const {
    for (const OptionUnit& other : other_units()) {
      if (other.unit != Unit::kNone) return other;
    }
    return std::nullopt;
  }

  bool name_a_unit() const { return box_unit() != Unit::kNone || first_other_unit(); }

  void apply(Instance& instance, Unit unit) const {
    if (box) {
      instance.width = converted(box->box.width, box->unit, unit);
      instance.height = converted(box->box.height, box->unit, unit);
    }
    if (width) instance.width = converted(width->value, width->unit, unit);
    if (gap) instance.gap = converted(gap->value, gap->unit, unit);
    if (margin) instance.margin = converted(margin->value, margin->unit, unit);
    for (const MeasuredBlock& block : blocks) {
      const BlockedArea area = converted(block.area, block.unit, unit);
      if (std::ranges::count(instance.blocked, area) == 0) instance.blocked.push_back(area);
    }
  }

  std::optional<MeasuredBox> box;
  std::optional<MeasuredLength> width;
  std::optional<MeasuredLength> gap;
  std::optional<MeasuredLength> margin;
  std::vector<MeasuredBlock> blocks;
};

Unit unit_of_pieces(const Arguments& arguments, Unit in_file) {
  const Unit given = arguments.parsed("unit", parse_unit).value_or(Unit::kNone);
  if (given != Unit::kNone && in_file != Unit::kNone && given != in_file)
    throw InputError("--unit is for pieces that name no unit, but these are in " +
                     name_of(in_file));
  return given == Unit::kNone ? in_file : given;
}

// The unit of the answers: the box's, else the pieces', else another option's. Lengths that name no
// unit are taken in it, and the user is told wherever that may come as a surprise.
Unit choose_unit(const Lengths& lengths, Unit of_pieces) {
  const Unit of_box = lengths.box_unit();
  const auto is_usual = [](Unit unit) { return unit == Unit::kMillimetre || unit == Unit::kPixel; };
  if (of_box != Unit::kNone) {
    if (of_pieces == Unit::kNone) {
      tell("the pieces name no unit, so they are taken in " + name_of(of_box) +
           ", like the box; --unit gives them another");
    }
    if (of_pieces != of_box && (of_pieces != Unit::kNone || !is_usual(of_box))) {
      std::string last;
      for (const auto& [option, unit] : lengths.other_units()) {
        if (unit == Unit::kNone && std::exchange(last, option) != option)
          tell(option + " names no unit, so it is taken in " + name_of(of_box) + ", like the box");
      }
    }
    return of_box;
  }
  if (of_pieces != Unit::kNone) {
    if ((lengths.box || lengths.width) && !is_usual(of_pieces)) {
      tell("the box names no unit, so it is taken in " + name_of(of_pieces) +
           ", like the pieces; it may have its own, as in 96x48in or 2440x1220mm");
    }
    return of_pieces;
  }
  const std::optional<OptionUnit> other = lengths.first_other_unit();
  if (!other) return Unit::kNone;
  const auto all = lengths.other_units();
  const bool alone = std::ranges::all_of(all, [&](const OptionUnit& each) {
    return each.unit == Unit::kNone || each.option == other->option;
  });
  tell((alone ? "only " + other->option + " names a unit"
              : "neither the box nor the pieces name a unit") +
       ", so all lengths are taken in " + name_of(other->unit));
  return other->unit;
}

void apply_flags(const Arguments& arguments, Instance& instance) {
  instance.rotate = arguments.flag("rotate").value_or(instance.rotate);
  instance.guillotine = arguments.flag("guillotine").value_or(instance.guillotine);
}

std::string advice_on_lengths(const Arguments& arguments, const Instance& instance) {
  const auto is_pinned = [&](const Piece& piece) {
    return !instance.may_turn(piece) && piece.width != piece.height;
  };
  if (!arguments.has("box") || instance.width == instance.height ||
      std::ranges::none_of(instance.pieces, is_pinned)) {
    return "";
  }
  return "with --box, the Length column runs along the box's height, its second side; --sheet " +
         printable(*arguments.text("box")) + " lays it along the first";
}

}  // namespace

std::optional<std::string> instance_path(const Arguments& arguments, std::string_view before) {
  if (!arguments.has("pieces")) {
    constexpr std::string_view kFile = "FILE (or --pieces)";
    return (before.empty() ? arguments.operands({kFile}) : arguments.operands({before, kFile}))
        .back();
  }
  if (arguments.operand_count() == (before.empty() ? 1 : 2)) {
    throw InputError("give a FILE or --pieces, not both; a list of pieces needs quotes around it");
  }
  for (const std::string option : {"format", "worksheet"}) {
    if (arguments.has(option)) throw InputError("--" + option + " is for a FILE, not for --pieces");
  }
  before.empty() ? arguments.operands({}) : arguments.operands({before});
  return std::nullopt;
}

InstanceReader reader_for(const Arguments& arguments, const std::optional<std::string>& path) {
  return [&arguments, path](const ReadOptions& options, ReadRemarks& remarks) {
    if (path) return read_instance(read_file(*path), display_name(*path), options, &remarks);
    return Instance{.pieces = arguments.parsed("pieces", parse_pieces).value()};
  };
}

Instance load_instance(const Arguments& arguments, const InstanceReader& read, Goal goal,
                       LoadRemarks* load_remarks) {
  const Lengths lengths(arguments);  // A bad option should not wait for standard input.
  const ReadOptions options{arguments.text("format").value_or(""), arguments.has("sheet"),
                            lengths.box_unit(), arguments.text("worksheet").value_or(""),
                            is_maximizing(goal)};
  ReadRemarks remarks;
  Instance instance = read(options, remarks);
  for (const std::string& note : remarks.notes) tell(note);
  if (const auto material = arguments.text("material")) keep_material(instance, *material);
  if (goal == Goal::minimize_sheets) {
    for (const std::string& note : unify_materials(instance)) tell(note);
  } else {
    warn_of_mixed_materials(instance);
  }

  const Unit of_pieces =
      unit_of_pieces(arguments, instance.unit.empty() ? remarks.unit : unit_named(instance.unit));
  const Unit unit = choose_unit(lengths, of_pieces);
  convert(instance, of_pieces, unit);
  lengths.apply(instance, unit);
  if (lengths.name_a_unit() || arguments.has("unit")) instance.unit = unit_code(unit);
  apply_flags(arguments, instance);
  if (load_remarks != nullptr) {
    *load_remarks = {remarks.length_along_height ? advice_on_lengths(arguments, instance) : "",
                     std::string(unit_code(unit)), remarks.length_along_height};
  }
  return instance;
}

void override_instance(const Arguments& arguments, Instance& instance) {
  const Lengths lengths(arguments);
  if (instance.unit.empty() && lengths.name_a_unit())
    throw InputError("the report names no unit, so the options cannot have one either");
  lengths.apply(instance, unit_named(instance.unit));
  apply_flags(arguments, instance);
}

void require_box(const Instance& instance, Goal goal) {
  if (instance.width && instance.height) return;
  if (goal == Goal::minimize_sheets) {
    throw InputError(
        std::string(instance.width ? "the sheets have only one side" : "the sheets have no size") +
        ": give --sheet LxW, such as --sheet 2440x1220");
  }
  throw InputError(instance.width ? "the box has no height: give --box WxH, or let `snug minimize "
                                    "height` find the lowest"
                                  : "there is no box: give --box WxH or --sheet LxW, or let `snug "
                                    "minimize` find the smallest");
}

bool is_same_problem(Instance one, Instance other, Goal goal) {
  for (Instance* instance : {&one, &other}) {
    for (Piece& piece : instance->pieces) {
      piece.label = "";
      if (goal != Goal::minimize_sheets) piece.material = "";
    }
  }
  return one == other;
}

}  // namespace snug::app
