// Programs that were compiled against release 0.1.0 hold the numbers of its enumerators, so a new
// enumerator goes at the end of its list. Each list here is that of the release.
#include <initializer_list>

#include <unbessel/unbessel.h>
#include <unbessel/table.hpp>
#ifdef UNBESSEL_HAS_CUDA
#include <unbessel/cuda.cuh>
#endif

namespace unbessel {
namespace {

template <class Enum>
constexpr bool count_from_zero(std::initializer_list<Enum> values) {
  int number = 0;
  for (const Enum value : values) {
    if (static_cast<int>(value) != number++) return false;
  }
  return sizeof(Enum) == sizeof(int);
}

// clang-format off
static_assert(count_from_zero({Function::j, Function::y, Function::i, Function::k, Function::h1,
    Function::h2, Function::sph_j, Function::sph_y, Function::sph_i, Function::sph_k,
    Function::sph_h1, Function::sph_h2, Function::j_prime, Function::y_prime, Function::i_prime,
    Function::k_prime, Function::h1_prime, Function::h2_prime, Function::sph_j_prime,
    Function::sph_y_prime, Function::sph_i_prime, Function::sph_k_prime, Function::sph_h1_prime,
    Function::sph_h2_prime, Function::j_scaled, Function::y_scaled, Function::i_scaled,
    Function::k_scaled, Function::h1_scaled, Function::h2_scaled, Function::log_i, Function::log_k,
    Function::j_dnu, Function::y_dnu, Function::i_dnu, Function::k_dnu, Function::j_zero,
    Function::y_zero, Function::j_prime_zero, Function::y_prime_zero}));
static_assert(count_from_zero({Rounding::nearest, Rounding::down, Rounding::up, Rounding::zero,
    Rounding::away}));
static_assert(count_from_zero({Method::automatic, Method::series, Method::fee, Method::asymptotic,
    Method::miller, Method::taylor, Method::hermite, Method::stepping, Method::debye,
    Method::integral}));
static_assert(count_from_zero({table::Type::half, table::Type::bfloat16, table::Type::float32,
    table::Type::float64, table::Type::float80, table::Type::float128}));
static_assert(count_from_zero({table::Format::csv, table::Format::jsonl, table::Format::cpp,
    table::Format::boost, table::Format::markdown}));
static_assert(count_from_zero({table::Existing::refuse, table::Existing::resume,
    table::Existing::replace, table::Existing::resume_replacing}));
#ifdef UNBESSEL_HAS_CUDA
static_assert(count_from_zero({cuda::Function::j0, cuda::Function::j1, cuda::Function::y0,
    cuda::Function::y1, cuda::Function::i0, cuda::Function::i1, cuda::Function::k0,
    cuda::Function::k1, cuda::Function::i0_scaled, cuda::Function::i1_scaled,
    cuda::Function::k0_scaled, cuda::Function::k1_scaled, cuda::Function::bessel_j,
    cuda::Function::bessel_y, cuda::Function::bessel_i, cuda::Function::bessel_k,
    cuda::Function::bessel_i_scaled, cuda::Function::bessel_k_scaled, cuda::Function::log_bessel_i,
    cuda::Function::log_bessel_k, cuda::Function::rough_j0, cuda::Function::rough_j1,
    cuda::Function::rough_jn}));
#endif
static_assert(count_from_zero({UNBESSEL_OK, UNBESSEL_DOMAIN, UNBESSEL_INVALID, UNBESSEL_LIMIT}));
// clang-format on

}  // namespace
}  // namespace unbessel
