// A table or a check, which runs on threads of its own.
#pragma once

#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>

#include <unbessel/table.hpp>

#include "python/bindings.hpp"

namespace unbessel::python {

/// The caller's thread waits for the job, and meanwhile runs all the Python code that it needs.
/// So callbacks see the caller's thread-local state, and Ctrl-C stops them too.
class Job {
 public:
  /// `progress` and `warn` are called unless they are false.
  Job(unsigned threads, nb::handle progress, nb::handle warn);

  void run(const std::function<void(const table::Control&)>& work);

  /// From a thread of the job: has the caller's thread run `request` with the GIL. If that throws,
  /// or the job has been stopped, this throws Cancelled, and `run` throws the cause.
  void ask(const std::function<void()>& request);

 private:
  void serve();

  table::Control control_;
  nb::handle progress_;
  std::atomic<double> share_ = 0;
  std::atomic<bool> is_stopped_ = false;
  std::exception_ptr cause_;
  std::mutex turn_;  ///< held for the whole of one request
  std::mutex mutex_;
  std::condition_variable changed_;
  const std::function<void()>* request_ = nullptr;
  bool has_ended_ = false;
};

}  // namespace unbessel::python
