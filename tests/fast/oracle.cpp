#include "oracle.hpp"

#include <stdexcept>

#include <acb.h>
#include <acb_hypgeom.h>
#include <arb_hypgeom.h>
#include <mpfr.h>

namespace unbessel::testing {
namespace {

class Ball {
 public:
  explicit Ball(double value = 0) {
    arb_init(ball_);
    arb_set_d(ball_, value);
  }
  Ball(const Ball&) = delete;
  Ball& operator=(const Ball&) = delete;
  ~Ball() { arb_clear(ball_); }
  operator arb_ptr() { return ball_; }

  long double midpoint() {
    using Limits = std::numeric_limits<long double>;
    const arf_struct* middle = arb_midref(ball_);
    const long double sign = arf_sgn(middle);
    if (arf_cmpabs_2exp_si(middle, Limits::max_exponent) >= 0) return sign * Limits::infinity();
    if (arf_cmpabs_2exp_si(middle, Limits::min_exponent) < 0) return sign * 0;
    MPFR_DECL_INIT(rounded, Limits::digits);
    arf_get_mpfr(rounded, middle, MPFR_RNDN);
    return mpfr_get_ld(rounded, MPFR_RNDN);
  }

 private:
  arb_t ball_;
};

void enclose_envelope(arb_ptr out, Kind kind, arb_ptr order, arb_ptr x, slong bits) {
  Ball j;
  Ball y;
  Ball sine;
  Ball cosine;
  arb_hypgeom_bessel_jy(j, y, order, x, bits);
  arb_sin_cos(sine, cosine, x, bits);
  arb_mul(out, kind == Kind::j ? j : y, cosine, bits);
  (kind == Kind::j ? arb_addmul : arb_submul)(out, kind == Kind::j ? y : j, sine, bits);
}

void enclose(arb_ptr out, Kind kind, Form form, arb_ptr order, arb_ptr x, slong bits) {
  const bool scaled = form == Form::scaled;
  if (kind == Kind::i) {
    (scaled ? arb_hypgeom_bessel_i_scaled : arb_hypgeom_bessel_i)(out, order, x, bits);
  } else if (kind == Kind::k) {
    (scaled ? arb_hypgeom_bessel_k_scaled : arb_hypgeom_bessel_k)(out, order, x, bits);
  } else if (scaled) {
    enclose_envelope(out, kind, order, x, bits);
  } else {
    (kind == Kind::j ? arb_hypgeom_bessel_j : arb_hypgeom_bessel_y)(out, order, x, bits);
  }
}

/// Next to an integer order, Arb's real K turns to a quadrature that can take minutes. Its complex
/// K keeps to the series, which only needs more bits.
void enclose_plain(arb_ptr out, Kind kind, arb_ptr order, arb_ptr x, slong bits) {
  if (kind != Kind::k) return enclose(out, kind, Form::plain, order, x, bits);
  acb_ptr parts = _acb_vec_init(3);
  acb_set_arb(parts, order);
  acb_set_arb(parts + 1, x);
  acb_hypgeom_bessel_k(parts + 2, parts, parts + 1, bits);
  arb_set(out, acb_realref(parts + 2));
  _acb_vec_clear(parts, 3);
}

/// The functions that are made of the plain one at two orders.
void enclose_from_two(arb_ptr out, Kind kind, Form form, double order, arb_ptr x, slong bits) {
  Ball lower(order);
  Ball upper(order);
  // The error of a central difference with this step is below 2^-100 of the derivative in the
  // order.
  Ball step(std::min(std::abs(order), 1.0));
  arb_mul_2exp_si(step, step, -64);
  if (form == Form::order_derivative) {
    arb_sub(lower, lower, step, ARF_PREC_EXACT);
    arb_add(upper, upper, step, ARF_PREC_EXACT);
  } else {
    arb_add_ui(upper, upper, 1, ARF_PREC_EXACT);
  }
  Ball f;
  enclose_plain(f, kind, lower, x, bits);
  enclose_plain(out, kind, upper, x, bits);
  if (form == Form::order_derivative) {
    arb_sub(out, out, f, bits);
    arb_div(out, out, step, bits);
    arb_mul_2exp_si(out, out, -1);
  } else if (form == Form::derivative) {
    // DLMF 10.6.2 and 10.29.2.
    if (kind != Kind::i) arb_neg(out, out);
    arb_div(f, f, x, bits);
    arb_addmul(out, f, lower, bits);
  } else {
    arb_div(out, out, f, bits);
    if (form == Form::ratio_complement) arb_sub(out, Ball(1), out, bits);
  }
}

/// Raises the precision until `enclosure` has set its ball to all the bits of a long double.
template <class Enclosure>
long double tightened(Enclosure enclosure) {
  constexpr slong kWanted = std::numeric_limits<long double>::digits + 8;
  constexpr slong kMostBits = 1 << 17;
  Ball value;
  for (slong bits = 2 * kWanted; bits < kMostBits; bits *= 2) {
    if (!enclosure(value, bits)) return NAN;
    if (arb_rel_accuracy_bits(value) >= kWanted) return value.midpoint();
  }
  throw std::runtime_error("Arb gives no tight enclosure");
}

}  // namespace

long double true_value(Kind kind, Form form, double order, double x) {
  // At a tinier order these are constant, or proportional to the order, to all the bits wanted.
  constexpr double kTinyOrder = 0x1p-90;
  if (std::abs(order) < kTinyOrder && order != 0 && kind == Kind::k && form == Form::ratio)
    order = 0;
  if (std::abs(order) < kTinyOrder && form == Form::order_derivative) {
    return order == 0 ? 0 : true_value(kind, form, kTinyOrder, x) * order / kTinyOrder;
  }
  if (form == Form::ratio_complement && order == -0.5) return 2 / (std::exp(2.0L * x) + 1);
  return tightened([&](arb_ptr value, slong bits) {
    if (form == Form::spherical) {
      Ball factor;
      arb_const_pi(factor, bits);
      arb_div(factor, factor, Ball(x), bits);
      arb_mul_2exp_si(factor, factor, -1);
      arb_sqrt(factor, factor, bits);
      enclose(value, kind, Form::plain, Ball(order + 0.5), Ball(x), bits);
      arb_mul(value, value, factor, bits);
    } else if (form <= Form::logarithm) {
      enclose(value, kind, form, Ball(order), Ball(x), bits);
    } else {
      enclose_from_two(value, kind, form, order, Ball(x), bits);
    }
    if (form != Form::logarithm) return true;
    if (arb_is_negative(value)) return false;
    arb_log(value, value, bits);
    return true;
  });
}

long double error_scale(Kind kind, Form form, double order, double x, long double value) {
  const double half = form == Form::spherical ? 0.5 : 0;
  const double size = std::abs(order + half);
  const bool reflected = order < 0 && size != std::rint(size);
  long double scale = 0;
  if (form == Form::logarithm) {
    scale = 1;
  } else if (kind == Kind::i && reflected &&
             (form == Form::ratio || form == Form::ratio_complement)) {
    const long double cancelled = true_value(kind, Form::scaled, size, x) /
                                  std::abs(true_value(kind, Form::scaled, order, x));
    // The ratio itself is small at a small x, and is held to that size.
    const double terms = std::min(form == Form::ratio ? x / size : 1, size / x);
    scale = std::max<long double>(std::abs(value), terms) * std::fmax(cancelled, 1);
  } else if (kind == Kind::i && reflected) {
    scale = true_value(kind, form, size - half, x);
  } else if (kind == Kind::j || kind == Kind::y) {
    if (x > size) {
      scale = std::hypot(value, true_value(kind == Kind::j ? Kind::y : Kind::j, form, order, x));
    } else if (reflected) {
      scale = std::abs(true_value(Kind::j, form, size - half, x));
    }
  }
  return std::max(scale, std::abs(value));
}

long double true_airy(AiryForm form, double x) {
  if (form.scaled && !form.bi && x < 0) return NAN;
  return tightened([&](arb_ptr value, slong bits) {
    arb_ptr parts[4] = {};
    parts[(form.bi ? 2 : 0) + (form.derivative ? 1 : 0)] = value;
    arb_hypgeom_airy(parts[0], parts[1], parts[2], parts[3], Ball(x), bits);
    if (form.scaled && x > 0) {
      Ball zeta(x);
      arb_sqrt(zeta, zeta, bits);
      arb_mul(zeta, zeta, Ball(x), bits);
      arb_div(zeta, zeta, Ball(form.bi ? -1.5 : 1.5), bits);
      arb_exp(zeta, zeta, bits);
      arb_mul(value, value, zeta, bits);
    }
    return true;
  });
}

long double airy_error_scale(AiryForm form, double x, long double value) {
  if (x >= 0) return value;
  // The phase (2/3) |x|^(3/2) is held to 104 bits.
  const long double growth = std::max(1.0L, std::pow(-x / 1e10L, 1.5L));
  return growth * std::hypot(value, true_airy({!form.bi, form.derivative, false}, x));
}

}  // namespace unbessel::testing
