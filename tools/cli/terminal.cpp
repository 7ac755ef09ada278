#include "terminal.hpp"

#include <csignal>
#include <cstdlib>
#include <iostream>
#include <new>

#include <gmp.h>
#include <unistd.h>

#include <unbessel/options.hpp>

namespace unbessel::cli {
namespace {

std::atomic<bool> interrupted = false;

void on_signal(int /*number*/) {
  if (interrupted.exchange(true)) _exit(kInterrupted);
  alarm(2);
}

void* granted(void* block) {
  if (block != nullptr) return block;
  // Writing to std::cerr first flushes std::cout, so that earlier answers are not lost.
  std::cerr << "error: " << message_of(std::bad_alloc()) << '\n';
  _exit(kRefused);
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

void catch_lack_of_memory() {
  mp_set_memory_functions(
      [](std::size_t size) { return granted(std::malloc(size)); },
      [](void* block, std::size_t, std::size_t size) { return granted(std::realloc(block, size)); },
      nullptr);
}

const std::atomic<bool>& catch_interrupts() {
  struct sigaction action = {};
  action.sa_handler = on_signal;
  for (const int number : {SIGINT, SIGTERM, SIGALRM}) sigaction(number, &action, nullptr);
  return interrupted;
}

}  // namespace unbessel::cli
