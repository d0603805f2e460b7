#include "tests/support/layouts.hpp"

#include <sstream>
#include <utility>

namespace snug::test {

void add_piece(Problem& problem, Length width, Length height, bool turns) {
  turns = turns && width != height;
  if (turns && width < height) std::swap(width, height);
  for (Kind& kind : problem.kinds) {
    if (kind.width == width && kind.height == height && kind.turns == turns) {
      ++kind.count;
      return;
    }
  }
  problem.kinds.push_back({width, height, 1, turns});
}

Problem problem_of(Length width, Length height, const std::string& pieces, bool rotate) {
  Problem problem{width, height};
  std::istringstream words(pieces);
  for (std::string word; words >> word;) {
    if (const std::size_t dots = word.find(".."); dots != std::string::npos) {
      for (Length side = std::stoll(word); side <= std::stoll(word.substr(dots + 2)); ++side) {
        add_piece(problem, side, side, false);
      }
      continue;
    }
    const std::size_t star = word.find('*');
    const std::string size = word.substr(star + 1);
    for (Length copies = star == std::string::npos ? 1 : std::stoll(word); copies > 0; --copies) {
      add_piece(problem, std::stoll(size), std::stoll(size.substr(size.find('x') + 1)), rotate);
    }
  }
  return problem;
}

Instance instance_of(const Problem& problem) {
  Instance instance{problem.width, problem.height};
  for (const Kind& kind : problem.kinds) {
    instance.pieces.push_back({kind.width, kind.height, kind.count, "", kind.turns});
  }
  instance.guillotine = problem.guillotine;
  return instance;
}

bool is_valid(const Problem& problem, const Layout& layout) {
  Packing packing{{problem.width, problem.height}};
  for (const Spot& spot : layout) {
    if (spot.kind >= problem.kinds.size()) return false;
    const Shape shape = shape_at(problem, spot);
    packing.placements.push_back(
        {spot.kind, spot.x, spot.y, shape.width, shape.height, spot.turned});
  }
  const Instance instance = instance_of(problem);
  if (problem.guillotine) packing.cuts = find_cuts(instance, packing).value_or(std::vector<Cut>{});
  return !find_fault(instance, packing);
}

std::string describe(const Problem& problem) {
  std::ostringstream text;
  text << problem.width << 'x' << problem.height << ':';
  for (const Kind& kind : problem.kinds) {
    text << ' ' << kind.count << '*' << kind.width << 'x' << kind.height << (kind.turns ? "r" : "");
  }
  if (problem.guillotine) text << " guillotine";
  return text.str();
}

}  // namespace snug::test
