// How the kernels name the functions of a complex argument.
#pragma once

namespace unbessel::fast::detail {

enum class Letter : unsigned char { j, y, i, k, h1, h2 };

/// A spherical function is not scaled, and the kernels take its order n as n + 1/2.
enum class Variant : unsigned char { plain, scaled, spherical };

struct ComplexFunction {
  Letter letter;
  Variant variant;
};

/// A complex number as it enters and leaves the kernels, which do not use <complex>.
struct Point {
  double re;
  double im;
};

// clang-format off
/// The functions of a complex argument, as X(name, type of the order, letter, variant).
#define UNBESSEL_COMPLEX_FUNCTIONS(X)                                           \
  X(bessel_j, double, j, plain)      X(bessel_j_scaled, double, j, scaled)      \
  X(bessel_y, double, y, plain)      X(bessel_y_scaled, double, y, scaled)      \
  X(bessel_i, double, i, plain)      X(bessel_i_scaled, double, i, scaled)      \
  X(bessel_k, double, k, plain)      X(bessel_k_scaled, double, k, scaled)      \
  X(hankel_1, double, h1, plain)     X(hankel_1_scaled, double, h1, scaled)     \
  X(hankel_2, double, h2, plain)     X(hankel_2_scaled, double, h2, scaled)     \
  X(sph_bessel_j, int, j, spherical) X(sph_bessel_y, int, y, spherical)         \
  X(sph_bessel_i, int, i, spherical) X(sph_bessel_k, int, k, spherical)
// clang-format on

}  // namespace unbessel::fast::detail
