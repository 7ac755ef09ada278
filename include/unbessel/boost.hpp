// Boost.Math's names for Boost.Multiprecision's types, correctly rounded to the type. With this
// header the functions of <unbessel/unbessel.hpp> take those types too. See docs/cpp.md.
#pragma once

#include <unbessel/detail/boost_numbers.hpp>

namespace unbessel {
namespace detail {

/// A complex type outranks a real one, and a real one any other; between equals, the wider wins.
template <class Order, class Argument>
constexpr auto pick_result() {
  constexpr auto kRank = []<class T>(std::type_identity<T>) {
    return BoostComplex<T> ? 2 : (BoostFloat<T> ? 1 : 0);
  };
  constexpr int kLead = kRank(std::type_identity<Order>()) - kRank(std::type_identity<Argument>());
  constexpr bool kOrderIsWider =
      std::is_convertible_v<Argument, Order> && !std::is_convertible_v<Order, Argument>;
  return std::type_identity<
      std::conditional_t<(kLead > 0 || (kLead == 0 && kOrderIsWider)), Order, Argument>>();
}

template <class Order, class Argument>
requires BoostNumber<Order> || BoostNumber<Argument>
struct Adapter<Order, Argument> {
  using PlainOrder = typename Evaluated<Order>::type;
  using PlainArgument = typename Evaluated<Argument>::type;
  using Result = typename decltype(pick_result<PlainOrder, PlainArgument>())::type;

  template <Function kFunction, bool kComplex>
  static auto call(const PlainOrder& order, const PlainArgument& argument, Precision precision,
                   const Options& options = {}) {
    return with_input(order, [&](const auto& v) {
      return with_input(argument, [&](const auto& z) {
        return Named<kFunction, kComplex>()(v, z, precision, options);
      });
    });
  }

  template <Function kFunction, bool kComplex>
  static auto call(const PlainOrder& order, const PlainArgument& argument,
                   const Options& options = {}) {
    static_assert(BoostFloat<Result> || BoostComplex<Result>,
                  "name a precision, or pass a floating-point number");
    const BoostResult<Result> result(order, argument);
    const auto value = call<kFunction, kComplex>(order, argument, result.precision(), options);
    if constexpr (BoostComplex<Result>) {
      return result.complex(value);
    } else if constexpr (std::is_same_v<decltype(value), const Real>) {
      return result.part(value);
    } else {
      return std::complex<Result>(result.part(value.real()), result.part(value.imag()));
    }
  }
};

/// As in Boost.Math, built-in types are promoted together, and an integer counts as a double.
template <Function kFunction, bool kComplex = false>
struct BoostNamed {
  template <class Order, class Argument>
  auto operator()(const Order& order, const Argument& argument) const {
    if constexpr (std::is_arithmetic_v<Order> && std::is_arithmetic_v<Argument>) {
      constexpr bool kIsSpherical = kFunction == Function::sph_j || kFunction == Function::sph_y ||
                                    kFunction == Function::sph_j_prime ||
                                    kFunction == Function::sph_y_prime;
      using T = std::common_type_t<
          std::conditional_t<kIsSpherical, float, typename NativeType<Order>::type>,
          typename NativeType<Argument>::type>;
      return Named<kFunction, kComplex>()(order, static_cast<T>(argument));
    } else {
      return Named<kFunction, kComplex>()(order, argument);
    }
  }
};

/// The type of the order is that of the result.
template <Function kFunction>
struct BoostZeros {
  template <class Order>
  auto operator()(const Order& order, long index) const {
    if constexpr (std::is_arithmetic_v<Order>) {
      using T = typename NativeType<Order>::type;
      if (index == 0 && vanishes_at_origin(order)) return T(0);
      return static_cast<T>(
          to_long_double(evaluate_real(kFunction, order, index, binary_format<T>())));
    } else {
      using T = typename Evaluated<Order>::type;
      return index == 0 && vanishes_at_origin(order) ? T(0) : Named<kFunction>()(order, index);
    }
  }

  template <class Order, class Output>
  Output operator()(const Order& order, long first_index, unsigned count, Output out) const {
    for (unsigned k = 0; k < count; ++k) *out++ = (*this)(order, first_index + k);
    return out;
  }

 private:
  // Boost.Math gives the origin the index 0, where it is a zero.
  template <class Order>
  static bool vanishes_at_origin(const Order& order) {
    constexpr Function kOf = kFunction == Function::j_zero ? Function::j : Function::y;
    return Named<kOf>()(order, 0, bits(2)).to_double() == 0;
  }
};

}  // namespace detail

// sph_hankel_1, sph_hankel_2, the Airy functions and their zeros have Boost.Math's names already.
inline constexpr detail::BoostNamed<Function::j> cyl_bessel_j;
inline constexpr detail::BoostNamed<Function::y> cyl_neumann;
inline constexpr detail::BoostNamed<Function::i> cyl_bessel_i;
inline constexpr detail::BoostNamed<Function::k> cyl_bessel_k;
inline constexpr detail::BoostNamed<Function::h1, true> cyl_hankel_1;
inline constexpr detail::BoostNamed<Function::h2, true> cyl_hankel_2;
inline constexpr detail::BoostNamed<Function::sph_j> sph_bessel;
inline constexpr detail::BoostNamed<Function::sph_y> sph_neumann;
inline constexpr detail::BoostNamed<Function::j_prime> cyl_bessel_j_prime;
inline constexpr detail::BoostNamed<Function::y_prime> cyl_neumann_prime;
inline constexpr detail::BoostNamed<Function::i_prime> cyl_bessel_i_prime;
inline constexpr detail::BoostNamed<Function::k_prime> cyl_bessel_k_prime;
inline constexpr detail::BoostNamed<Function::sph_j_prime> sph_bessel_prime;
inline constexpr detail::BoostNamed<Function::sph_y_prime> sph_neumann_prime;
inline constexpr detail::BoostZeros<Function::j_zero> cyl_bessel_j_zero;
inline constexpr detail::BoostZeros<Function::y_zero> cyl_neumann_zero;

}  // namespace unbessel
