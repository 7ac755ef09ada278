#include "rivals.hpp"

#include <cmath>

#include <gsl/gsl_errno.h>
#include <gsl/gsl_sf_bessel.h>
#include <boost/math/special_functions/bessel.hpp>

namespace unbessel::bench {
namespace {

namespace policies = boost::math::policies;
using Quiet = policies::overflow_error<policies::ignore_error>;
// By default Boost computes in the next wider type. Without that it is quicker and less accurate.
using Promoted = policies::policy<Quiet>;
using Narrow =
    policies::policy<Quiet, policies::promote_float<false>, policies::promote_double<false>>;

/// A rival that lacks the scaled and logarithmic forms gets them as its users would.
template <class T, class Function>
Contender<T> composed(const std::string& name, Kind kind, Form form, Function plain) {
  if (form == Form::plain) return looped<T>(name, plain);
  return looped<T>(name, [=](T x) {
    const T value = static_cast<T>(plain(x));
    return form == Form::logarithm ? std::log(value) : value * std::exp(kind == Kind::i ? -x : x);
  });
}

template <class T, class Policy>
Contender<T> from_boost(const std::string& name, Kind kind, Form form, double order) {
  namespace math = boost::math;
  const int n = static_cast<int>(order);
  const T v = static_cast<T>(order);
  return composed<T>(name, kind, form, [=, whole = n == order](T x) -> T {
    if (kind == Kind::i) return math::cyl_bessel_i(v, x, Policy());
    if (kind == Kind::j)
      return whole ? math::cyl_bessel_j(n, x, Policy()) : math::cyl_bessel_j(v, x, Policy());
    if (kind == Kind::y)
      return whole ? math::cyl_neumann(n, x, Policy()) : math::cyl_neumann(v, x, Policy());
    return whole ? math::cyl_bessel_k(n, x, Policy()) : math::cyl_bessel_k(v, x, Policy());
  });
}

template <class T>
Contender<T> from_libstdcxx(Kind kind, Form form, T order) {
  return composed<T>("libstdc++", kind, form, [=](T x) -> T {
    if (kind == Kind::j) return std::cyl_bessel_j(order, x);
    if (kind == Kind::y) return std::cyl_neumann(order, x);
    return kind == Kind::i ? std::cyl_bessel_i(order, x) : std::cyl_bessel_k(order, x);
  });
}

/// A C library's functions of one kind.
template <class T>
struct Family {
  T (*zero)(T);
  T (*one)(T);
  T (*integer)(int, T);
  T (*real)(T, T) = nullptr;
  int (*array)(int, int, T, T*) = nullptr;
};

template <class T, class Native>
Contender<T> from_family(const std::string& name, const Family<Native>& family, double order) {
  const int n = static_cast<int>(order);
  if (order == 0 || order == 1) return looped<T>(name, n == 0 ? family.zero : family.one);
  if (order == n) return looped<T>(name, std::bind_front(family.integer, n));
  return looped<T>(name, std::bind_front(family.real, order));
}

Family<double> gsl_family(Kind kind, Form form) {
  gsl_set_error_handler_off();
#define UNBESSEL_GSL(letter, suffix)                                           \
  Family<double> {                                                             \
    gsl_sf_bessel_##letter##0##suffix, gsl_sf_bessel_##letter##1##suffix,      \
        gsl_sf_bessel_##letter##n##suffix, gsl_sf_bessel_##letter##nu##suffix, \
        gsl_sf_bessel_##letter##n##suffix##_array                              \
  }
  if (kind == Kind::j) return UNBESSEL_GSL(J, );
  if (kind == Kind::y) return UNBESSEL_GSL(Y, );
  if (form == Form::plain) return kind == Kind::i ? UNBESSEL_GSL(I, ) : UNBESSEL_GSL(K, );
  return kind == Kind::i ? UNBESSEL_GSL(I, _scaled) : UNBESSEL_GSL(K, _scaled);
}

template <class T>
Contender<T> from_gsl(Kind kind, Form form, double order) {
  if (form != Form::logarithm) return from_family<T>("GSL", gsl_family(kind, form), order);
  if (kind == Kind::k) return looped<T>("GSL", std::bind_front(gsl_sf_bessel_lnKnu, order));
  return looped<T>("GSL", [=](T x) { return std::log(gsl_sf_bessel_Inu_scaled(order, x)) + x; });
}

template <class T>
Family<T> glibc_family(Kind kind) {
  if constexpr (std::is_same_v<T, float>) {
    return kind == Kind::j ? Family<T>{::j0f, ::j1f, ::jnf} : Family<T>{::y0f, ::y1f, ::ynf};
  } else {
    return kind == Kind::j ? Family<T>{::j0, ::j1, ::jn} : Family<T>{::y0, ::y1, ::yn};
  }
}

}  // namespace

template <class T>
std::vector<Contender<T>> rivals(Kind kind, Form form, double order) {
  std::vector<Contender<T>> all = {from_boost<T, Promoted>("Boost", kind, form, order),
                                   from_boost<T, Narrow>("Boost narrow", kind, form, order),
                                   from_gsl<T>(kind, form, order),
                                   from_libstdcxx(kind, form, static_cast<T>(order))};
  if ((kind == Kind::j || kind == Kind::y) && order == std::rint(order)) {
    all.push_back(from_family<T>("glibc", glibc_family<T>(kind), order));
  }
  return all;
}

template std::vector<Contender<float>> rivals(Kind, Form, double);
template std::vector<Contender<double>> rivals(Kind, Form, double);

void gsl_sequence(Kind kind, Form form, double x, std::span<double> out) {
  gsl_family(kind, form).array(0, static_cast<int>(out.size()) - 1, x, out.data());
}

}  // namespace unbessel::bench
