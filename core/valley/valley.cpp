#include "core/valley/valley.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "core/valley/catalogue.hpp"
#include "core/valley/range_pool.hpp"
#include "core/valley/valley_tree.hpp"
#include "core/valley/word_pool.hpp"

namespace snug {
namespace {

template <typename Pool>
std::unique_ptr<Tree> tree_with(valley::Catalogue catalogue, Techniques techniques) {
  return std::make_unique<valley::ValleyTree<Pool>>(std::move(catalogue), techniques);
}

template <valley::Lengths kLengths>
std::unique_ptr<Tree> one_word_tree(valley::Catalogue catalogue, Techniques techniques) {
  using valley::Kinds;
  using valley::WordPool;
  if (catalogue.shapes.size() == catalogue.counts.size() &&
      catalogue.piece_count == catalogue.counts.size()) {
    return tree_with<WordPool<std::uint64_t, kLengths, Kinds::plain>>(std::move(catalogue),
                                                                      techniques);
  }
  return tree_with<WordPool<std::uint64_t, kLengths, Kinds::any>>(std::move(catalogue), techniques);
}

}  // namespace

std::unique_ptr<Tree> make_valley_tree(const Problem& problem, Techniques techniques) {
  using valley::Lengths;
  valley::Catalogue catalogue(problem);
  if (catalogue.shapes.size() > 128) {
    return tree_with<valley::RangePool>(std::move(catalogue), techniques);
  }
  if (catalogue.shapes.size() > 64) {
    return tree_with<valley::WordPool<__uint128_t, Lengths::any, valley::Kinds::any>>(
        std::move(catalogue), techniques);
  }
  if (std::max(problem.width, problem.height) < valley::kBuckets) {
    return one_word_tree<Lengths::small>(std::move(catalogue), techniques);
  }
  return one_word_tree<Lengths::any>(std::move(catalogue), techniques);
}

std::unique_ptr<Tree> make_general_valley_tree(const Problem& problem, Techniques techniques) {
  return tree_with<valley::RangePool>(valley::Catalogue(problem), techniques);
}

}  // namespace snug
