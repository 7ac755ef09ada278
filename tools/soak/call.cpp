#include "call.hpp"

#include <unbessel/unbessel.h>

#include "ledger.hpp"

namespace unbessel::soak {
namespace {

Part part_of(mpfr_srcptr value, int ternary) {
  Part part;
  arf_set_mpfr(arb_midref(part.binary.real()), value);
  part.negative = mpfr_signbit(value) != 0;
  part.ternary = std::clamp(ternary, -1, 1);
  return part;
}

Part part_of(const Real& value, const Case& item) {
  Part part = part_of(value.mpfr(), value.ternary());
  if (item.sample.precision.decimal) part.decimal = value.str();
  return part;
}

Outcome through_cpp(const Case& item) {
  const Sample& sample = item.sample;
  const bool in_sequence = item.route == Route::sequence;
  std::array<mpq_class, 4> numbers;
  std::array<std::optional<Exact>, 4> texts;
  const auto input = [&](Slot slot) -> RealInput {
    if (item.scales[slot].exponent != 0) return texts[slot].emplace(item.text(slot));
    if (slot == kArgumentImag && sample.z.below_cut) return -0.0;
    const bool counts = in_sequence && slot == (item.is_zero() ? kArgumentReal : kOrderReal);
    if (!counts) return item.number(slot);
    return numbers[slot] = item.number(slot) - item.before;
  };
  Report report;
  Options options = sample.options;
  options.report = &report;
  const std::size_t count = item.before + 1 + item.after;
  Outcome outcome;
  if (in_sequence && item.is_zero()) {
    const std::vector<Real> all = zeros(sample.function, input(kOrderReal), input(kArgumentReal),
                                        count, sample.precision, options);
    outcome.parts[0] = part_of(all.at(item.before), item);
    return outcome;
  }
  if (sample.parameter != 0) {
    outcome.parts[0] = part_of(sample.evaluate().real(), item);
    return outcome;
  }
  const Input order(input(kOrderReal), input(kOrderImag));
  const Input z(input(kArgumentReal), input(kArgumentImag));
  const Complex value =
      in_sequence
          ? sequence(sample.function, order, count, z, sample.precision, options).at(item.before)
          : evaluate(sample.function, order, z, sample.precision, options);
  outcome.parts = {part_of(value.real(), item), part_of(value.imag(), item)};
  outcome.methods = report.methods;
  return outcome;
}

class Mpc {
 public:
  explicit Mpc(long bits) { mpc_init2(value_, bits); }
  Mpc(const Case& item, Slot real, Slot imag) : Mpc(2) {
    for (const auto& [part, slot] :
         {std::pair(this->real(), real), std::pair(this->imag(), imag)}) {
      const mpq_class& number = item.number(slot);
      mpfr_set_prec(part, static_cast<long>(mpz_sizeinbase(number.get_num_mpz_t(), 2)));
      if (mpfr_set_q(part, number.get_mpq_t(), MPFR_RNDN) != 0 || item.scales[slot].decimal) {
        throw Failure("the soak made an input for the C interface that is not binary");
      }
      mpfr_mul_2si(part, part, item.scales[slot].exponent, MPFR_RNDN);
    }
  }
  Mpc(const Mpc&) = delete;
  Mpc& operator=(const Mpc&) = delete;
  ~Mpc() { mpc_clear(value_); }

  mpc_ptr get() { return value_; }
  mpfr_ptr real() { return mpc_realref(value_); }
  mpfr_ptr imag() { return mpc_imagref(value_); }

 private:
  mpc_t value_;
};

Outcome through_c(const Case& item) {
  constexpr mpfr_rnd_t kModes[] = {MPFR_RNDN, MPFR_RNDD, MPFR_RNDU, MPFR_RNDZ, MPFR_RNDA};
  const Sample& sample = item.sample;
  const mpfr_rnd_t mode = kModes[static_cast<int>(sample.options.rounding)];
  const std::string function(name(sample.function));
  Mpc order(item, kOrderReal, kOrderImag);
  Mpc z(item, kArgumentReal, kArgumentImag);
  if (sample.z.below_cut) mpfr_set_zero(z.imag(), -1);
  Mpc out(item.bits());
  mpfr_set_emin(sample.precision.min_exponent);
  mpfr_set_emax(sample.precision.max_exponent);
  Outcome outcome;
  if (item.is_zero() || function.starts_with("log_")) {
    const int ternary =
        unbessel_derivative(out.real(), function.c_str(), 0, order.real(), z.real(), mode);
    outcome.parts[0] = part_of(out.real(), ternary);
  } else {
    const int both = unbessel_derivative_mpc(out.get(), function.c_str(), sample.options.derivative,
                                             order.get(), z.get(), MPC_RND(mode, mode));
    outcome.parts = {part_of(out.real(), MPC_INEX_RE(both)),
                     part_of(out.imag(), MPC_INEX_IM(both))};
  }
  widen_mpfr_range();
  if (unbessel_last_status() == UNBESSEL_OK) return outcome;
  const std::string message = unbessel_last_message();
  // The C interface reports broken preconditions and failed allocations as limits too.
  const bool is_refusal = unbessel_last_status() == UNBESSEL_LIMIT &&
                          !message.starts_with("internal error") && message != "out of memory";
  if (!is_refusal) throw std::runtime_error(message);
  throw LimitExceeded(message);
}

// Predictions run low and the machine may be busy, so a deadline leaves ample room.
double deadline_for(const Case& item) {
  constexpr double kOrdinary = 30;
  constexpr double kWithoutPrediction = 1;
  if (item.is_ordinary()) return kOrdinary;
  return std::isinf(item.seconds) ? kWithoutPrediction : 0.02 + 6 * item.seconds;
}

}  // namespace

bool Part::operator==(const Part& other) const {
  return acb_equal(binary.ball, other.binary.ball) != 0 && negative == other.negative &&
         ternary == other.ternary && decimal == other.decimal;
}

Outcome call(const Case& item, double seconds_by_clock) {
  const Stage stage("the library", item.command());
  set_limits({.seconds = item.seconds_allowed()});
  set_deadline(seconds_by_clock != 0 ? seconds_by_clock : deadline_for(item));
  // The next draw may ask the library for a zero, and must not meet this call's deadline.
  struct EndOfDeadline {
    ~EndOfDeadline() { set_deadline(HUGE_VAL); }
  } const at_return;
  try {
    return item.route == Route::c_interface ? through_c(item) : through_cpp(item);
  } catch (const LimitExceeded& error) {
    return {.status = Outcome::Status::refused, .message = error.what()};
  } catch (const std::exception& error) {
    const std::string message = error.what();
    if (item.is_forced() && message.find("does not apply") != std::string::npos) {
      return {.status = Outcome::Status::inapplicable};
    }
    throw Failure("an exception, \"" + message + "\", from " + item.command());
  }
}

void widen_mpfr_range() {
  mpfr_set_emin(mpfr_get_emin_min());
  mpfr_set_emax(mpfr_get_emax_max());
}

}  // namespace unbessel::soak
