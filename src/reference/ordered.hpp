// Work on many threads whose results are taken in the order of the work, in bounded memory.
#pragma once

#include <functional>

#include <unbessel/table.hpp>

namespace unbessel::reference {

using table::Control;
using table::Shard;

/// A task runs beside others. What it returns runs alone, after that of all earlier tasks.
using Finish = std::function<void()>;
using Task = std::function<Finish()>;

/// Runs tasks until `next`, which is called by one thread at a time, gives an empty one. Of several
/// errors the earliest task's is thrown, after all tasks before it have finished.
void run_in_order(const Control& control, const std::function<Task()>& next);

unsigned thread_count(const Control& control);
void show_progress(const Control& control, double done, double total);
void require_valid(const Shard& shard);

}  // namespace unbessel::reference
