#include "python/job.hpp"

#include <chrono>
#include <thread>

#include <mpfr.h>

#include "python/errors.hpp"
#include "python/gil.hpp"

namespace unbessel::python {

Job::Job(unsigned threads, nb::handle progress, nb::handle warn) : progress_(progress) {
  control_.threads = threads;
  control_.cancel = &is_stopped_;
  control_.progress = [this](double share) { share_ = share; };
  if (PyCallable_Check(warn.ptr()) != 0) {
    control_.warn = [this, warn](const std::string& message) {
      ask([&] { warn(lenient_text(message)); });
    };
  }
}

void Job::run(const std::function<void(const table::Control&)>& work) {
  std::exception_ptr failure;
  std::thread worker([&] {
    try {
      work(control_);
    } catch (...) {
      failure = std::current_exception();
    }
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
    const std::lock_guard lock(mutex_);
    has_ended_ = true;
    changed_.notify_all();
  });
  serve();
  worker.join();
  if (cause_) std::rethrow_exception(cause_);
  if (failure) std::rethrow_exception(failure);
  if (PyCallable_Check(progress_.ptr()) != 0) progress_(1.0);
}

void Job::ask(const std::function<void()>& request) {
  const std::lock_guard turn(turn_);
  std::unique_lock lock(mutex_);
  request_ = &request;
  changed_.notify_all();
  changed_.wait(lock, [this] { return request_ == nullptr; });
  if (is_stopped_) throw Cancelled();
}

void Job::serve() {
  using Clock = std::chrono::steady_clock;
  constexpr std::chrono::milliseconds kTick(100);
  for (Clock::time_point next_tick = Clock::now() + kTick;;) {
    const std::function<void()>* request = nullptr;
    {
      const WithoutGil released;
      std::unique_lock lock(mutex_);
      changed_.wait_until(lock, next_tick, [this] { return has_ended_ || request_ != nullptr; });
      if (has_ended_) return;
      request = request_;
    }
    const bool is_tick = Clock::now() >= next_tick;
    if (is_tick) next_tick = Clock::now() + kTick;
    try {
      if (!is_stopped_) {
        if (PyErr_CheckSignals() != 0) throw nb::python_error();
        if (is_tick && PyCallable_Check(progress_.ptr()) != 0) progress_(share_.load());
        if (request != nullptr) (*request)();
      }
    } catch (const std::exception&) {
      cause_ = std::current_exception();
      is_stopped_ = true;
    }
    if (request != nullptr) {
      const std::lock_guard lock(mutex_);
      request_ = nullptr;
      changed_.notify_all();
    }
  }
}

}  // namespace unbessel::python
