#include "app/python/mailbox.hpp"

#include <utility>

namespace snug::python {
namespace {
// How far a listing may run ahead of its reader: memory against the number of hand-overs.
constexpr std::size_t kMostWaitingPlacements = 4096;
}  // namespace

void Mailbox::post_note(std::string note) {
  const std::scoped_lock lock(mutex_);
  mail_.notes.push_back(std::move(note));
}

void Mailbox::post_progress(const ProgressReport& progress) {
  const std::scoped_lock lock(mutex_);
  mail_.progress = progress;
}

void Mailbox::post_packing(Report packing) {
  std::unique_lock lock(mutex_);
  changed_.wait(lock,
                [&] { return placements_ < kMostWaitingPlacements || stop_.stop_requested(); });
  placements_ += packing.result.packing->placements.size();
  mail_.packings.push_back(std::move(packing));
  lock.unlock();
  changed_.notify_all();
}

void Mailbox::post_outcome(Outcome outcome) {
  {
    const std::scoped_lock lock(mutex_);
    mail_.outcome = std::move(outcome);
    finished_ = true;
  }
  changed_.notify_all();
}

Mail Mailbox::collect(std::chrono::duration<double> patience) {
  std::unique_lock lock(mutex_);
  changed_.wait_for(lock, patience, [&] { return finished_ || !mail_.packings.empty(); });
  Mail mail = std::exchange(mail_, {});
  placements_ = 0;
  lock.unlock();
  changed_.notify_all();
  return mail;
}

void Mailbox::wait_until_finished() {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [&] { return finished_; });
}

bool Mailbox::is_finished() {
  const std::scoped_lock lock(mutex_);
  return finished_;
}

void Mailbox::request_stop() {
  {
    const std::scoped_lock lock(mutex_);
    stop_.request_stop();
  }
  changed_.notify_all();
}

}  // namespace snug::python
