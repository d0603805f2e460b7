// A command that runs on a worker thread, which never touches Python.
#pragma once

#include <functional>
#include <memory>

#include "app/python/mailbox.hpp"
#include "app/python/worker.hpp"

namespace snug::python {

/// Only the GIL guards the workers: all of this needs it, except what `mailbox` gives.
class Call {
 public:
  using Task = std::function<Outcome(Mailbox&)>;

  /// Starts the task. Unless `keep_worker` is set, its thread is joined when the call ends.
  Call(Task task, bool keep_worker);
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;
  ~Call() { end(); }

  /// Throws in a forked child, to which the call's thread has not come along.
  std::shared_ptr<Mailbox> mailbox() const;
  /// Null if there is nothing to wait for.
  std::shared_ptr<Mailbox> mailbox_if_running() const;
  /// Stops the task if it still runs, and waits for it.
  void end();
  /// Stops the task, and leaves it to a later call, or to `end_all`, to join its thread.
  void abandon();

  /// For the end of the interpreter: no search may outlive the libraries that it uses.
  static void end_all();
  /// Whether this process was forked from one that had made a call. oneTBB cannot be used then: its
  /// threads are gone, and may have held its locks.
  static bool forked_after_calls();

 private:
  struct Process;
  static Process& this_process();

  Process& process_;
  std::shared_ptr<Mailbox> mailbox_ = std::make_shared<Mailbox>();
  std::unique_ptr<Worker> worker_;
  bool keep_worker_;
};

}  // namespace snug::python
