// The names of functions, roundings and methods.
#include <iterator>
#include <span>

#include <unbessel/options.hpp>

namespace unbessel {
namespace {

// clang-format off
constexpr std::string_view kFunctions[] = {
    "j", "y", "i", "k", "h1", "h2",
    "sph_j", "sph_y", "sph_i", "sph_k", "sph_h1", "sph_h2",
    "j_prime", "y_prime", "i_prime", "k_prime", "h1_prime", "h2_prime",
    "sph_j_prime", "sph_y_prime", "sph_i_prime", "sph_k_prime", "sph_h1_prime", "sph_h2_prime",
    "j_scaled", "y_scaled", "i_scaled", "k_scaled", "h1_scaled", "h2_scaled",
    "log_i", "log_k",
    "j_dnu", "y_dnu", "i_dnu", "k_dnu",
    "j_zero", "y_zero", "j_prime_zero", "y_prime_zero"};
// clang-format on
constexpr std::string_view kRoundings[] = {"nearest", "down", "up", "zero", "away"};
constexpr std::string_view kMethods[] = {"auto",   "series",   "fee",     "asymptotic",
                                         "miller", "taylor",   "hermite", "stepping",
                                         "debye",  "integral", "climbing"};

template <class Enum>
std::string_view name_in(std::span<const std::string_view> names, Enum value) {
  const auto index = static_cast<std::size_t>(value);
  return index < names.size() ? names[index] : "?";
}

std::size_t index_in(std::span<const std::string_view> names, std::string_view text,
                     const char* what) {
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (names[i] == text) return i;
  }
  std::string message =
      std::string("unknown ") + what + " '" + std::string(text.substr(0, 40)) + "'; known are";
  for (const std::string_view known : names) (message += ' ') += known;
  throw std::invalid_argument(message);
}

}  // namespace

std::string_view name(Function function) { return name_in(kFunctions, function); }
std::string_view name(Rounding rounding) { return name_in(kRoundings, rounding); }
std::string_view name(Method method) { return name_in(kMethods, method); }

Function function_named(std::string_view text) {
  return static_cast<Function>(index_in(kFunctions, text, "function"));
}
Rounding rounding_named(std::string_view text) {
  return static_cast<Rounding>(index_in(kRoundings, text, "rounding"));
}
Method method_named(std::string_view text) {
  return static_cast<Method>(index_in(kMethods, text, "method"));
}

std::string_view version() { return UNBESSEL_VERSION; }

}  // namespace unbessel
