// Threads that run calls, so that the calling Python thread stays free to handle signals.
#pragma once

#include <pthread.h>

#include <condition_variable>
#include <functional>
#include <mutex>

namespace snug::python {

/// A thread that runs one job after another. Starting a thread costs more than a small search.
class Worker {
 public:
  Worker();
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  /// Waits for the job, and joins the thread.
  ~Worker();

  /// The previous job must have begun. `job` must not throw.
  void run(std::function<void()> job);

 private:
  void serve();

  std::mutex mutex_;
  std::condition_variable changed_;
  std::function<void()> job_;
  bool dismissed_ = false;
  pthread_t thread_{};
};

}  // namespace snug::python
