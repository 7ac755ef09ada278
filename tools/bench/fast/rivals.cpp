#include "rivals.hpp"

#include <array>
#include <cmath>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <stdexcept>

#include <gsl/gsl_errno.h>
#include <gsl/gsl_sf_airy.h>
#include <gsl/gsl_sf_bessel.h>
#include <gsl/gsl_version.h>
#include <unistd.h>
#include <boost/math/special_functions/airy.hpp>
#include <boost/math/special_functions/bessel.hpp>
#include <boost/math/special_functions/bessel_prime.hpp>
#include <boost/version.hpp>

namespace unbessel::bench {
namespace {

namespace policies = boost::math::policies;
using Quiet = policies::overflow_error<policies::ignore_error>;
// By default Boost computes in the next wider type. Without that it is quicker and less accurate.
using Promoted = policies::policy<Quiet>;
using Narrow =
    policies::policy<Quiet, policies::promote_float<false>, policies::promote_double<false>>;

bool is_modified(Kind kind) { return kind == Kind::i || kind == Kind::k; }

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

/// Boost lacks the ratios and the modified spherical functions, which are composed here.
template <class Policy>
Contender<double> relative_from_boost(const std::string& name, Kind kind, Form form, double order) {
  namespace math = boost::math;
  const auto modified = [=](double v, double x) {
    return kind == Kind::i ? math::cyl_bessel_i(v, x, Policy())
                           : math::cyl_bessel_k(v, x, Policy());
  };
  return looped<double>(name, [=, n = static_cast<unsigned>(order)](double x) -> double {
    if (form == Form::derivative) {
      if (kind == Kind::j) return math::cyl_bessel_j_prime(order, x, Policy());
      if (kind == Kind::y) return math::cyl_neumann_prime(order, x, Policy());
      return kind == Kind::i ? math::cyl_bessel_i_prime(order, x, Policy())
                             : math::cyl_bessel_k_prime(order, x, Policy());
    }
    if (form == Form::spherical) {
      if (kind == Kind::j) return math::sph_bessel(n, x, Policy());
      if (kind == Kind::y) return math::sph_neumann(n, x, Policy());
      return std::sqrt(M_PI_2 / x) * modified(order + 0.5, x);
    }
    const double ratio = modified(order + 1, x) / modified(order, x);
    return form == Form::ratio ? ratio : 1 - ratio;
  });
}

/// GSL has only the spherical functions, and those of I and K scaled. The rest are composed.
Contender<double> relative_from_gsl(Kind kind, Form form, double order) {
  const auto real =
      gsl_family(kind, is_modified(kind) && form != Form::derivative ? Form::scaled : Form::plain)
          .real;
  return looped<double>("GSL", [=, n = static_cast<int>(order)](double x) {
    if (form == Form::derivative)
      return order / x * real(order, x) + (kind == Kind::i ? 1 : -1) * real(order + 1, x);
    if (form == Form::spherical) {
      if (!is_modified(kind))
        return kind == Kind::j ? gsl_sf_bessel_jl(n, x) : gsl_sf_bessel_yl(n, x);
      return kind == Kind::i ? gsl_sf_bessel_il_scaled(n, x) * std::exp(x)
                             : gsl_sf_bessel_kl_scaled(n, x) * std::exp(-x);
    }
    const double ratio = real(order + 1, x) / real(order, x);
    return form == Form::ratio ? ratio : 1 - ratio;
  });
}

template <class Policy>
Contender<double> airy_from_boost(const std::string& name, testing::AiryForm form) {
  namespace math = boost::math;
  return looped<double>(name, [=](double x) {
    const double value =
        form.bi ? (form.derivative ? math::airy_bi_prime(x, Policy()) : math::airy_bi(x, Policy()))
                : (form.derivative ? math::airy_ai_prime(x, Policy()) : math::airy_ai(x, Policy()));
    return form.scaled ? value * std::exp(x * std::sqrt(x) / (form.bi ? -1.5 : 1.5)) : value;
  });
}

}  // namespace

template <class T>
std::vector<Contender<T>> rivals(Kind kind, Form form, double order) {
  // No rival has the derivative in the order.
  if (form == Form::order_derivative) return {};
  if constexpr (std::is_same_v<T, double>) {
    if (form > Form::logarithm) {
      return {relative_from_boost<Promoted>("Boost", kind, form, order),
              relative_from_boost<Narrow>("Boost narrow", kind, form, order),
              relative_from_gsl(kind, form, order)};
    }
  }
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

std::vector<Contender<double>> airy_rivals(testing::AiryForm form) {
  gsl_set_error_handler_off();
  const std::array from_gsl = {gsl_sf_airy_Ai,
                               gsl_sf_airy_Bi,
                               gsl_sf_airy_Ai_deriv,
                               gsl_sf_airy_Bi_deriv,
                               gsl_sf_airy_Ai_scaled,
                               gsl_sf_airy_Bi_scaled,
                               gsl_sf_airy_Ai_deriv_scaled,
                               gsl_sf_airy_Bi_deriv_scaled};
  const auto function =
      from_gsl[(form.bi ? 1 : 0) + (form.derivative ? 2 : 0) + (form.scaled ? 4 : 0)];
  return {airy_from_boost<Promoted>("Boost", form), airy_from_boost<Narrow>("Boost narrow", form),
          looped<double>("GSL", [=](double x) { return function(x, GSL_PREC_DOUBLE); })};
}

std::function<void(double, std::span<double>)> gsl_sequence(Kind kind, Form form) {
  const auto cylinder = gsl_family(kind, form).array;
  return [=](double x, std::span<double> out) {
    const int last = static_cast<int>(out.size()) - 1;
    if (form != Form::spherical) {
      cylinder(0, last, x, out.data());
    } else if (!is_modified(kind)) {
      (kind == Kind::j ? gsl_sf_bessel_jl_array : gsl_sf_bessel_yl_array)(last, x, out.data());
    } else {
      (kind == Kind::i ? gsl_sf_bessel_il_scaled_array : gsl_sf_bessel_kl_scaled_array)(last, x,
                                                                                        out.data());
      const double factor = std::exp(kind == Kind::i ? x : -x);
      for (double& value : out) value *= factor;
    }
  };
}

double run_scipy(const std::string& python, const std::string& letter, double order,
                 std::size_t timed, std::vector<double>& values) {
  const std::filesystem::path path =
      std::filesystem::temp_directory_path() / ("unbessel-fast-bench-" + std::to_string(getpid()));
  char* const bytes = reinterpret_cast<char*>(values.data());
  const auto size = static_cast<std::streamsize>(values.size() * sizeof(double));
  std::ofstream(path, std::ios::binary).write(bytes, size);
  const std::string command = python + " '" UNBESSEL_SCIPY_RIVAL "' " + letter + " " +
                              std::to_string(order) + " '" + path.string() + "' " +
                              std::to_string(timed);
  char line[40] = "";
  FILE* pipe = popen(command.c_str(), "r");
  const bool answered = pipe != nullptr && std::fgets(line, sizeof line, pipe) != nullptr;
  const bool ended = pipe != nullptr && pclose(pipe) == 0;
  const bool read = !std::ifstream(path, std::ios::binary).read(bytes, size).fail();
  std::filesystem::remove(path);
  if (!answered || !ended || !read) throw std::runtime_error("this failed: " + command);
  return std::stod(line);
}

std::string rival_versions() {
  return "Boost 1." + std::to_string(BOOST_VERSION / 100 % 1000) + " and GSL " + gsl_version;
}

}  // namespace unbessel::bench
