#include "parallel/tasks.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <algorithm>
#include <mutex>
#include <optional>
#include <thread>
#include <utility>
#include <vector>

#ifdef __linux__
#include <sched.h>
#endif

#if defined(__SANITIZE_THREAD__)
#define SNUG_PLAIN_THREADS
#elif defined(__has_feature)
#if __has_feature(thread_sanitizer)
#define SNUG_PLAIN_THREADS
#endif
#endif

namespace snug {

unsigned available_cores() {
#ifdef __linux__
  // oneTBB gives the same number, but first searches the disk for an OpenMP library.
  if (cpu_set_t cores; sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
#endif
  return static_cast<unsigned>(std::max(1, tbb::info::default_concurrency()));
}

#ifdef SNUG_PLAIN_THREADS

// ThreadSanitizer cannot see the hand-over inside the packaged library. It checks the same tasks
// with a thread for each.
struct Tasks::Pool {
  explicit Pool(unsigned /*threads*/) {}

  void run(const Task& root) {
    root();
    while (true) {
      std::vector<std::jthread> joining;
      const std::scoped_lock lock(mutex);
      if (running.empty()) return;
      joining.swap(running);
    }
  }

  void spawn(Task task) {
    const std::scoped_lock lock(mutex);
    running.emplace_back(std::move(task));
  }

  std::mutex mutex;
  std::vector<std::jthread> running;
};

#else

struct Tasks::Pool {
  explicit Pool(unsigned threads) : arena(static_cast<int>(threads)) {
    if (threads > available_cores()) {
      control.emplace(tbb::global_control::max_allowed_parallelism, threads);
    }
  }

  void run(const Task& root) {
    arena.execute([&] { group.run_and_wait(root); });
  }

  void spawn(Task task) { group.run(std::move(task)); }

  std::optional<tbb::global_control> control;
  tbb::task_arena arena;
  // Isolated, since a caller's cancellation would drop tasks, and with them parts of a proof.
  tbb::task_group_context context{tbb::task_group_context::isolated};
  tbb::task_group group{context};
};

#endif

Tasks::Tasks(unsigned threads) : threads_(threads) {}
Tasks::~Tasks() = default;

void Tasks::run(const Task& root) {
  if (!pool_) pool_ = std::make_unique<Pool>(threads_);
  pool_->run(root);
}

void Tasks::spawn(Task task) { pool_->spawn(std::move(task)); }

}  // namespace snug
