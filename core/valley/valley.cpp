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

using valley::Kinds;
using valley::Lengths;

template <typename Word, Lengths kLengths, Kinds kKinds>
using WordTree = valley::ValleyTree<valley::WordPool<Word, kLengths, kKinds>>;
using GeneralTree = valley::ValleyTree<valley::RangePool>;

template <Lengths kLengths>
std::unique_ptr<Tree> one_word_tree(valley::Catalogue catalogue, Techniques techniques) {
  if (catalogue.shapes.size() > catalogue.counts.size()) {
    return std::make_unique<WordTree<std::uint64_t, kLengths, Kinds::any>>(std::move(catalogue),
                                                                           techniques);
  }
  if (catalogue.piece_count > catalogue.counts.size()) {
    return std::make_unique<WordTree<std::uint64_t, kLengths, Kinds::fixed>>(std::move(catalogue),
                                                                             techniques);
  }
  return std::make_unique<WordTree<std::uint64_t, kLengths, Kinds::distinct>>(std::move(catalogue),
                                                                              techniques);
}

}  // namespace

std::unique_ptr<Tree> make_valley_tree(const Problem& problem, Techniques techniques) {
  valley::Catalogue catalogue(problem);
  if (catalogue.shapes.size() > 128)
    return std::make_unique<GeneralTree>(std::move(catalogue), techniques);
  if (catalogue.shapes.size() > 64) {
    return std::make_unique<WordTree<__uint128_t, Lengths::any, Kinds::any>>(std::move(catalogue),
                                                                             techniques);
  }
  if (std::max(problem.width, problem.height) < valley::kBuckets) {
    return one_word_tree<Lengths::small>(std::move(catalogue), techniques);
  }
  return one_word_tree<Lengths::any>(std::move(catalogue), techniques);
}

std::unique_ptr<Tree> make_general_valley_tree(const Problem& problem, Techniques techniques) {
  return std::make_unique<GeneralTree>(valley::Catalogue(problem), techniques);
}

}  // namespace snug
