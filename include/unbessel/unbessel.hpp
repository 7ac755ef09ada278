// Correctly rounded Bessel functions at any precision. The reference is docs/cpp.md.
#pragma once

#include <complex>
#include <cstddef>
#include <type_traits>
#include <vector>

#include <unbessel/detail/mistakes.hpp>
#include <unbessel/numbers.hpp>
#include <unbessel/options.hpp>

namespace unbessel {

/// Any function, chosen at run time. For a zero, the argument is its index. For a function with no
/// order, the order is 0.
UNBESSEL_EXPORT Complex evaluate(Function function, const Input& order, const Input& argument,
                                 Precision precision, const Options& options = {});

/// The same for a value that must be real: throws std::domain_error where it is not.
UNBESSEL_EXPORT Real evaluate_real(Function function, RealInput order, RealInput argument,
                                   Precision precision, const Options& options = {});

/// The `count` values at the orders `first_order`, `first_order` + 1, ... and one argument.
UNBESSEL_EXPORT std::vector<Complex> sequence(Function function, const Input& first_order,
                                              std::size_t count, const Input& argument,
                                              Precision precision, const Options& options = {});

/// The `count` zeros with the indices `first_index`, `first_index` + 1, ...
UNBESSEL_EXPORT std::vector<Real> zeros(Function function, RealInput order, RealInput first_index,
                                        std::size_t count, Precision precision,
                                        const Options& options = {});

/// These three are for a function with a further parameter, such as the ratio of `cross_zero`.
UNBESSEL_EXPORT Complex evaluate_with_parameter(Function function, const Input& order,
                                                RealInput parameter, const Input& index,
                                                Precision precision, const Options& options = {});
UNBESSEL_EXPORT Real evaluate_real_with_parameter(Function function, RealInput order,
                                                  RealInput parameter, RealInput index,
                                                  Precision precision, const Options& options = {});
UNBESSEL_EXPORT std::vector<Real> zeros_with_parameter(Function function, RealInput order,
                                                       RealInput parameter, RealInput first_index,
                                                       std::size_t count, Precision precision,
                                                       const Options& options = {});

namespace detail {

UNBESSEL_EXPORT long double to_long_double(const Real& value);

template <class T>
struct NativeType {};
template <std::integral T>
struct NativeType<T> {
  using type = double;
};
template <std::floating_point T>
struct NativeType<T> {
  using type = T;
};
template <std::floating_point T>
struct NativeType<std::complex<T>> {
  using type = T;
};

/// <unbessel/boost.hpp> specialises this for the number types it adds.
template <class Order, class Argument>
struct Adapter {};

/// One function under its C++ name. Real inputs give a real result, except for Hankel functions.
template <Function kFunction, bool kComplex = false>
struct Named : Mistakes<2> {
  using Mistakes<2>::operator();

  template <class Order, class Argument>
  static constexpr bool kReal = !kComplex && std::is_convertible_v<const Order&, RealInput> &&
                                std::is_convertible_v<const Argument&, RealInput>;

  template <class Order, class Argument>
  requires std::is_convertible_v<const Order&, Input> &&
      std::is_convertible_v<const Argument&, Input>
  auto operator()(const Order& order, const Argument& argument, Precision precision,
                  const Options& options = {}) const {
    if constexpr (kReal<Order, Argument>) {
      return evaluate_real(kFunction, order, argument, precision, options);
    } else {
      return evaluate(kFunction, order, argument, precision, options);
    }
  }

  /// Without a precision: correctly rounded in the argument's type, or in double for an integer.
  template <class Order, class Argument, class T = typename NativeType<Argument>::type>
  requires std::is_convertible_v<const Order&, Input>
  auto operator()(const Order& order, const Argument& argument, const Options& options = {}) const {
    const auto value = (*this)(order, argument, binary_format<T>(), options);
    if constexpr (kReal<Order, Argument>) {
      return static_cast<T>(to_long_double(value));
    } else {
      return std::complex<T>(static_cast<T>(to_long_double(value.real())),
                             static_cast<T>(to_long_double(value.imag())));
    }
  }

  template <class Order, class Argument, class... Rest,
            class = typename Adapter<Order, Argument>::Result>
  requires(mistake_in<2, Order, Argument, Rest...>() == Mistake::none) auto operator()(
      const Order& order, const Argument& argument, const Rest&... rest) const {
    return Adapter<Order, Argument>::template call<kFunction, kComplex>(order, argument, rest...);
  }
};

/// A function with no order. It takes what Named takes after the order.
template <Function kFunction>
struct NamedWithoutOrder : Mistakes<1> {
  using Mistakes<1>::operator();

  template <class Argument, class... Rest>
  auto operator()(const Argument& argument, const Rest&... rest) const
      -> decltype(Named<kFunction>()(0, argument, rest...)) {
    return Named<kFunction>()(0, argument, rest...);
  }
};

template <Function kFunction, class T>
T zero_in_type(RealInput index, const Options& options) {
  if constexpr (std::is_floating_point_v<T>) {
    return static_cast<T>(
        to_long_double(evaluate_real(kFunction, 0, index, binary_format<T>(), options)));
  } else {
    return Named<kFunction>()(T(0), index, options);
  }
}

}  // namespace detail

inline constexpr detail::Named<Function::j> bessel_j;
inline constexpr detail::Named<Function::y> bessel_y;
inline constexpr detail::Named<Function::i> bessel_i;
inline constexpr detail::Named<Function::k> bessel_k;
inline constexpr detail::Named<Function::h1, true> hankel_1;
inline constexpr detail::Named<Function::h2, true> hankel_2;
inline constexpr detail::Named<Function::sph_j> sph_bessel_j;
inline constexpr detail::Named<Function::sph_y> sph_bessel_y;
inline constexpr detail::Named<Function::sph_i> sph_bessel_i;
inline constexpr detail::Named<Function::sph_k> sph_bessel_k;
inline constexpr detail::Named<Function::sph_h1, true> sph_hankel_1;
inline constexpr detail::Named<Function::sph_h2, true> sph_hankel_2;
inline constexpr detail::Named<Function::j_prime> bessel_j_prime;
inline constexpr detail::Named<Function::y_prime> bessel_y_prime;
inline constexpr detail::Named<Function::i_prime> bessel_i_prime;
inline constexpr detail::Named<Function::k_prime> bessel_k_prime;
inline constexpr detail::Named<Function::h1_prime, true> hankel_1_prime;
inline constexpr detail::Named<Function::h2_prime, true> hankel_2_prime;
inline constexpr detail::Named<Function::sph_j_prime> sph_bessel_j_prime;
inline constexpr detail::Named<Function::sph_y_prime> sph_bessel_y_prime;
inline constexpr detail::Named<Function::sph_i_prime> sph_bessel_i_prime;
inline constexpr detail::Named<Function::sph_k_prime> sph_bessel_k_prime;
inline constexpr detail::Named<Function::sph_h1_prime, true> sph_hankel_1_prime;
inline constexpr detail::Named<Function::sph_h2_prime, true> sph_hankel_2_prime;
inline constexpr detail::Named<Function::j_scaled> bessel_j_scaled;
inline constexpr detail::Named<Function::y_scaled> bessel_y_scaled;
inline constexpr detail::Named<Function::i_scaled> bessel_i_scaled;
inline constexpr detail::Named<Function::k_scaled> bessel_k_scaled;
inline constexpr detail::Named<Function::h1_scaled, true> hankel_1_scaled;
inline constexpr detail::Named<Function::h2_scaled, true> hankel_2_scaled;
inline constexpr detail::Named<Function::log_i> log_bessel_i;
inline constexpr detail::Named<Function::log_k> log_bessel_k;
inline constexpr detail::Named<Function::j_dnu> bessel_j_dnu;
inline constexpr detail::Named<Function::y_dnu> bessel_y_dnu;
inline constexpr detail::Named<Function::i_dnu> bessel_i_dnu;
inline constexpr detail::Named<Function::k_dnu> bessel_k_dnu;
inline constexpr detail::Named<Function::j_zero> bessel_j_zero;
inline constexpr detail::Named<Function::y_zero> bessel_y_zero;
inline constexpr detail::Named<Function::j_prime_zero> bessel_j_prime_zero;
inline constexpr detail::Named<Function::y_prime_zero> bessel_y_prime_zero;

inline constexpr detail::Named<Function::riccati_j> riccati_bessel_j;
inline constexpr detail::Named<Function::riccati_y> riccati_bessel_y;
inline constexpr detail::Named<Function::riccati_h1, true> riccati_hankel_1;
inline constexpr detail::Named<Function::riccati_h2, true> riccati_hankel_2;
inline constexpr detail::Named<Function::riccati_j_prime> riccati_bessel_j_prime;
inline constexpr detail::Named<Function::riccati_y_prime> riccati_bessel_y_prime;
inline constexpr detail::Named<Function::riccati_h1_prime, true> riccati_hankel_1_prime;
inline constexpr detail::Named<Function::riccati_h2_prime, true> riccati_hankel_2_prime;

inline constexpr detail::Named<Function::sph_j_scaled> sph_bessel_j_scaled;
inline constexpr detail::Named<Function::sph_y_scaled> sph_bessel_y_scaled;
inline constexpr detail::Named<Function::sph_i_scaled> sph_bessel_i_scaled;
inline constexpr detail::Named<Function::sph_k_scaled> sph_bessel_k_scaled;
inline constexpr detail::Named<Function::sph_h1_scaled, true> sph_hankel_1_scaled;
inline constexpr detail::Named<Function::sph_h2_scaled, true> sph_hankel_2_scaled;

inline constexpr detail::Named<Function::j_ratio> bessel_j_ratio;
inline constexpr detail::Named<Function::y_ratio> bessel_y_ratio;
inline constexpr detail::Named<Function::i_ratio> bessel_i_ratio;
inline constexpr detail::Named<Function::k_ratio> bessel_k_ratio;
inline constexpr detail::Named<Function::h1_ratio, true> hankel_1_ratio;
inline constexpr detail::Named<Function::h2_ratio, true> hankel_2_ratio;
inline constexpr detail::Named<Function::i_ratio_c> bessel_i_ratio_c;
inline constexpr detail::Named<Function::j_logderiv> bessel_j_logderiv;
inline constexpr detail::Named<Function::y_logderiv> bessel_y_logderiv;
inline constexpr detail::Named<Function::i_logderiv> bessel_i_logderiv;
inline constexpr detail::Named<Function::k_logderiv> bessel_k_logderiv;
inline constexpr detail::Named<Function::h1_logderiv, true> hankel_1_logderiv;
inline constexpr detail::Named<Function::h2_logderiv, true> hankel_2_logderiv;
inline constexpr detail::Named<Function::sph_j_logderiv> sph_bessel_j_logderiv;
inline constexpr detail::Named<Function::sph_y_logderiv> sph_bessel_y_logderiv;
inline constexpr detail::Named<Function::sph_i_logderiv> sph_bessel_i_logderiv;
inline constexpr detail::Named<Function::sph_k_logderiv> sph_bessel_k_logderiv;
inline constexpr detail::Named<Function::sph_h1_logderiv, true> sph_hankel_1_logderiv;
inline constexpr detail::Named<Function::sph_h2_logderiv, true> sph_hankel_2_logderiv;
inline constexpr detail::Named<Function::riccati_j_logderiv> riccati_bessel_j_logderiv;
inline constexpr detail::Named<Function::riccati_y_logderiv> riccati_bessel_y_logderiv;
inline constexpr detail::Named<Function::riccati_h1_logderiv, true> riccati_hankel_1_logderiv;
inline constexpr detail::Named<Function::riccati_h2_logderiv, true> riccati_hankel_2_logderiv;

inline constexpr detail::Named<Function::sph_j_zero> sph_bessel_j_zero;
inline constexpr detail::Named<Function::sph_y_zero> sph_bessel_y_zero;
inline constexpr detail::Named<Function::sph_j_prime_zero> sph_bessel_j_prime_zero;
inline constexpr detail::Named<Function::sph_y_prime_zero> sph_bessel_y_prime_zero;

inline constexpr detail::Named<Function::ber> ber;
inline constexpr detail::Named<Function::bei> bei;
inline constexpr detail::Named<Function::ker> ker;
inline constexpr detail::Named<Function::kei> kei;
inline constexpr detail::Named<Function::ber_prime> ber_prime;
inline constexpr detail::Named<Function::bei_prime> bei_prime;
inline constexpr detail::Named<Function::ker_prime> ker_prime;
inline constexpr detail::Named<Function::kei_prime> kei_prime;

inline constexpr detail::Named<Function::struve_h> struve_h;
inline constexpr detail::Named<Function::struve_l> struve_l;
inline constexpr detail::Named<Function::struve_k> struve_k;
inline constexpr detail::Named<Function::struve_m> struve_m;

/// The positive zero of J(x) Y(ratio x) - Y(x) J(ratio x) with this index, counted from 1.
inline Real cross_zero(RealInput order, RealInput ratio, RealInput index, Precision precision,
                       const Options& options = {}) {
  return evaluate_real_with_parameter(Function::cross_zero, order, ratio, index, precision,
                                      options);
}
/// Without a precision it is correctly rounded in T.
template <std::floating_point T = double>
T cross_zero(RealInput order, RealInput ratio, RealInput index, const Options& options = {}) {
  return static_cast<T>(
      detail::to_long_double(cross_zero(order, ratio, index, binary_format<T>(), options)));
}

inline constexpr detail::NamedWithoutOrder<Function::airy_ai> airy_ai;
inline constexpr detail::NamedWithoutOrder<Function::airy_bi> airy_bi;
inline constexpr detail::NamedWithoutOrder<Function::airy_ai_prime> airy_ai_prime;
inline constexpr detail::NamedWithoutOrder<Function::airy_bi_prime> airy_bi_prime;
inline constexpr detail::NamedWithoutOrder<Function::airy_ai_scaled> airy_ai_scaled;
inline constexpr detail::NamedWithoutOrder<Function::airy_bi_scaled> airy_bi_scaled;
inline constexpr detail::NamedWithoutOrder<Function::airy_ai_prime_scaled> airy_ai_prime_scaled;
inline constexpr detail::NamedWithoutOrder<Function::airy_bi_prime_scaled> airy_bi_prime_scaled;

// An index says nothing of the result's type, so these take it as Boost.Math does:
// airy_ai_zero<T>(k). The third form writes `count` consecutive zeros.
// NOLINTBEGIN(bugprone-macro-parentheses)
#define UNBESSEL_ZEROS_WITHOUT_ORDER(name, function)                                    \
  inline Real name(RealInput index, Precision precision, const Options& options = {}) { \
    return evaluate_real(function, 0, index, precision, options);                       \
  }                                                                                     \
  template <class T = double>                                                           \
  T name(RealInput index, const Options& options = {}) {                                \
    return detail::zero_in_type<function, T>(index, options);                           \
  }                                                                                     \
  template <class T, class Output>                                                      \
  Output name(long first_index, unsigned count, Output out) {                           \
    for (unsigned k = 0; k < count; ++k) *out++ = name<T>(first_index + k);             \
    return out;                                                                         \
  }
UNBESSEL_ZEROS_WITHOUT_ORDER(airy_ai_zero, Function::airy_ai_zero)
UNBESSEL_ZEROS_WITHOUT_ORDER(airy_bi_zero, Function::airy_bi_zero)
UNBESSEL_ZEROS_WITHOUT_ORDER(airy_ai_prime_zero, Function::airy_ai_prime_zero)
UNBESSEL_ZEROS_WITHOUT_ORDER(airy_bi_prime_zero, Function::airy_bi_prime_zero)
#undef UNBESSEL_ZEROS_WITHOUT_ORDER
// NOLINTEND(bugprone-macro-parentheses)

}  // namespace unbessel
