// A call of the core that may take long. It runs on the caller's thread without the GIL.
#pragma once

#include <functional>

#include <unbessel/options.hpp>

#include "python/bindings.hpp"

namespace unbessel::python {

/// Notes which thread is Python's main one, the only one that handles signals.
void find_main_thread();

/// Runs `work` with a flag that Ctrl-C sets, and with `progress` unless that is false. If Python's
/// handler of the signal raises nothing, `work` is run again.
void long_call(Options options, nb::handle progress,
               const std::function<void(const Options&)>& work);

}  // namespace unbessel::python
