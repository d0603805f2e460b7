#include "app/command_line/materials.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "app/input/common/units.hpp"
#include "app/strings/messages.hpp"
#include "app/strings/words.hpp"
#include "app/system/console.hpp"

namespace snug::app {
namespace {

constexpr std::size_t kMostNames = 20;

// Lower case, with one space after each word, and no unit after a thickness.
std::string key_of(std::string_view name) {
  std::string key;
  const std::string words = lower_case(split_measure(trim(name)).number) + " ";
  for (std::string_view rest = words; !rest.empty();) {
    const std::size_t blank = leading_blank(rest);
    if (blank == 0 || !key.ends_with(' ')) key += blank > 0 ? ' ' : rest[0];
    rest.remove_prefix(std::max<std::size_t>(blank, 1));
  }
  return key;
}

// In the order of the file, each in its first spelling.
std::vector<std::string> materials_of(const Instance& instance) {
  std::set<std::string_view> spellings;
  std::set<std::string> keys;
  std::vector<std::string> names;
  for (const Piece& piece : instance.pieces) {
    if (spellings.insert(piece.material).second && keys.insert(key_of(piece.material)).second)
      names.push_back(piece.material);
  }
  return names;
}

std::string list_of(const std::vector<std::string>& names) {
  std::string list;
  for (std::size_t index = 0; index < std::min(names.size(), kMostNames); ++index)
    list +=
        (index == 0 ? "" : ", ") + (names[index].empty() ? "none named" : in_quotes(names[index]));
  if (names.size() > kMostNames)
    list += " and " + std::to_string(names.size() - kMostNames) + " more";
  return list;
}

}  // namespace

void keep_material(Instance& instance, std::string_view name) {
  const std::vector<std::string> all = materials_of(instance);
  if (all == std::vector<std::string>(1))
    throw InputError("--material: the pieces name no material");
  const std::string wanted = key_of(name);
  std::vector<std::string> matches;
  for (const std::string& material : all) {
    if (key_of(material) == wanted) {
      matches = {material};
      break;
    }
    if (key_of(material).starts_with(wanted)) matches.push_back(material);
  }
  if (matches.size() != 1) {
    throw InputError(
        "--material: " + in_quotes(name) +
        (matches.empty() ? " is none of " + list_of(all) : " could be any of " + list_of(matches)));
  }
  const auto unnamed = std::ranges::count(instance.pieces, "", &Piece::material);
  if (unnamed > 0)
    tell("left out, as they name no material: " + std::to_string(unnamed) + " of the rows");
  const auto fixed = std::ranges::count_if(
      instance.pieces, [](const Piece& piece) { return piece.position && piece.material.empty(); });
  if (fixed > 0) {
    tell("warning: with them go the fixed pieces that name no material, " + std::to_string(fixed) +
         " in all, so their places are free; --block keeps an area empty for any material");
  }
  const std::string key = key_of(matches.front());
  std::erase_if(instance.pieces, [&](const Piece& piece) { return key_of(piece.material) != key; });
}

std::vector<std::string> unify_materials(Instance& instance) {
  struct Material {
    std::string name;
    Unit unit;  // Of its thickness, once a spelling has named one.
  };
  std::map<std::string, std::vector<Material>> by_key;
  std::map<std::string, std::string> names;  // For each spelling.
  std::vector<std::string> notes;
  for (Piece& piece : instance.pieces) {
    const auto [entry, is_new] = names.try_emplace(piece.material, piece.material);
    if (is_new) {
      const Unit unit = split_measure(trim(piece.material)).unit;
      std::vector<Material>& alike = by_key[key_of(piece.material)];
      const auto same = std::ranges::find_if(alike, [&](const Material& other) {
        return unit == other.unit || unit == Unit::kNone || other.unit == Unit::kNone;
      });
      if (same == alike.end()) {
        alike.push_back({piece.material, unit});
      } else {
        if (unit != Unit::kNone) same->unit = unit;
        entry->second = same->name;
        notes.push_back("the material " + in_quotes(piece.material) + " is taken as " +
                        in_quotes(same->name));
      }
    }
    piece.material = entry->second;
  }
  if (notes.size() > kMostNames) {
    const std::size_t more = notes.size() - kMostNames;
    notes.resize(kMostNames);
    notes.push_back("and so on for " + std::to_string(more) + " more");
  }
  const auto unnamed = std::ranges::count(instance.pieces, "", &Piece::material);
  if (unnamed > 0 && by_key.size() > 1) {
    notes.push_back("on sheets of their own, as they name no material: " + std::to_string(unnamed) +
                    " of the rows");
  }
  return notes;
}

void warn_of_mixed_materials(const Instance& instance) {
  const std::vector<std::string> names = materials_of(instance);
  if (names.size() < 2) return;
  tell("warning: one box holds " + std::to_string(names.size()) +
       " materials here: " + list_of(names) +
       "; --material NAME picks one, and `snug minimize sheets` gives each its own sheets");
}

}  // namespace snug::app
