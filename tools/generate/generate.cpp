// Prints one of the tables that are compiled into the core:
//   unbessel-generate j0_zeros > tables/j0_zeros.inc
// Neither table is used in making it.
#include <cstdio>
#include <string_view>
#include <vector>

#include <unbessel/unbessel.hpp>

#include "arithmetic/convert.hpp"
#include "elementary/elementary.hpp"
#include "elementary/reciprocal_gamma.hpp"

namespace {

namespace ub = unbessel;
using namespace unbessel::detail;

// J1 is monotone within a unit of a zero's last place, so equal roundings at both ends decide it.
bool print_j0_zeros() {
  constexpr int kCount = 100;
  constexpr int kDigits = 120;
  const ub::Precision wide = ub::digits(2 * kDigits);
  const auto options = [](ub::Rounding rounding) {
    ub::Options forced(rounding);
    forced.method = ub::Method::series;
    return forced;
  };
  const ub::Options nearest = options(ub::Rounding::nearest);
  std::puts("// Each zero of J0, and J1 there. Made by unbessel-generate.");
  for (int index = 1; index <= kCount; ++index) {
    const auto slope_at = [&](ub::Rounding side) {
      const ub::Real end = ub::bessel_j_zero(0, index, wide, options(side));
      return ub::bessel_j(1, end, ub::digits(kDigits), nearest).str();
    };
    if (slope_at(ub::Rounding::down) != slope_at(ub::Rounding::up)) return false;
    std::printf("{\"%s\",\n \"%s\"},\n",
                ub::bessel_j_zero(0, index, ub::digits(kDigits), nearest).str().c_str(),
                slope_at(ub::Rounding::down).c_str());
  }
  return true;
}

// By DLMF 5.7.2, in balls. Coefficient k is rounded to a multiple of 2^(k - kReciprocalGammaBits).
bool print_reciprocal_gamma() {
  constexpr int64_t kCount = 612;  // brings the tail's bound below 2^-kReciprocalGammaBits
  constexpr int64_t kBits = kReciprocalGammaBits + 128;
  const WideRange range;
  std::vector<Ball> zeta = {{}, euler_gamma(kBits)};
  std::vector<Ball> coefficients = {Ball(1, kBits)};
  std::puts("// The Taylor coefficients of 1 / Gamma(1 + t). Made by unbessel-generate.");
  for (int64_t k = 0; k < kCount; ++k) {
    if (k >= 2) {
      Float value(kBits);
      mpfr_zeta_ui(value.get(), k, MPFR_RNDN);
      zeta.push_back(k % 2 == 0 ? -value.enclosure() : value.enclosure());
    }
    if (k >= 1) {
      Ball sum;
      for (int64_t j = 1; j <= k; ++j) sum = sum + zeta[j] * coefficients[k - j];
      coefficients.push_back(sum / Ball(k));
    }
    const int64_t unit = k - kReciprocalGammaBits;
    const Ball value = ldexp(nearest_integer(ldexp(coefficients[k], -unit)), unit);
    if (!((value - coefficients[k]).upper() < Bound::two_to(unit))) return false;
    std::printf("%d, %ld, %ld,", value.negative() ? 1 : 0, long{value.size()}, long{-value.low()});
    for (int64_t i = 0; i < value.size(); ++i) {
      std::printf("%s%#lx,", i % 8 == 0 ? "\n" : "", value.limbs()[i]);
    }
    std::puts("");
  }
  return true;
}

}  // namespace

int main(int argc, char** argv) try {
  const std::string_view table = argc == 2 ? argv[1] : "";
  if (table != "j0_zeros" && table != "reciprocal_gamma") {
    std::fputs("usage: unbessel-generate j0_zeros|reciprocal_gamma\n", stderr);
    return 2;
  }
  if (table == "j0_zeros" ? print_j0_zeros() : print_reciprocal_gamma()) return 0;
  std::fputs("error: an entry needs a higher working precision\n", stderr);
  return 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "error: %s\n", error.what());
  return 1;
}
