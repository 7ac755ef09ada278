// A C++ callable as the subject of a check.
#include <mutex>

#include "check/examine.hpp"
#include "files/message.hpp"
#include "reference/ordered.hpp"

namespace unbessel::check {
namespace {

class CallableSubject final : public Subject {
 public:
  CallableSubject(const detail::Callable& callable, bool is_concurrent, const Control& control)
      : Subject({callable.type, callable.takes_order, callable.takes_whole_order,
                 callable.takes_complex, callable.returns_complex}),
        callable_(callable),
        is_concurrent_(is_concurrent),
        control_(control) {}

  Outcome call(const void* order, const void* arguments, void* values, std::size_t count) override {
    std::unique_lock lock(mutex_, std::defer_lock);
    if (!is_concurrent_) lock.lock();
    const std::size_t in_size = size_of(callable_.type) * (callable_.takes_complex ? 2 : 1);
    const std::size_t out_size = size_of(callable_.type) * (callable_.returns_complex ? 2 : 1);
    Outcome outcome = {count, {}};
    for (std::size_t k = 0; k < count; ++k) {
      files::throw_if_cancelled(control_);
      try {
        callable_.call(order, static_cast<const char*>(arguments) + k * in_size,
                       static_cast<char*>(values) + k * out_size);
      } catch (const std::exception& error) {
        outcome.failures.push_back({k, "it threw: " + files::printable(error.what()), true});
      } catch (...) {
        outcome.failures.push_back({k, "it threw", true});
      }
    }
    return outcome;
  }

 private:
  const detail::Callable& callable_;
  bool is_concurrent_;
  const Control& control_;
  std::mutex mutex_;
};

}  // namespace

Result detail::run(const Callable& callable, const Spec& spec, const Control& control) {
  Spec typed = spec;
  typed.type = spec.type.value_or(callable.type);
  if (*typed.type > callable.type) {
    files::refuse("a function of {} cannot be checked as {}", reference::name_of(callable.type),
                  reference::name_of(*typed.type));
  }
  CallableSubject subject(callable, spec.concurrent, control);
  return examine(subject, record_for(typed, "a C++ callable"), control);
}

}  // namespace unbessel::check
