#include "reference/soft_float128.hpp"

#include "reference/types.hpp"

namespace unbessel::reference {
namespace {

class Operand {
 public:
  explicit Operand(SoftFloat128 x) { assign(value_, std::bit_cast<Wide>(x)); }
  operator mpfr_srcptr() const { return value_; }

 private:
  FullRange range_;
  Mpfr value_;
};

// `compute` rounds a number into its argument, and returns MPFR's ternary value.
template <class Compute>
SoftFloat128 rounded_result(const Compute& compute) {
  const FullRange range;
  const Precision format = format_of(Type::float128);
  Mpfr result;
  const int ternary = compute(result);
  // With the format's exponents, MPFR overflows and underflows as IEEE 754 does.
  mpfr_set_emin(format.min_exponent - (kWideBits - 1));
  mpfr_set_emax(format.max_exponent);
  mpfr_subnormalize(result, mpfr_check_range(result, ternary, MPFR_RNDN), MPFR_RNDN);
  return std::bit_cast<SoftFloat128>(to_wide(result.get()));
}

SoftFloat128 rounded_operation(decltype(mpfr_add) operation, SoftFloat128 a, SoftFloat128 b) {
  return rounded_result(
      [&](mpfr_ptr out) { return operation(out, Operand(a), Operand(b), MPFR_RNDN); });
}

}  // namespace

SoftFloat128::SoftFloat128(long double x)
    : SoftFloat128(rounded_result([x](mpfr_ptr out) { return mpfr_set_ld(out, x, MPFR_RNDN); })) {}

SoftFloat128::operator float() const { return mpfr_get_flt(Operand(*this), MPFR_RNDN); }
SoftFloat128::operator double() const { return mpfr_get_d(Operand(*this), MPFR_RNDN); }
SoftFloat128::operator long double() const { return mpfr_get_ld(Operand(*this), MPFR_RNDN); }
std::int64_t SoftFloat128::truncated() const { return mpfr_get_si(Operand(*this), MPFR_RNDZ); }

SoftFloat128 SoftFloat128::sum(SoftFloat128 a, SoftFloat128 b) {
  return rounded_operation(mpfr_add, a, b);
}
SoftFloat128 SoftFloat128::product(SoftFloat128 a, SoftFloat128 b) {
  return rounded_operation(mpfr_mul, a, b);
}
SoftFloat128 SoftFloat128::quotient(SoftFloat128 a, SoftFloat128 b) {
  return rounded_operation(mpfr_div, a, b);
}

}  // namespace unbessel::reference
