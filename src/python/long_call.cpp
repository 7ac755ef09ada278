#include "python/long_call.hpp"

#include <chrono>
#include <csignal>

#include <pthread.h>

#include "python/gil.hpp"

namespace unbessel::python {
namespace {

constexpr std::chrono::milliseconds kBetweenReports(100);

unsigned long main_thread = 0;
// The flag of the main thread's call. It is static, since any thread may run the handler, and late.
std::atomic<bool> is_interrupted = false;
struct sigaction python_action;
bool is_watching = false;

void on_interrupt(int number, siginfo_t* info, void* context) {
  if ((python_action.sa_flags & SA_SIGINFO) != 0) {
    python_action.sa_sigaction(number, info, context);
  } else {
    python_action.sa_handler(number);
  }
  is_interrupted = true;
}

// Python only notes a signal until its main thread runs bytecode again. While this lives, a handler
// in front of Python's also sets the flag that the core polls.
class InterruptWatch {
 public:
  InterruptWatch() {
    if (PyThread_get_thread_ident() != main_thread || is_watching) return;
    sigaction(SIGINT, nullptr, &python_action);
    if (python_action.sa_handler == SIG_DFL || python_action.sa_handler == SIG_IGN) return;
    struct sigaction action = python_action;
    action.sa_flags |= SA_SIGINFO;
    action.sa_sigaction = on_interrupt;
    is_interrupted = false;
    is_watching = true;
    flag_ = &is_interrupted;
    sigaction(SIGINT, &action, nullptr);
  }
  InterruptWatch(const InterruptWatch&) = delete;
  InterruptWatch& operator=(const InterruptWatch&) = delete;
  ~InterruptWatch() {
    if (flag_ != &is_interrupted) return;
    struct sigaction found {};
    sigaction(SIGINT, &python_action, &found);
    // A callback may have set another handler.
    if (found.sa_sigaction != on_interrupt) sigaction(SIGINT, &found, nullptr);
    is_watching = false;
  }

  std::atomic<bool>& flag() { return *flag_; }

 private:
  std::atomic<bool> own_flag_ = false;
  std::atomic<bool>* flag_ = &own_flag_;
};

}  // namespace

void find_main_thread() {
  main_thread = nb::cast<unsigned long>(
      nb::module_::import_("threading").attr("main_thread")().attr("ident"));
  pthread_atfork(nullptr, nullptr, [] {
    main_thread = PyThread_get_thread_ident();
    if (std::exchange(is_watching, false)) sigaction(SIGINT, &python_action, nullptr);
  });
}

void long_call(Options options, nb::handle progress,
               const std::function<void(const Options&)>& work) {
  using Clock = std::chrono::steady_clock;
  const bool has_progress = PyCallable_Check(progress.ptr()) != 0;
  for (bool is_done = false; !is_done;) {
    InterruptWatch watch;
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
    options.cancel = &watch.flag();
    std::exception_ptr raised;
    if (has_progress) {
      options.progress = [&, next = Clock::time_point()](double share) mutable {
        if (raised || Clock::now() < next) return;
        const WithGil gil;
        try {
          progress(share);
        } catch (const nb::python_error&) {
          raised = std::current_exception();
          watch.flag() = true;
        }
        next = Clock::now() + kBetweenReports;
      };
    }
    try {
      const WithoutGil released;
      work(options);
      is_done = true;
    } catch (const Cancelled&) {
      // The next round runs Python's handler.
    }
    if (raised) std::rethrow_exception(raised);
  }
  if (has_progress) progress(1.0);
}

}  // namespace unbessel::python
