#include "entrants.hpp"

#include <cmath>

#include <fmt/format.h>
#include <gnu/libc-version.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_sf_bessel.h>
#include <gsl/gsl_version.h>
#include <boost/math/special_functions/bessel.hpp>
#include <boost/version.hpp>

#include <unbessel/fast.hpp>

namespace unbessel::compare {
namespace {

template <double (*kFunction)(double)>
double fixed(double /*order*/, double x) {
  return kFunction(x);
}

template <float (*kFunction)(float)>
double in_float(double /*order*/, double x) {
  return kFunction(static_cast<float>(x));
}

template <double (*kFunction)(int, double)>
double whole(double order, double x) {
  return kFunction(static_cast<int>(order), x);
}

}  // namespace

std::vector<Entrant> entrants() {
  namespace math = boost::math;
  gsl_set_error_handler_off();
  const Entry standard_j = [](double n, double x) { return std::cyl_bessel_j(n, x); };
  const Entry standard_k = [](double n, double x) { return std::cyl_bessel_k(n, x); };
  const Entry boost_j = [](double n, double x) { return math::cyl_bessel_j(n, x); };
  const Entry boost_k = [](double n, double x) { return math::cyl_bessel_k(n, x); };
  const std::string ours(version());
  return {
      {"glibc",
       gnu_get_libc_version(),
       {fixed<::j0>, fixed<::y1>, nullptr, nullptr, whole<::jn>, nullptr, nullptr,
        in_float<::j0f>}},
      {"libstdc++",
       std::to_string(_GLIBCXX_RELEASE),
       {standard_j, [](double n, double x) { return std::cyl_neumann(n, x); },
        [](double n, double x) { return std::cyl_bessel_i(n, x); }, standard_k, standard_j,
        standard_j, standard_k,
        [](double, double x) -> double { return std::cyl_bessel_jf(0, static_cast<float>(x)); }}},
      {"Boost.Math",
       fmt::format("{}.{}", BOOST_VERSION / 100000, BOOST_VERSION / 100 % 1000),
       {boost_j, [](double n, double x) { return math::cyl_neumann(n, x); },
        [](double n, double x) { return math::cyl_bessel_i(n, x); }, boost_k, boost_j, boost_j,
        boost_k,
        [](double, double x) -> double {
          return math::cyl_bessel_j(0.0F, static_cast<float>(x));
        }}},
      {"GSL",
       gsl_version,
       {fixed<gsl_sf_bessel_J0>, fixed<gsl_sf_bessel_Y1>, fixed<gsl_sf_bessel_I0>,
        fixed<gsl_sf_bessel_K1>, whole<gsl_sf_bessel_Jn>, gsl_sf_bessel_Jnu, gsl_sf_bessel_Knu,
        nullptr}},
      {"unbessel::fast",
       ours,
       {fixed<fast::j0>, fixed<fast::y1>, fixed<fast::i0>, fixed<fast::k1>, fast::bessel_j,
        fast::bessel_j, fast::bessel_k, in_float<fast::j0>}},
      {"unbessel::rough",
       ours,
       {fixed<rough::j0>, nullptr, nullptr, nullptr, whole<rough::jn>, nullptr, nullptr,
        in_float<rough::j0>}}};
}

}  // namespace unbessel::compare
