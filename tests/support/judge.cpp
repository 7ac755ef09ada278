// Correct rounding, judged from Arb's balls with MPFR's rounding and printing.
#include <algorithm>

#include "support/oracle.hpp"

namespace unbessel::testing {
namespace {

constexpr mpfr_rnd_t kModes[] = {MPFR_RNDN, MPFR_RNDD, MPFR_RNDU, MPFR_RNDZ, MPFR_RNDA};

class Number {
 public:
  explicit Number(long bits) { mpfr_init2(value_, bits); }
  Number(const Number&) = delete;
  Number& operator=(const Number&) = delete;
  ~Number() { mpfr_clear(value_); }
  mpfr_ptr get() { return value_; }

 private:
  mpfr_t value_;
};

// What the result must be if the true value is `end`.
struct Rounded {
  Rounded(mpfr_srcptr end, const Sample& sample, long bits) {
    const mpfr_rnd_t mode = kModes[static_cast<int>(sample.options.rounding)];
    const auto print = [](const char* format, auto... arguments) {
      char* raw = nullptr;
      mpfr_asprintf(&raw, format, arguments...);
      std::string copy = raw;
      mpfr_free_str(raw);
      return copy;
    };
    Number value(bits);
    ternary = mpfr_set(value.get(), end, mode);
    binary = print("%Rb", value.get());
    if (sample.precision.decimal) {
      const auto places = static_cast<int>(sample.precision.count - 1);
      decimal = print("%.*R*e", places, mode, end);
      ternary = decimal == print("%.*R*e", places, MPFR_RNDU, end) ? 1 : -1;
    }
    ternary = std::clamp(ternary, -1, 1);
  }
  bool operator==(const Rounded&) const = default;

  std::string binary;
  std::string decimal;
  int ternary;
};

// No ball proves a value to be exact. It passes if Arb cannot tell it from the result in thousands
// of further bits, more than any input of the tests explains.
Verdict judge_exact(arb_srcptr truth, const Real& result, const Sample& sample, long working) {
  constexpr long kFurtherBits = 6000;
  Acb claim;
  arb_ptr part = acb_realref(acb_ptr{claim});
  if (sample.precision.decimal) {
    arb_set_str(part, result.str().c_str(), working);
  } else {
    arf_set_mpfr(arb_midref(part), result.mpfr());
  }
  if (arb_overlaps(truth, part) == 0) return Verdict::wrong;
  return arb_rel_accuracy_bits(truth) > mpfr_get_prec(result.mpfr()) + kFurtherBits
             ? Verdict::right
             : Verdict::undecided;
}

Verdict judge_part(arb_srcptr truth, const Real& result, const Sample& sample, long working,
                   bool is_last) {
  if (mpfr_zero_p(result.mpfr())) {
    if (arb_contains_zero(truth) == 0) return Verdict::wrong;
    return is_last || arb_is_zero(truth) != 0 ? Verdict::right : Verdict::undecided;
  }
  if (!mpfr_regular_p(result.mpfr())) return Verdict::wrong;
  if (arb_contains_zero(truth) != 0)
    return arb_is_zero(truth) != 0 ? Verdict::wrong : Verdict::undecided;
  if (result.ternary() == 0) return judge_exact(truth, result, sample, working);
  const long bits = mpfr_get_prec(result.mpfr());
  Number low(working + 64);
  Number high(working + 64);
  arb_get_interval_mpfr(low.get(), high.get(), truth);
  const Rounded expected(low.get(), sample, bits);
  if (!(expected == Rounded(high.get(), sample, bits))) return Verdict::undecided;
  const bool is_right = expected.binary == Rounded(result.mpfr(), sample, bits).binary &&
                        expected.ternary == result.ternary() &&
                        (!sample.precision.decimal || expected.decimal == result.str());
  return is_right ? Verdict::right : Verdict::wrong;
}

// Arb's signs bracket the zero within a ball far narrower than the result's last place.
Verdict judge_zero(const Sample& sample, const Real& result, long working) {
  Sample beside = {sample.function,        sample.order, sample.z,
                   bits(working / 2 + 64), {},           sample.parameter};
  const Real centre = beside.evaluate().real();
  if (mpfr_zero_p(centre.mpfr()))
    return mpfr_zero_p(result.mpfr()) ? Verdict::right : Verdict::wrong;
  mpq_class place;
  mpfr_get_q(place.get_mpq_t(), centre.mpfr());
  beside.function = function_with_zeros(sample.function);
  int product = 1;
  Acb hull(Point{place}, working + 128);
  for (const int side : {-1, 1}) {
    beside.z.real = place + side * (place >> (working / 2 + 60));
    const Acb value = arb_value(beside, working + 128);
    product *= arb_is_positive(value.real()) - arb_is_negative(value.real());
    acb_union(hull, hull, Acb(beside.z, working + 128), working + 128);
  }
  if (product >= 0) return product > 0 ? Verdict::wrong : Verdict::undecided;
  return judge_part(hull.real(), result, sample, working + 128, false);
}

}  // namespace

Verdict judge(const Sample& sample, const Complex& result) {
  constexpr long kMostBits = 1 << 16;
  mpfr_set_emin(mpfr_get_emin_min());
  mpfr_set_emax(mpfr_get_emax_max());
  const long bits = mpfr_get_prec(result.real().mpfr());
  const bool is_quotient = name(sample.function).ends_with("_dnu");
  for (long working = (is_quotient ? 3 : 1) * (bits + 64); working < kMostBits + 16 * bits;
       working *= 2) {
    if (is_zero_function(sample.function) && !is_airy(sample.function)) {
      const Verdict verdict = judge_zero(sample, result.real(), working);
      if (verdict != Verdict::undecided) return verdict;
      continue;
    }
    // No ball proves a part to be zero. It passes if Arb cannot tell it from 0 far below the other.
    const Acb truth = arb_value(sample, working);
    const bool on_axis = sample.z.imag == 0 && sample.z.real > 0 && sample.order.imag == 0;
    const bool is_last = acb_rel_accuracy_bits(truth) > (on_axis ? 0 : 500) + bits ||
                         (working > 4000 && acb_contains_zero(truth) != 0 && result.is_real() &&
                          mpfr_zero_p(result.real().mpfr()));
    const Verdict real = judge_part(truth.real(), result.real(), sample, working, is_last);
    const Verdict imag = judge_part(truth.imag(), result.imag(), sample, working, is_last);
    if (real == Verdict::wrong || imag == Verdict::wrong) return Verdict::wrong;
    if (real == Verdict::right && imag == Verdict::right) return Verdict::right;
  }
  return Verdict::undecided;
}

}  // namespace unbessel::testing
