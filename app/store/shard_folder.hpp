// The folder of one split. Every file in it is whole at every moment and stands by itself, and a
// result is never replaced by mere progress. So workers need no locks, even two on one shard.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "snug/snug.hpp"

namespace snug::app {

/// Failures throw InputError.
class ShardFolder {
 public:
  explicit ShardFolder(std::string path);

  std::string split_path() const;
  /// Whether `path` has a name that this folder uses, or could use.
  bool owns(const std::string& path) const;

  /// Makes the folder if need be, and checks that a new split can go into it.
  void prepare() const;
  bool has_split() const;
  /// Returns false, and changes nothing, if there is a split already.
  bool create_split(const Split& split) const;
  Split load_split() const;

  /// The shard's result, else its progress, else nothing.
  std::optional<Shard> load_shard(const Split& split, std::size_t index) const;
  /// The shard that found a packing, if one did.
  std::optional<Shard> load_find(const Split& split) const;
  void save_shard(const Split& split, const Shard& shard) const;
  void check_can_save(std::size_t index) const;

  /// Whether more work on this shard is pointless: it has a result, or some shard has a packing.
  bool is_settled(std::size_t index) const;

 private:
  std::string result_path(std::size_t index) const;
  std::string progress_path(std::size_t index) const;
  std::string find_path() const;

  std::string path_;
};

}  // namespace snug::app
