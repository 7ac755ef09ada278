// How the kernels name the functions.
#pragma once

namespace unbessel::fast::detail {

enum class Kind { j, y, i, k };
enum class Form {
  plain,
  scaled,
  logarithm,
  derivative,
  ratio,
  ratio_complement,
  order_derivative,
  spherical
};

struct AiryForm {
  bool bi;
  bool derivative;
  bool scaled;
};

// clang-format off
/// The functions of order 0 and 1, as X(name, kind, order, form).
#define UNBESSEL_FIXED_ORDER_FUNCTIONS(X)               \
  X(j0, j, 0, plain)         X(j1, j, 1, plain)         \
  X(y0, y, 0, plain)         X(y1, y, 1, plain)         \
  X(i0, i, 0, plain)         X(i1, i, 1, plain)         \
  X(k0, k, 0, plain)         X(k1, k, 1, plain)         \
  X(i0_scaled, i, 0, scaled) X(i1_scaled, i, 1, scaled) \
  X(k0_scaled, k, 0, scaled) X(k1_scaled, k, 1, scaled)

/// The functions of any order that have a sequence, then all of them, as X(name, kind, form).
#define UNBESSEL_SEQUENCE_FUNCTIONS(X)                        \
  X(bessel_j, j, plain)         X(bessel_y, y, plain)         \
  X(bessel_i, i, plain)         X(bessel_k, k, plain)         \
  X(bessel_i_scaled, i, scaled) X(bessel_k_scaled, k, scaled)
#define UNBESSEL_ANY_ORDER_FUNCTIONS(X)                                             \
  UNBESSEL_SEQUENCE_FUNCTIONS(X)                                                    \
  X(log_bessel_i, i, logarithm)    X(log_bessel_k, k, logarithm)                    \
  X(bessel_j_prime, j, derivative) X(bessel_y_prime, y, derivative)                 \
  X(bessel_i_prime, i, derivative) X(bessel_k_prime, k, derivative)                 \
  X(bessel_i_ratio, i, ratio)      X(bessel_i_ratio_c, i, ratio_complement)         \
  X(bessel_k_ratio, k, ratio)      X(bessel_k_dnu, k, order_derivative)

/// The same for those whose order is an int.
#define UNBESSEL_SPHERICAL_FUNCTIONS(X)                         \
  X(sph_bessel_j, j, spherical) X(sph_bessel_y, y, spherical)   \
  X(sph_bessel_i, i, spherical) X(sph_bessel_k, k, spherical)

/// As X(name, bi, derivative, scaled).
#define UNBESSEL_AIRY_FUNCTIONS(X)                                                        \
  X(airy_ai, false, false, false)       X(airy_bi, true, false, false)                    \
  X(airy_ai_prime, false, true, false)  X(airy_bi_prime, true, true, false)               \
  X(airy_ai_scaled, false, false, true) X(airy_bi_scaled, true, false, true)              \
  X(airy_ai_prime_scaled, false, true, true) X(airy_bi_prime_scaled, true, true, true)
// clang-format on

}  // namespace unbessel::fast::detail
