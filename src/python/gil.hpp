// Letting go of Python's global lock, and taking it back.
#pragma once

#include <unistd.h>

#include "python/bindings.hpp"

namespace unbessel::python {

/// While Python shuts down, it ends a daemon thread that asks for the GIL by unwinding its stack.
/// That would abort the process in these frames, so the thread sleeps until the exit instead.
template <class Take>
auto take_gil_or_sleep(const Take& take) noexcept {
  try {
    return take();
  } catch (...) {
    for (;;) pause();
  }
}

class WithoutGil {
 public:
  WithoutGil() : state_(PyEval_SaveThread()) {}
  WithoutGil(const WithoutGil&) = delete;
  WithoutGil& operator=(const WithoutGil&) = delete;
  ~WithoutGil() {
    take_gil_or_sleep([this] { PyEval_RestoreThread(state_); });
  }

 private:
  PyThreadState* state_;
};

/// The thread may hold the GIL already.
class WithGil {
 public:
  WithGil() : state_(take_gil_or_sleep([] { return PyGILState_Ensure(); })) {}
  WithGil(const WithGil&) = delete;
  WithGil& operator=(const WithGil&) = delete;
  ~WithGil() { PyGILState_Release(state_); }

 private:
  PyGILState_STATE state_;
};

}  // namespace unbessel::python
