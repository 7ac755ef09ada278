#include "count.hpp"

#include <fmt/format.h>

#include <unbessel/numbers.hpp>

namespace unbessel::cli {

std::int64_t count_from(const std::string& text, const char* unit) {
  const auto refuse = [&] {
    return std::invalid_argument(
        fmt::format("--{} needs a whole number from 1 up, not '{}'", unit, text));
  };
  Real value;
  try {
    value = rounded(exact(text), bits(64));
  } catch (const std::invalid_argument&) {
    throw refuse();
  }
  if (!mpfr_regular_p(value.mpfr()) || mpfr_signbit(value.mpfr())) throw refuse();
  if (mpfr_get_exp(value.mpfr()) > 62) {
    const bool is_precision = unit == std::string("bits") || unit == std::string("digits");
    throw LimitExceeded(
        is_precision ? fmt::format("{} {} are past the limit of {} bits", text, unit, limits().bits)
                     : fmt::format("--{} {} is past the limit of 2^62", unit, text));
  }
  if (value.ternary() != 0 || mpfr_integer_p(value.mpfr()) == 0) throw refuse();
  return mpfr_get_si(value.mpfr(), MPFR_RNDN);
}

}  // namespace unbessel::cli
