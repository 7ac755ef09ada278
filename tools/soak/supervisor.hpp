// Runs the worker in a process of its own, so that a crash or a hang is one failure among others.
#pragma once

#include "worker.hpp"

namespace unbessel::soak {

/// Returns once the schedule is done. After a crash or a hang, a new worker takes the next draw.
void supervise(const Schedule& schedule);

}  // namespace unbessel::soak
