// Bessel functions of a complex argument and a real order, in double. <unbessel/fast.hpp> includes
// this header, and the reference is docs/fixed-precision-complex.md.
//
// The forms on spans write out[k] for every k below all their sizes. `out` may be `z` itself, but
// must not overlap an input otherwise.
#pragma once

#include <complex>
#include <span>

#include <unbessel/export.h>

// NOLINTBEGIN(bugprone-macro-parentheses): the parameters are a name and a type
/// name(order, z); name(order, z, out) and name(orders, z, out) for spans; and name_sequence, which
/// sets out[k] to the function at the order first_order + k.
#define UNBESSEL_COMPLEX(name, Order)                                                      \
  UNBESSEL_EXPORT std::complex<double> name(Order order, std::complex<double> z) noexcept; \
  UNBESSEL_EXPORT void name(Order order, std::span<const std::complex<double>> z,          \
                            std::span<std::complex<double>> out) noexcept;                 \
  UNBESSEL_EXPORT void name(std::span<const Order> orders,                                 \
                            std::span<const std::complex<double>> z,                       \
                            std::span<std::complex<double>> out) noexcept;                 \
  UNBESSEL_EXPORT void name##_sequence(Order first_order, std::complex<double> z,          \
                                       std::span<std::complex<double>> out) noexcept
// NOLINTEND(bugprone-macro-parentheses)

namespace unbessel::fast {

// Within 4 ulp of the modulus, in a time that does not grow with the order.
UNBESSEL_COMPLEX(bessel_j, double);
UNBESSEL_COMPLEX(bessel_y, double);
UNBESSEL_COMPLEX(bessel_i, double);
UNBESSEL_COMPLEX(bessel_k, double);
UNBESSEL_COMPLEX(hankel_1, double);
UNBESSEL_COMPLEX(hankel_2, double);
UNBESSEL_COMPLEX(bessel_j_scaled, double);  ///< exp(-|Im z|) J(z)
UNBESSEL_COMPLEX(bessel_y_scaled, double);  ///< exp(-|Im z|) Y(z)
UNBESSEL_COMPLEX(bessel_i_scaled, double);  ///< exp(-|Re z|) I(z)
UNBESSEL_COMPLEX(bessel_k_scaled, double);  ///< exp(z) K(z)
UNBESSEL_COMPLEX(hankel_1_scaled, double);  ///< exp(-iz) H1(z)
UNBESSEL_COMPLEX(hankel_2_scaled, double);  ///< exp(iz) H2(z)
UNBESSEL_COMPLEX(sph_bessel_j, int);
UNBESSEL_COMPLEX(sph_bessel_y, int);
UNBESSEL_COMPLEX(sph_bessel_i, int);
UNBESSEL_COMPLEX(sph_bessel_k, int);

/// out[k] is psi'/psi at the order first + k, where psi(z) = z j(z): the D_n of Mie scattering.
UNBESSEL_EXPORT void riccati_bessel_j_logderiv_sequence(
    int first, std::complex<double> z, std::span<std::complex<double>> out) noexcept;

}  // namespace unbessel::fast

#undef UNBESSEL_COMPLEX
