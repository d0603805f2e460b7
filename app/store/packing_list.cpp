#include "app/store/packing_list.hpp"

#include <fcntl.h>

#include <algorithm>
#include <fstream>
#include <utility>

#include "app/report/report.hpp"
#include "app/strings/messages.hpp"

namespace snug::app {
namespace {

constexpr std::size_t kBufferBytes = std::size_t{1} << 16;

bool begins_with(const std::string& path, const ListMark& mark) {
  std::ifstream file(path, std::ios::binary);
  Checksum checksum;
  std::string block;
  for (std::uint64_t left = mark.bytes; left > 0 && file; left -= block.size()) {
    block.resize(std::min<std::uint64_t>(left, kBufferBytes));
    file.read(block.data(), static_cast<std::streamsize>(block.size()));
    checksum.add(block);
  }
  return file && checksum.value == mark.checksum.value;
}

}  // namespace

PackingList::PackingList(std::string path, const ListMark& start)
    : path_(std::move(path)), written_(start) {
  if (start.bytes > 0 && !begins_with(path_, start)) {
    fail_at(display_name(path_), 0, "this is not the list that the checkpoint was writing");
  }
  if (start.bytes > 0) open();
}

void PackingList::add(const Instance& instance, const Packing& packing) {
  JsonWriter json;
  write_packing(json.begin_object(), instance, packing, Goal::count);
  buffer_ += json.finish();
  if (buffer_.size() >= kBufferBytes) flush();
}

// FileLock goes by name. This lock also keeps out a run that knows the file by a hard link.
void PackingList::open() {
  file_.emplace(path_, O_CREAT | O_APPEND);
  file_->lock();
}

void PackingList::flush() {
  if (!file_) open();
  if (!std::exchange(cut_back_, true)) file_->truncate(written_.bytes);
  file_->write(buffer_);
  written_.bytes += buffer_.size();
  written_.checksum.add(buffer_);
  buffer_.clear();
}

ListMark PackingList::sync() {
  flush();
  file_->sync();
  if (path_ != kStandardStream) sync_folder_of(path_);
  return written_;
}

void PackingList::finish() {
  sync();
  file_->finish();
}

}  // namespace snug::app
