#include "app/python/file_reader.hpp"

#include <map>
#include <memory>
#include <mutex>
#include <tuple>
#include <utility>

#include "app/input/read_instance.hpp"

namespace snug::python {
namespace {

struct KeptFile {
  std::string bytes{};
  std::string name{};
  std::mutex mutex{};
  /// By the options that vary, so that calls in a loop do not parse the file again.
  std::map<std::tuple<bool, app::Unit, bool>, std::pair<Instance, app::ReadRemarks>> readings{};
};

}  // namespace

app::InstanceReader file_reader(std::string bytes, std::string name, app::ReadOptions chosen) {
  const auto file = std::make_shared<KeptFile>();
  file->bytes = std::move(bytes);
  file->name = std::move(name);
  return [file, chosen = std::move(chosen)](app::ReadOptions options, app::ReadRemarks& remarks) {
    options.format = chosen.format;
    options.worksheet = chosen.worksheet;
    options.as_sheet = options.as_sheet || chosen.as_sheet;
    // Waiting for the lock could take for ever in a forked child.
    const std::unique_lock lock(file->mutex, std::try_to_lock);
    if (!lock) return app::read_instance(file->bytes, file->name, options, &remarks);
    const std::tuple key(options.as_sheet, options.unit, options.with_values);
    if (!file->readings.contains(key)) {
      Instance instance = app::read_instance(file->bytes, file->name, options, &remarks);
      file->readings.try_emplace(key, std::move(instance), remarks);
    }
    remarks = file->readings.at(key).second;
    return file->readings.at(key).first;
  };
}

}  // namespace snug::python
