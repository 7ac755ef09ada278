// Calls that are commonly written wrongly, each with one message that says what to write.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <tuple>
#include <type_traits>

#include <unbessel/numbers.hpp>

namespace unbessel::detail {

template <class T>
struct NativeType;
template <class Order, class Argument>
struct Adapter;

enum class Mistake { none, no_precision, number_as_precision, text, misplaced };

/// For a function that takes `kInputs` numbers before its precision. Any right call has none.
template <std::size_t kInputs, class... Arguments>
constexpr Mistake mistake_in() {
  constexpr std::size_t kCount = sizeof...(Arguments);
  // These have spare places at their ends, for the arguments that were left out.
  constexpr bool kIsText[kCount + 4] = {
      (std::is_convertible_v<const Arguments&, std::string_view> &&
       !std::is_convertible_v<const Arguments&, Input>)...};
  constexpr bool kIsPrecision[kCount + 4] = {std::is_same_v<Arguments, Precision>...};
  constexpr bool kIsOptions[kCount + 4] = {
      (std::is_same_v<Arguments, Options> || std::is_same_v<Arguments, Rounding>)...};
  constexpr bool kIsPlain[kCount + 4] = {std::is_arithmetic_v<Arguments>...};
  for (std::size_t k = 0; k < kInputs; ++k) {
    if (kIsText[k]) return Mistake::text;
    if (k >= kCount || kIsPrecision[k] || kIsOptions[k]) return Mistake::misplaced;
  }
  if (kIsPrecision[kInputs + 1]) return Mistake::misplaced;
  if (kIsPlain[kInputs]) return Mistake::number_as_precision;
  if constexpr (kCount >= kInputs) {
    using Leading =
        std::conditional_t<kInputs == 1, int, std::tuple_element_t<0, std::tuple<Arguments...>>>;
    using Argument = std::tuple_element_t<kInputs - 1, std::tuple<Arguments...>>;
    constexpr bool kTellsType = requires { typename NativeType<Argument>::type; };
    constexpr bool kIsAdapted = requires { typename Adapter<Leading, Argument>::Result; };
    if (!kTellsType && !kIsAdapted && std::is_convertible_v<const Argument&, Input> &&
        (kCount == kInputs || kIsOptions[kInputs]))
      return Mistake::no_precision;
  }
  return Mistake::none;
}

// A static_assert would make std::is_invocable true for these calls. Clang has an attribute for the
// message. For other compilers it is a template argument of a deleted function, which they print.
#ifdef __clang__
/// It passes for any result, so that the compiler has nothing more to say.
struct AnyResult : Real {
  template <class T>
  requires(!std::is_same_v<T, Real>) operator T() const;
};
#define UNBESSEL_MISTAKE(kind, advice)                                                 \
  template <class... Arguments>                                                        \
  requires(mistake_in<kInputs, Arguments...>() == Mistake::kind) AnyResult operator()( \
      const Arguments&...) const __attribute__((diagnose_if(true, advice, "error")));
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wgcc-compat"
#else
template <std::size_t kSize>
struct Advice {
  constexpr Advice(const char (&words)[kSize]) { std::copy_n(words, kSize, text); }
  char text[kSize] = {};
};
#define UNBESSEL_MISTAKE(kind, advice)                                            \
  template <class... Arguments, Advice kAdvice = advice>                          \
  requires(mistake_in<kInputs, Arguments...>() == Mistake::kind) void operator()( \
      const Arguments&...) const = delete;
#endif

template <std::size_t kInputs>
struct Mistakes {
  // clang-format off
  UNBESSEL_MISTAKE(no_precision, "this argument needs a precision after it: add unbessel::digits(30) or unbessel::bits(100)")
  UNBESSEL_MISTAKE(number_as_precision, "a plain number is no precision: write unbessel::digits(30) or unbessel::bits(100)")
  UNBESSEL_MISTAKE(text, "a string is no number: write unbessel::exact(text), or unbessel::exact_complex(text)")
  UNBESSEL_MISTAKE(misplaced, "write the order (if the function has one), the argument, a precision such as unbessel::digits(30), and last the rounding")
  // clang-format on
};

#undef UNBESSEL_MISTAKE
#ifdef __clang__
#pragma clang diagnostic pop
#endif

}  // namespace unbessel::detail
