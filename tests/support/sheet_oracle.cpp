#include "tests/support/sheet_oracle.hpp"

#include <algorithm>
#include <bit>
#include <map>

#include "tests/support/guillotine_oracle.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/small_instances.hpp"

namespace snug::test {
namespace {

using Fits = std::function<bool(const PieceSet&)>;

// A subset of the pieces has a bit for each copy.
FewestSheets divide(const std::vector<Kind>& kinds, const Fits& fits) {
  std::vector<std::uint32_t> pieces;
  for (std::uint32_t kind = 0; kind < kinds.size(); ++kind)
    pieces.insert(pieces.end(), kinds[kind].count, kind);
  const std::uint32_t all = (1U << pieces.size()) - 1;
  const std::size_t too_many = pieces.size() + 1;
  std::map<PieceSet, bool> verdicts;
  std::vector<std::size_t> sheets(all + 1, too_many);
  std::vector<Area> areas(all + 1);
  sheets[0] = 0;
  for (std::uint32_t subset = 1; subset <= all; ++subset) {
    PieceSet set;
    bool parts_fit = true;
    for (std::size_t piece = 0; piece < pieces.size(); ++piece) {
      if ((subset >> piece & 1) == 0) continue;
      set = with_piece(set, pieces[piece]);
      areas[subset] += kinds[pieces[piece]].area();
      parts_fit &= sheets[subset ^ 1U << piece] <= 1;
    }
    if (!verdicts.contains(set)) verdicts[set] = parts_fit && fits(set);
    if (verdicts[set]) sheets[subset] = 1;
    for (std::uint32_t part = subset; part > 0; part = (part - 1) & subset) {
      if (sheets[part] == 1) sheets[subset] = std::min(sheets[subset], 1 + sheets[subset ^ part]);
    }
  }
  if (sheets[all] == too_many) return {};
  FewestSheets fewest{sheets[all], areas[all]};
  for (std::uint32_t last = 1; last <= all; ++last) {
    if (sheets[last] == 1 && sheets[all ^ last] + 1 == sheets[all])
      fewest.last_area = std::min(fewest.last_area, areas[last]);
  }
  for (const auto& [set, verdict] : verdicts) {
    if (verdict) fewest.patterns.push_back(set);
  }
  return fewest;
}

// Tries the first piece at every place, where it becomes an obstacle to the others.
bool fits_among_obstacles(Problem problem) {
  if (problem.kinds.empty()) return true;
  if (problem.slack() < 0) return false;
  const std::vector<Shape> shapes = shapes_of({problem.width, problem.height, {problem.kinds[0]}});
  if (--problem.kinds[0].count == 0) problem.kinds.erase(problem.kinds.begin());
  for (const Shape& shape : shapes) {
    for (Length x = 0; x + shape.width <= problem.width; ++x) {
      for (Length y = 0; y + shape.height <= problem.height; ++y) {
        const auto meets = [&](const Obstacle& one) {
          return one.meets(x, y, shape.width, shape.height);
        };
        if (std::ranges::any_of(problem.obstacles, meets)) continue;
        problem.obstacles.push_back({x, y, x + shape.width, y + shape.height});
        if (fits_among_obstacles(problem)) return true;
        problem.obstacles.pop_back();
      }
    }
  }
  return false;
}

Length whole(const Number& number) { return static_cast<Length>(number.numerator()); }

}  // namespace

FewestSheets fewest_sheets(const Problem& problem) {
  return divide(problem.kinds, [&](const PieceSet& set) {
    const Problem one = SetProblem(problem, set).problem();
    if (!problem.obstacles.empty()) return fits_among_obstacles(one);
    return problem.guillotine ? fits_with_cuts(one) : packable(one);
  });
}

FewestSheets fewest_sheets(const Instance& instance) {
  const Number border = instance.gap - instance.margin * 2;
  Problem problem{whole(*instance.width + border), whole(*instance.height + border), {}, {}, true};
  for (const Piece& piece : instance.pieces) {
    problem.kinds.push_back({whole(piece.width + instance.gap), whole(piece.height + instance.gap),
                             static_cast<std::uint32_t>(piece.count),
                             instance.may_turn(piece) && piece.width != piece.height});
  }
  if (instance.guillotine) return fewest_sheets(problem);
  return divide(problem.kinds, [&](const PieceSet& set) {
    Instance one = instance;
    one.pieces.clear();
    for (const auto [kind, count] : set)
      one.pieces.emplace_back(instance.pieces[kind]).count = count;
    return fits_by_brute_force(one, {*instance.width, *instance.height});
  });
}

Instance random_cut_list(Random& random, int most_pieces) {
  const std::int64_t margin = random.below(4) == 0 ? 1 : 0;
  const std::int64_t width = random.between(5, 8);
  const std::int64_t height = random.between(5, 8);
  Instance instance{.width = width + 2 * margin,
                    .height = height + 2 * margin,
                    .rotate = random.below(2) == 0,
                    .gap = random.below(4) == 0 ? 1 : 0,
                    .margin = margin,
                    .guillotine = random.below(3) == 0};
  for (std::int64_t left = random.between(3, most_pieces); left > 0;) {
    Piece piece{random.between(1, width - 1), random.between(2, height - 1)};
    if (piece.width == 1) piece.height = height - 1;
    if (random.below(5) == 0) piece.rotate = random.below(2) == 0;
    if (random.below(3) == 0) piece.count = random.between(1, std::min<std::int64_t>(left, 4));
    left -= static_cast<std::int64_t>(piece.count);
    instance.pieces.push_back(piece);
  }
  if (!instance.guillotine && random.below(3) == 0) {
    instance.blocked.push_back({random.between(-1, width), random.between(-1, height),
                                random.between(1, 2), random.between(1, 2)});
  }
  return instance;
}

}  // namespace snug::test
