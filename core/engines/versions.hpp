// How a stored plan keeps its tree from release to release.
//
// A plan holds only the technique bits that its release knew. So a new rule takes a new bit: older
// plans lack it and keep their trees, and older releases refuse a plan that has it. Only a change
// of a tree that no bit can switch raises kSearchVersion, at most once a release.
#pragma once

#include "snug/plan.hpp"

namespace snug {

/// All bits up to this one.
constexpr Techniques techniques_up_to(Technique last) { return 2 * last - 1; }

/// Every Technique. A new one takes the next bit, and its name goes here.
inline constexpr Techniques kKnownTechniques = techniques_up_to(kPatternBound);

/// The plan, with just the bits set that its tree follows. Throws InputError if it needs a newer
/// release.
Plan with_known_techniques(Plan plan);

}  // namespace snug
