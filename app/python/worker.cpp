#include "app/python/worker.hpp"

#include <cstddef>
#include <system_error>
#include <utility>

namespace snug::python {
namespace {
// What a program's main thread usually has. A std::thread may get far less, as on macOS.
constexpr std::size_t kStackBytes = std::size_t{8} << 20;
}  // namespace

Worker::Worker() {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, kStackBytes);
  const auto enter = [](void* worker) -> void* {
    static_cast<Worker*>(worker)->serve();
    return nullptr;
  };
  const int error = pthread_create(&thread_, &attributes, enter, this);
  pthread_attr_destroy(&attributes);
  if (error != 0) throw std::system_error(error, std::generic_category(), "cannot start a thread");
}

Worker::~Worker() {
  {
    const std::scoped_lock lock(mutex_);
    dismissed_ = true;
  }
  changed_.notify_one();
  pthread_join(thread_, nullptr);
}

void Worker::run(std::function<void()> job) {
  {
    const std::scoped_lock lock(mutex_);
    job_ = std::move(job);
  }
  changed_.notify_one();
}

void Worker::serve() {
  while (true) {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return job_ || dismissed_; });
    if (!job_) return;
    const std::function<void()> job = std::exchange(job_, nullptr);
    lock.unlock();
    job();
  }
}

}  // namespace snug::python
