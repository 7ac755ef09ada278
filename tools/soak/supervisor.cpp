#include "supervisor.hpp"

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <optional>
#include <system_error>
#include <thread>

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include "ledger.hpp"

// The sanitizers reserve terabytes of addresses, which no cap on memory allows.
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define UNBESSEL_SOAK_SANITIZED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define UNBESSEL_SOAK_SANITIZED
#endif
#endif

namespace unbessel::soak {
namespace {

// This is twice the longest deadline of a call.
constexpr std::chrono::seconds kHangTime(60);

void lower_limit(decltype(RLIMIT_AS) resource, rlim_t most) {
  rlimit limit{};
  const bool is_known = getrlimit(resource, &limit) == 0;
  limit.rlim_cur = std::min(limit.rlim_cur, most);
  if (!is_known || setrlimit(resource, &limit) != 0) {
    throw std::system_error(errno, std::generic_category(), "setrlimit");
  }
}

// The worker's status, or nothing if it hung and had to be ended.
std::optional<int> wait_for(pid_t worker) {
  std::uint64_t steps = ledger().steps;
  int status = 0;
  for (Clock::time_point last_step = Clock::now(); waitpid(worker, &status, WNOHANG) == 0;) {
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
    if (steps != ledger().steps) {
      steps = ledger().steps;
      last_step = Clock::now();
    } else if (Clock::now() - last_step > kHangTime) {
      kill(worker, SIGKILL);
      waitpid(worker, &status, 0);
      return std::nullopt;
    }
  }
  return status;
}

std::string describe(const std::optional<int>& status) {
  if (!status) return "a hang";
  if (WIFSIGNALED(*status)) return std::string("the signal ") + strsignal(WTERMSIG(*status));
  return "an exit with status " + std::to_string(WEXITSTATUS(*status));
}

}  // namespace

void supervise(const Schedule& schedule) {
#ifndef UNBESSEL_SOAK_SANITIZED
  lower_limit(RLIMIT_AS, rlim_t{2} << 30);
#endif
  lower_limit(RLIMIT_CORE, 0);
  Ledger& book = ledger();
  for (book.draw = schedule.first; !book.is_finished; ++book.draw) {
    const pid_t worker = fork();
    if (worker < 0) throw std::system_error(errno, std::generic_category(), "fork");
    if (worker == 0) {
#ifdef __linux__
      prctl(PR_SET_PDEATHSIG, SIGKILL);  // A supervisor that is ended takes its worker along.
#endif
      work(schedule);
      std::exit(0);
    }
    const std::optional<int> status = wait_for(worker);
    if (status != 0 || !book.is_finished) {
      report_failure(schedule, describe(status) + " in " + book.stage, book.command.data());
    }
  }
}

}  // namespace unbessel::soak
