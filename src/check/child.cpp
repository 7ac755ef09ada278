#include "check/child.hpp"

#include <algorithm>
#include <csignal>
#include <cstring>
#include <system_error>

#include <dlfcn.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "files/c_locale.hpp"
#include "files/file.hpp"
#include "files/message.hpp"
#include "files/text.hpp"
#include "reference/ordered.hpp"

namespace unbessel::check {

// Memory that both processes see. A byte on the socket hands it to the other.
struct Child::Exchange {
  std::atomic<std::size_t> reached;
  std::size_t count;
  char error[512];
  Wide order;
  Wide arguments[2 * Subject::kMostCalls];
  Wide values[2 * Subject::kMostCalls];
};

namespace {

constexpr int kPollMilliseconds = 20;
// Loading may read a large file from a slow disk.
constexpr double kLeastLoadingSeconds = 20;
constexpr int kChildSocket = 3;

pid_t parent_process = 0;

// A call that hangs must not outlive a parent that was killed.
void leave_if_orphaned(int /*signal*/) {
  if (getppid() != parent_process) _exit(0);
}

void close_from(int first) {
#if defined(__GLIBC__) && __GLIBC__ * 100 + __GLIBC_MINOR__ >= 234
  closefrom(first);
#else
  // Descriptors are given out from the lowest, so a limit that is huge or absent need not be
  // reached.
  constexpr rlim_t kMostDescriptors = 1 << 16;
  rlimit open_files = {kMostDescriptors, kMostDescriptors};
  getrlimit(RLIMIT_NOFILE, &open_files);
  const auto end = static_cast<int>(std::min(open_files.rlim_cur, kMostDescriptors));
  for (int descriptor = first; descriptor < end; ++descriptor) close(descriptor);
#endif
}

// A program that another thread starts must not inherit the ends.
bool open_sockets(int (&ends)[2]) {
#if defined(SOCK_CLOEXEC)
  return socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0;
#else
  if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0) return false;
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  return true;
#endif
}

void detach_from_parent(int socket, pid_t parent) {
  dup2(socket, kChildSocket);
  close_from(kChildSocket + 1);
  dup2(STDERR_FILENO, STDOUT_FILENO);  // what the function prints must not mix with the report
  const rlimit none = {0, 0};
  setrlimit(RLIMIT_CORE, &none);
  for (const int number : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT}) std::signal(number, SIG_DFL);
  // Ctrl-C reaches the whole group; the parent then ends this process.
  for (const int number : {SIGINT, SIGTERM}) std::signal(number, SIG_IGN);
  parent_process = parent;
  std::signal(SIGALRM, leave_if_orphaned);
  const itimerval each_second = {{1, 0}, {1, 0}};
  setitimer(ITIMER_REAL, &each_second, nullptr);
}

// The complex types of C, which are passed and returned as std::complex need not be.
template <class T>
struct CComplex {};
template <>
struct CComplex<float> {
  __extension__ using type = _Complex float;
};
template <>
struct CComplex<double> {
  __extension__ using type = _Complex double;
};
template <>
struct CComplex<long double> {
  __extension__ using type = _Complex long double;
};

// T is the type of the order, and Z that of the argument and the value.
template <class T, class Z>
void call_all(void* symbol, const Signature& signature, Child::Exchange& exchange) {
  const auto loop = [&](auto function, auto... order) {
    const auto* const arguments = reinterpret_cast<const Z*>(exchange.arguments);
    auto* const values = reinterpret_cast<Z*>(exchange.values);
    for (std::size_t k = 0, count = exchange.count; k < count; ++k) {
      exchange.reached.store(k, std::memory_order_release);
      values[k] = function(order..., arguments[k]);
    }
  };
  T order;
  std::memcpy(&order, &exchange.order, sizeof(T));
  if (signature.takes_whole_order)
    return loop(reinterpret_cast<Z (*)(int, Z)>(symbol), static_cast<int>(order));
  signature.takes_order ? loop(reinterpret_cast<Z (*)(T, Z)>(symbol), order)
                        : loop(reinterpret_cast<Z (*)(Z)>(symbol));
}

// An exception from the library ends here, in std::terminate.
[[noreturn]] void serve(const std::string& path, const std::string& name,
                        const Signature& signature,
                        Child::Exchange& exchange) noexcept {  // NOLINT(bugprone-exception-escape)
  void* const handle = dlopen(path.c_str(), RTLD_NOW);
  void* const symbol = handle != nullptr ? dlsym(handle, name.c_str()) : nullptr;
  if (symbol == nullptr) {
    const files::CLocale plain;
    const char* const cause = dlerror();
    std::strncpy(exchange.error, cause != nullptr ? cause : "the symbol is null",
                 sizeof(exchange.error) - 1);
  }
  char turn = 0;
  while (send(kChildSocket, &turn, 1, MSG_NOSIGNAL) == 1 && symbol != nullptr &&
         recv(kChildSocket, &turn, 1, 0) == 1) {
    with_native(signature.type, [&]<class T>(T) {
      if constexpr (requires { typename CComplex<T>::type; }) {
        if (signature.takes_complex)
          return call_all<T, typename CComplex<T>::type>(symbol, signature, exchange);
      }
      call_all<T, T>(symbol, signature, exchange);
    });
  }
  _exit(0);
}

std::string cause_of(int status) {
  const files::CLocale plain;
  if (WIFSIGNALED(status))
    return fmt::format("it crashed: {} (signal {})", strsignal(WTERMSIG(status)), WTERMSIG(status));
  return fmt::format("it crashed: it ended the process, with status {}", WEXITSTATUS(status));
}

[[noreturn]] void fail_to_start() {
  files::throw_system_error(errno, "cannot start a process for the library");
}

}  // namespace

Child::Child(const Library& library, const Signature& signature, const Control& control)
    : library_(library), signature_(signature), control_(control) {
  // dlopen does not look in the current folder.
  const bool is_here = !files::has(library.path, '/') && files::exists(library.path);
  const std::string path = (is_here ? "./" : "") + library.path;
  try {
    void* const memory =
        mmap(nullptr, sizeof(Exchange), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) fail_to_start();
    exchange_ = static_cast<Exchange*>(memory);
    int ends[2];
    if (!open_sockets(ends)) fail_to_start();
    socket_ = ends[0];
    const pid_t parent = getpid();
    process_ = fork();
    if (process_ == 0) {
      detach_from_parent(ends[1], parent);
      serve(path, library.symbol, signature, *exchange_);
    }
    close(ends[1]);
    if (process_ < 0) fail_to_start();
    const std::optional<Death> death = await();
    if (death || exchange_->error[0] != 0) {
      files::refuse("cannot load {} from {}: {}", files::excerpt(library.symbol),
                    files::excerpt(library.path),
                    files::printable(exchange_->error[0] != 0 ? exchange_->error : death->cause));
    }
  } catch (...) {
    release();
    throw;
  }
}

void Child::release() {
  if (process_ > 0) {
    kill(process_, SIGKILL);
    while (waitpid(process_, nullptr, 0) < 0 && errno == EINTR) continue;
  }
  if (socket_ >= 0) close(socket_);
  if (exchange_ != nullptr) munmap(exchange_, sizeof(Exchange));
}

std::optional<Child::Death> Child::await() {
  const double patience =
      exchange_->count == 0 ? std::max(library_.timeout, kLeastLoadingSeconds) : library_.timeout;
  // Time is counted in polls, so that a job that was suspended is not taken for one that hangs.
  int idle_polls = 0;
  for (std::size_t reached = 0;;) {
    files::throw_if_cancelled(control_);
    pollfd wanted = {socket_, POLLIN, 0};
    char turn = 0;
    if (poll(&wanted, 1, kPollMilliseconds) > 0) {
      if (recv(socket_, &turn, 1, 0) == 1) return std::nullopt;
      poll(nullptr, 0, 1);  // the socket closes just before the process can be waited for
    } else {
      ++idle_polls;
    }
    int status = 0;
    if (waitpid(process_, &status, WNOHANG) != 0) {
      process_ = -1;
      return Death{exchange_->reached, cause_of(status), false};
    }
    if (reached != exchange_->reached) idle_polls = 0;
    reached = exchange_->reached;
    if (wanted.revents != 0) ++idle_polls;
    if (idle_polls * kPollMilliseconds > 1000 * patience) {
      return Death{reached, fmt::format("it hangs: no result within {} s", patience), true};
    }
  }
}

std::optional<Child::Death> Child::call(const void* order, const void* arguments, void* values,
                                        std::size_t count) {
  const std::size_t size = size_of(signature_.type) * (signature_.takes_complex ? 2 : 1);
  exchange_->reached = 0;
  exchange_->count = count;
  std::memcpy(&exchange_->order, order, size_of(signature_.type));
  std::memcpy(exchange_->arguments, arguments, count * size);
  const char turn = 0;
  send(socket_, &turn, 1, MSG_NOSIGNAL);  // if that fails, the process has died, as await will find
  std::optional<Death> death = await();
  // A wild write may have hit the counter.
  if (death) death->index = std::min(death->index, count - 1);
  std::memcpy(values, exchange_->values, (death ? death->index : count) * size);
  return death;
}

}  // namespace unbessel::check
