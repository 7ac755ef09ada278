#include "check/subject.hpp"

#include <cstring>

namespace unbessel::check {
namespace {

// An array of C or C++ numbers of a type that is chosen at run time.
class Natives {
 public:
  Natives(Type type, std::size_t count) : type_(type), storage_(count) {}

  void* data() { return storage_.data(); }
  void set(std::size_t k, Wide x) {
    with_native(type_, [&]<class T>(T) {
      const auto number = static_cast<T>(x);
      std::memcpy(static_cast<char*>(data()) + k * sizeof(T), &number, sizeof(T));
    });
  }
  Wide get(std::size_t k) {
    return with_native(type_, [&]<class T>(T number) {
      std::memcpy(&number, static_cast<char*>(data()) + k * sizeof(T), sizeof(T));
      return static_cast<Wide>(number);
    });
  }

 private:
  Type type_;
  std::vector<Wide> storage_;
};

}  // namespace

Finding finding_of(const Failure& failure, const Trial& trial, Judge& judge) {
  if (failure.is_exception) {
    const Value right = judge.expected(trial);
    const bool has_value = reference::is_finite(right.real) && reference::is_finite(right.imag) &&
                           reference::is_finite(trial.argument.real);
    if (!has_value) return {trial, {.is_correct = true}};
  }
  return {trial, {.fault = kCrash}, failure.cause};
}

Tally try_points(Subject& subject, const Record& record, Wide order, std::span<const Value> points,
                 const Control& control) {
  const Signature& signature = subject.signature();
  const std::size_t ins = signature.takes_complex ? 2 : 1;
  const std::size_t outs = signature.returns_complex ? 2 : 1;
  Natives native_order(signature.type, 1);
  Natives arguments(signature.type, ins * points.size());
  Natives values(signature.type, outs * points.size());
  native_order.set(0, order);
  for (std::size_t k = 0; k < points.size(); ++k) {
    arguments.set(ins * k, points[k].real);
    if (signature.takes_complex) arguments.set(ins * k + 1, points[k].imag);
  }
  const Outcome outcome =
      subject.call(native_order.data(), arguments.data(), values.data(), points.size());

  Judge judge(record.type(), record.spec.ratio, control.cancel);
  const Gate gate = record.gate();
  const bool is_narrowed = record.type() != signature.type;
  const auto value_at = [&](std::size_t k) {
    return is_narrowed ? reference::round_wide(record.type(), values.get(k)) : values.get(k);
  };
  Tally tally;
  auto failure = outcome.failures.begin();
  for (std::size_t k = 0; k < outcome.done; ++k) {
    const Trial trial = {record.spec.function.value(),
                         {order},
                         points[k],
                         {value_at(outs * k), outs == 2 ? value_at(outs * k + 1) : 0, outs == 2}};
    const bool has_failed = failure != outcome.failures.end() && failure->index == k;
    tally.add(
        has_failed ? finding_of(*failure++, trial, judge) : Finding{trial, judge.measure(trial)},
        gate);
  }
  return tally;
}

}  // namespace unbessel::check
