// Letting other Python threads run.
#pragma once

#include <nanobind/nanobind.h>
#include <unistd.h>

#include <exception>
#include <optional>
#include <type_traits>
#include <utility>

namespace snug::python {

// Before 3.14, Python ends a daemon thread that asks for the GIL during shutdown by unwinding its
// stack, which aborts the process in the first noexcept frame. This parks the thread instead, as
// later versions do.
inline void take_gil(PyThreadState* thread) {
  struct Parking {
    bool unwinding = true;
    ~Parking() {
      while (unwinding) ::pause();
    }
  } parking;
  PyEval_RestoreThread(thread);
  parking.unwinding = false;
}

/// Runs `work`, which must not touch Python, without the GIL.
template <typename Work>
std::invoke_result_t<Work> without_gil(Work work) {
  std::optional<std::invoke_result_t<Work>> result;
  std::exception_ptr failure;
  PyThreadState* thread = PyEval_SaveThread();
  try {
    result = work();
  } catch (...) {
    failure = std::current_exception();
  }
  take_gil(thread);
  if (failure) std::rethrow_exception(failure);
  return *std::move(result);
}

}  // namespace snug::python
