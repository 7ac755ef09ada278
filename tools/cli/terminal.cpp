#include "terminal.hpp"

#include <csignal>
#include <new>

#include <unistd.h>

#include <unbessel/options.hpp>

namespace unbessel::cli {
namespace {

std::atomic<bool> interrupted = false;

void on_signal(int /*number*/) {
  if (interrupted.exchange(true)) _exit(kInterrupted);
  alarm(2);
}

}  // namespace

Status status_of(const std::exception& error) {
  if (dynamic_cast<const Cancelled*>(&error) != nullptr) return kInterrupted;
  const bool is_refusal = dynamic_cast<const LimitExceeded*>(&error) != nullptr ||
                          dynamic_cast<const std::bad_alloc*>(&error) != nullptr;
  return is_refusal ? kRefused : kBadInput;
}

const char* message_of(const std::exception& error) {
  if (dynamic_cast<const std::bad_alloc*>(&error) == nullptr) return error.what();
  return "out of memory: this needs more than the system or ulimit allows";
}

const std::atomic<bool>& catch_interrupts() {
  struct sigaction action = {};
  action.sa_handler = on_signal;
  for (const int number : {SIGINT, SIGTERM, SIGALRM}) sigaction(number, &action, nullptr);
  return interrupted;
}

}  // namespace unbessel::cli
