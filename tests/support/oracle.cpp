#include "support/oracle.hpp"

#include <cmath>
#include <vector>

#include <acb_hypgeom.h>
#include <arb_hypgeom.h>
#include <flint/fmpq.h>

namespace unbessel::testing {
namespace {

// Arithmetic at one working precision.
class Formulas {
 public:
  Formulas(long bits, const Substitute& substitute) : bits_(bits), substitute_(substitute) {}

  Acb value(std::string_view function, unsigned derivative, const Acb& order, const Acb& z) const {
    const auto has = [&](std::string_view part) {
      return function.find(part) != std::string::npos;
    };
    if (function.starts_with("airy_")) {
      const int kind = function[5] == 'a' ? 0 : 1;
      if (has("_zero")) return airy_zero(2 * kind + (has("_prime") ? 1 : 0), z);
      const Acb plain_value = airy(kind, derivative + (has("_prime") ? 1 : 0), z);
      return has("_scaled") ? times(plain_value, airy_scale(kind, z)) : plain_value;
    }
    if (function.starts_with("log_")) return apply(acb_log, plain(function.substr(4), order, z));
    if (function.starts_with("struve_")) return struve(function.back(), order, z);
    if (function.starts_with("be") || function.starts_with("ke")) return kelvin(function, order, z);
    if (has("_ratio")) {
      const std::string_view kind = function.substr(0, function.find('_'));
      const Acb ratio = over(plain(kind, plus(order, 1), z), plain(kind, order, z));
      return function.ends_with("_c") ? minus(1, ratio) : ratio;
    }
    if (has("_logderiv")) {
      function = function.substr(0, function.rfind('_'));
      return over(value(function, 1, order, z), value(function, 0, order, z));
    }
    if (function.starts_with("riccati_")) {
      const std::string name = "sph_" + std::string(function.substr(8, has("_h") ? 2 : 1));
      const Acb own = value(name, 0, order, z);
      if (derivative == 0 && !has("_prime")) return times(z, own);
      return plus(own, times(z, value(name, 1, order, z)));
    }
    const bool spherical = has("sph_");
    if (spherical) function.remove_prefix(4);
    const std::string_view kind = function.substr(0, function.find('_'));
    if (has("_scaled")) {
      return times(
          spherical ? value("sph_" + std::string(kind), 0, order, z) : plain(kind, order, z),
          apply(acb_exp, scale_exponent(kind, z)));
    }
    if (has("_dnu")) return order_derivative(kind, order, z);
    if (has("_prime")) ++derivative;
    const std::vector<Acb> series =
        taylor(kind, spherical ? plus(order, over(1, 2)) : order, z, derivative);
    Acb sum = series[derivative];
    if (spherical) {
      Acb factor = over(apply(acb_sqrt, over(circle(), 2)), apply(acb_sqrt, z));
      sum = 0;
      for (long k = 0; k <= derivative; ++k) {
        sum = plus(sum, times(factor, series[derivative - k]));
        factor = over(times(factor, -2 * k - 1), times(z, 2 * k + 2));
      }
    }
    for (long k = 2; k <= derivative; ++k) sum = times(sum, k);
    return sum;
  }

  Acb cross_product(const Acb& order, const Acb& ratio, const Acb& x) const {
    const Acb outer = times(ratio, x);
    return minus(times(plain("j", order, x), plain("y", order, outer)),
                 times(plain("y", order, x), plain("j", order, outer)));
  }

 private:
  using Unary = void (*)(acb_ptr, acb_srcptr, long);
  using Binary = void (*)(acb_ptr, acb_srcptr, acb_srcptr, long);

  Acb apply(Unary function, const Acb& a) const {
    Acb result;
    function(result, a, bits_);
    return result;
  }
  Acb apply(Binary function, const Acb& a, const Acb& b) const {
    Acb result;
    function(result, a, b, bits_);
    return result;
  }
  Acb plus(const Acb& a, const Acb& b) const { return apply(acb_add, a, b); }
  Acb minus(const Acb& a, const Acb& b) const { return apply(acb_sub, a, b); }
  Acb times(const Acb& a, const Acb& b) const { return apply(acb_mul, a, b); }
  Acb over(const Acb& a, const Acb& b) const { return apply(acb_div, a, b); }
  Acb unit() const { return {{0, 1}, bits_}; }
  Acb circle() const {
    Acb result;
    acb_const_pi(result, bits_);
    return result;
  }

  // Where both its series fall short, Arb integrates numerically, which takes many minutes at some
  // thousands of bits. There a wide ball serves better, as callers then double the precision.
  Acb plain_k(const Acb& order, const Acb& z) const {
    constexpr long kMostBitsToIntegrate = 400;
    if (bits_ <= kMostBitsToIntegrate) return apply(acb_hypgeom_bessel_k, order, z);
    Acb size;
    acb_abs(acb_realref(static_cast<acb_ptr>(size)), z, 32);
    const bool is_small = arf_cmp_si(arb_midref(size.real()), bits_ / 2) < 0;
    Acb result;
    (is_small ? acb_hypgeom_bessel_k_0f1 : acb_hypgeom_bessel_k_asymp)(result, order, z, 0, bits_);
    return result;
  }

  Acb plain(std::string_view kind, const Acb& order, const Acb& z) const {
    if (substitute_) {
      if (const std::optional<Acb> value = substitute_(kind, order, z, bits_)) return *value;
    }
    if (kind == "j") return apply(acb_hypgeom_bessel_j, order, z);
    if (kind == "y") return apply(acb_hypgeom_bessel_y, order, z);
    if (kind == "i") return apply(acb_hypgeom_bessel_i, order, z);
    if (kind == "k") return plain_k(order, z);
    return plus(plain("j", order, z),
                times(times(unit(), kind == "h1" ? 1 : -1), plain("y", order, z)));
  }

  // DLMF 10.61.1 and 10.61.2.
  Acb kelvin(std::string_view function, const Acb& order, const Acb& x) const {
    const bool is_first_kind = function[0] == 'b';
    const long derivative = function.ends_with("_prime") ? 1 : 0;
    const Acb direction = apply(acb_exp_pi_i, over(is_first_kind ? 3 : 1, 4));
    Acb both = taylor(is_first_kind ? "j" : "k", order, times(x, direction), derivative).back();
    if (derivative != 0) both = times(both, direction);
    if (!is_first_kind) both = times(both, apply(acb_exp_pi_i, over(order, -2)));
    Acb part;
    arb_set(acb_realref(acb_ptr{part}), function[2] == 'r' ? both.real() : both.imag());
    return part;
  }

  // From the regularised 1F2 (DLMF 11.2.1, 11.2.2, 11.2.5, 11.2.6).
  Acb struve(char kind, const Acb& order, const Acb& z) const {
    if (kind == 'k') return minus(struve('h', order, z), plain("y", order, z));
    if (kind == 'm') return minus(struve('l', order, z), plain("i", order, z));
    const Acb half = over(z, 2);
    acb_ptr lower = _acb_vec_init(2);
    acb_set(lower, over(3, 2));
    acb_set(lower + 1, plus(order, over(3, 2)));
    Acb sum;
    acb_hypgeom_pfq(sum, Acb(1), 1, lower, 2, times(times(half, half), kind == 'h' ? -1 : 1), 1,
                    bits_);
    _acb_vec_clear(lower, 2);
    return times(sum, apply(acb_pow, half, plus(order, 1)));
  }

  // Ai for the kind 0, and Bi for 1.
  Acb airy(int kind, long derivative, const Acb& z) const {
    acb_ptr jet = _acb_vec_init(derivative + 1);
    acb_hypgeom_airy_jet(kind == 0 ? jet : nullptr, kind == 1 ? jet : nullptr, z, derivative + 1,
                         bits_);
    Acb result;
    acb_swap(result, jet + derivative);
    _acb_vec_clear(jet, derivative + 1);
    for (long k = 2; k <= derivative; ++k) result = times(result, k);
    return result;
  }

  Acb airy_scale(int kind, const Acb& z) const {
    const Acb zeta = over(times(times(z, apply(acb_sqrt, z)), 2), 3);
    return apply(acb_exp, kind == 0 ? zeta : scale_exponent("i", zeta));
  }

  // Of Ai, Ai', Bi or Bi'.
  Acb airy_zero(int which, const Acb& index) const {
    Acb result;
    arb_ptr out[4] = {};
    out[which] = acb_realref(static_cast<acb_ptr>(result));
    fmpz_t whole;
    fmpz_init(whole);
    if (arb_get_unique_fmpz(whole, index.real()) != 0) {
      arb_hypgeom_airy_zero(out[0], out[1], out[2], out[3], whole, bits_);
    } else {
      acb_indeterminate(result);
    }
    fmpz_clear(whole);
    return result;
  }

  Acb scale_exponent(std::string_view kind, const Acb& z) const {
    if (kind == "k") return z;
    if (kind[0] == 'h') return times(times(unit(), kind == "h1" ? -1 : 1), z);
    Acb size;
    arb_abs(acb_realref(static_cast<acb_ptr>(size)), kind == "i" ? z.real() : z.imag());
    return times(size, -1);
  }

  Acb order_derivative(std::string_view kind, const Acb& order, const Acb& z) const {
    const long depth = bits_ / 4;
    Acb h = 1;
    acb_mul_2exp_si(h, h, -depth);
    const Acb above = plain(kind, plus(order, h), z);
    Acb result = over(minus(above, plain(kind, minus(order, h), z)), times(h, 2));
    mag_t error;
    mag_init(error);
    acb_get_mag(error, plus(apply(acb_add, above, 0), result));
    // Each derivative in the order brings a factor of about log |z|.
    mag_t size;
    mag_init(size);
    acb_get_mag(size, z);
    const double logarithm = std::abs(mag_get_d_log2_approx(size)) + 1;
    mag_clear(size);
    mag_mul_2exp_si(error, error, 40 + 2 * std::ilogb(logarithm) - 2 * depth);
    acb_add_error_mag(result, error);
    mag_clear(error);
    return result;
  }

  // The Taylor coefficients up to `degree`, from the differential equation.
  std::vector<Acb> taylor(std::string_view kind, const Acb& order, const Acb& z,
                          long degree) const {
    std::vector<Acb> c = {plain(kind, order, z)};
    if (degree == 0) return c;
    c.push_back(minus(times(plain(kind, minus(order, 1), z), kind == "k" ? -1 : 1),
                      times(over(order, z), c[0])));
    const long sign = kind == "i" || kind == "k" ? -1 : 1;
    const Acb square = times(z, z);
    for (long k = 0; k + 2 <= degree; ++k) {
      Acb sum = times(times(z, (k + 1) * (2 * k + 1)), c[k + 1]);
      sum = plus(sum, times(minus(plus(times(square, sign), k * k), times(order, order)), c[k]));
      if (k >= 1) sum = plus(sum, times(times(z, 2 * sign), c[k - 1]));
      if (k >= 2) sum = plus(sum, times(c[k - 2], sign));
      c.push_back(over(sum, times(square, -(k + 1) * (k + 2))));
    }
    return c;
  }

  long bits_;
  const Substitute& substitute_;
};

void set_rational(arb_ptr to, const mpq_class& value, long bits) {
  fmpq_t copy;
  fmpq_init(copy);
  fmpz_set_mpz(fmpq_numref(copy), value.get_num_mpz_t());
  fmpz_set_mpz(fmpq_denref(copy), value.get_den_mpz_t());
  arb_set_fmpq(to, copy, bits);
  fmpq_clear(copy);
}

}  // namespace

Acb::Acb(const Point& point, long bits) : Acb() {
  set_rational(acb_realref(value_), point.real, bits);
  set_rational(acb_imagref(value_), point.imag, bits);
}

Acb::Acb(mpc_srcptr value) : Acb() {
  arf_set_mpfr(arb_midref(acb_realref(value_)), mpc_realref(value));
  arf_set_mpfr(arb_midref(acb_imagref(value_)), mpc_imagref(value));
}

std::string Acb::text() const {
  std::string result;
  for (const arb_srcptr part : {real(), imag()}) {
    char* digits = arb_get_str(part, 40, 0);
    (result += digits) += ' ';
    flint_free(digits);
  }
  return result;
}

Acb arb_value(const Sample& sample, long bits) {
  return arb_value(sample, Acb(sample.order, bits), Acb(sample.z, bits), bits, nullptr);
}

Acb arb_value(const Sample& sample, Acb order, const Acb& z, long bits,
              const Substitute& substitute) {
  if (sample.function == Function::cross_zero)
    return Formulas(bits, substitute).cross_product(order, Acb({sample.parameter}, bits), z);
  std::string function(name(sample.function));
  if (sample.z.below_cut) {
    acb_conj(order, order);
    const std::size_t digit = function.find_first_of("12");
    if (digit != std::string::npos) function[digit] = function[digit] == '1' ? '2' : '1';
  }
  Acb value = Formulas(bits, substitute).value(function, sample.options.derivative, order, z);
  if (sample.z.below_cut) acb_conj(value, value);
  return value;
}

Acb tight_arb_value(const Sample& sample, long bits) {
  for (long working = bits + 64;; working *= 2) {
    Acb value = arb_value(sample, working);
    if (acb_rel_accuracy_bits(value) >= bits || working > 1000 * bits + (1 << 20)) return value;
  }
}

}  // namespace unbessel::testing
