// The names of functions, roundings and methods.
#include <iterator>
#include <span>

#include <unbessel/options.hpp>

#include "catalog/names.hpp"

namespace unbessel {
namespace {

constexpr std::string_view kRoundings[] = {"nearest", "down", "up", "zero", "away"};
constexpr std::string_view kMethods[] = {"auto",   "series",   "fee",      "asymptotic",
                                         "miller", "taylor",   "hermite",  "stepping",
                                         "debye",  "integral", "climbing", "saddle"};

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

std::string_view name(Function function) {
  return catalog::is_function(function) ? catalog::row_of(function).name : "?";
}
std::string_view name(Rounding rounding) { return name_in(kRoundings, rounding); }
std::string_view name(Method method) { return name_in(kMethods, method); }

Function function_named(std::string_view text) {
  const catalog::Spelling spelling = catalog::spelling_of(text);
  // A Function cannot carry the order, and to drop it would turn j1 into any other J.
  if (!spelling.order.empty()) {
    throw std::invalid_argument(std::string(spelling.text) + " has its order built in; name " +
                                std::string(spelling.row->name) + " and pass the order " +
                                std::string(spelling.order));
  }
  return spelling.row->id;
}
Rounding rounding_named(std::string_view text) {
  return static_cast<Rounding>(index_in(kRoundings, text, "rounding"));
}
Method method_named(std::string_view text) {
  return static_cast<Method>(index_in(kMethods, text, "method"));
}

std::string_view version() { return UNBESSEL_VERSION; }

}  // namespace unbessel
