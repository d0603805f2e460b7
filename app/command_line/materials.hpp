// Choosing among the materials of a cut list.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "snug/instance.hpp"

namespace snug::app {

/// Keeps the pieces of the material with this name, in any case and spacing. The first words of a
/// name will do if they fit only one. Throws InputError, which lists the materials, otherwise.
void keep_material(Instance& instance, std::string_view name);

/// Gives each material its first spelling, since the library tells them apart by their exact names.
/// Returns notes for the user on what it has joined, and on pieces that name no material.
std::vector<std::string> unify_materials(Instance& instance);

/// Tells the user if the pieces are of several materials.
void warn_of_mixed_materials(const Instance& instance);

}  // namespace snug::app
