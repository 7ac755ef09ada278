// What every subcommand owes its user: exit statuses, and a clean end on Ctrl-C.
#pragma once

#include <atomic>
#include <exception>

namespace unbessel::cli {

enum Status { kDone = 0, kFailed = 1, kBadInput = 2, kRefused = 3, kInterrupted = 130 };

Status status_of(const std::exception& error);
/// What to tell the user. It allocates nothing, since the error may be a lack of memory.
const char* message_of(const std::exception& error);

/// GMP cannot throw, and aborts if an allocation fails. After this call the command ends with a
/// message and kRefused in that case.
void catch_lack_of_memory();

/// Becomes true on SIGINT or SIGTERM. If the program has not ended two seconds later, or at a
/// second signal, it is ended at once: one long operation of GMP or MPFR cannot be cancelled.
const std::atomic<bool>& catch_interrupts();

}  // namespace unbessel::cli
