#include "app/python/call.hpp"

#include <unistd.h>

#include <cstddef>
#include <set>
#include <stdexcept>
#include <tuple>
#include <utility>
#include <vector>

#include "app/system/console.hpp"

namespace snug::python {
namespace {

// Idle threads against the cost of starting one, when several Python threads make small calls.
constexpr std::size_t kMostIdleWorkers = 8;

Outcome attempt(const Call::Task& task, Mailbox& mailbox) {
  try {
    app::redirect_messages([&](std::string_view note) { mailbox.post_note(std::string(note)); });
    return task(mailbox);
  } catch (...) {
    return std::current_exception();
  }
}

}  // namespace

struct Call::Process {
  pid_t id = ::getpid();
  bool forked_after_calls = false;
  bool has_called = false;
  std::vector<std::unique_ptr<Worker>> idle{};
  std::set<Call*> running{};
  std::vector<std::pair<std::shared_ptr<Mailbox>, std::unique_ptr<Worker>>> abandoned{};
};

// A forked child starts afresh. What it has inherited is never destroyed, since that would wait for
// threads that it does not have.
Call::Process& Call::this_process() {
  static auto* process = new Process;
  if (process->id != ::getpid()) {
    process = new Process{.forked_after_calls = process->forked_after_calls || process->has_called};
  }
  return *process;
}

Call::Call(Task task, bool keep_worker) : process_(this_process()), keep_worker_(keep_worker) {
  process_.has_called = true;
  std::erase_if(process_.abandoned, [](const auto& each) { return each.first->is_finished(); });
  if (keep_worker && !process_.idle.empty()) {
    worker_ = std::move(process_.idle.back());
    process_.idle.pop_back();
  } else {
    worker_ = std::make_unique<Worker>();
  }
  worker_->run([task = std::move(task), mailbox = mailbox_] {
    mailbox->post_outcome(attempt(task, *mailbox));
  });
  process_.running.insert(this);
}

std::shared_ptr<Mailbox> Call::mailbox() const {
  if (&process_ != &this_process())
    throw std::runtime_error("this search was started before a fork, and runs only in the parent");
  return mailbox_;
}

std::shared_ptr<Mailbox> Call::mailbox_if_running() const {
  return worker_ && &process_ == &this_process() && !mailbox_->is_finished() ? mailbox_ : nullptr;
}

void Call::end() {
  if (!worker_) return;
  if (&process_ != &this_process()) {
    std::ignore = worker_.release();
    return;
  }
  mailbox_->request_stop();
  mailbox_->wait_until_finished();
  process_.running.erase(this);
  if (keep_worker_ && process_.idle.size() < kMostIdleWorkers)
    process_.idle.push_back(std::move(worker_));
  worker_.reset();
}

void Call::abandon() {
  if (!worker_ || mailbox()->is_finished()) return;
  mailbox_->request_stop();
  process_.abandoned.emplace_back(mailbox_, std::move(worker_));
  process_.running.erase(this);
}

void Call::end_all() {
  Process& process = this_process();
  for (Call* call : process.running) call->mailbox_->request_stop();
  while (!process.running.empty()) (*process.running.begin())->end();
  process.abandoned.clear();
  process.idle.clear();
}

bool Call::forked_after_calls() { return this_process().forked_after_calls; }

}  // namespace snug::python
