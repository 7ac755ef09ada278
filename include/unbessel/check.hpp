// The validator: how wrong is a fixed-precision Bessel function, and where? The manual is
// docs/validator.md. Errors are thrown as in <unbessel/table.hpp>.
#pragma once

#include <cfloat>
#include <complex>
#include <concepts>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include <unbessel/table.hpp>

namespace testing {
class AssertionResult;
}

namespace unbessel::check {

using table::Control;
using table::Dialect;
using table::Shard;
using table::Type;

struct UNBESSEL_GROWN Spec {
  std::optional<Function> function = {};  ///< a file may name its own
  std::string orders = {};  ///< as for a table, 0 if empty; for a file, the one order it leaves out
  std::string range = {};   ///< of the arguments, as "0:100"; all numbers if empty
  std::optional<Type> type = {};  ///< double if empty; for a callable, its own type
  /// With both, an error next to a zero may keep to either, and any other must keep to `max_ulp`.
  std::optional<double> max_ulp = {};
  std::optional<double> max_abs = {};
  std::uint64_t samples = 100'000;  ///< random points, shared among the orders
  std::uint64_t seed = 1;
  bool exhaustive = false;   ///< every number of the type in the range, in place of the hunt
  Shard shard = {};          ///< of an exhaustive check
  std::string columns = {};  ///< of a file, where its header does not tell them
  bool concurrent = false;   ///< a callable may be called by several threads at once
  Dialect dialect = {};      ///< of a file
  /// A limit on the relative error. `max_abs` goes with it as it does with `max_ulp`.
  std::optional<double> max_rel = {};
  std::string ratio = {};  ///< of `cross_zero`; it is exact, and not rounded to `type`
};

/// A C function in a shared library. It runs in processes of its own.
struct Library {
  std::string path;
  std::string symbol;
  std::string shape = {};  ///< "x", "int,x" or "order,x", or with z if complex; else by the name
  double timeout = 5;      ///< seconds after which one call counts as hanging
};

/// One input. The numbers are exact text: hexadecimal floats, or integers for whole orders.
struct Case {
  Function function = Function::j;
  std::string order;  ///< empty if the function has none
  std::string argument;
  std::string got;       ///< empty if the call gave no result
  std::string expected;  ///< correctly rounded
  double ulp = 0;
  double relative = 0;
  double absolute = 0;
  std::uint64_t line = 0;  ///< in a file
  std::string note;
  std::string command;  ///< repeats the check of a library, and else prints the right value
};

/// Of results that are finite, and should be.
struct Errors {
  std::uint64_t count = 0;
  std::uint64_t correctly_rounded = 0;
  double max_ulp = 0;
  double mean_ulp = 0;
  double max_relative = 0;
  double mean_relative = 0;
  double max_absolute = 0;
  double mean_absolute = 0;
  std::vector<Case> worst;  ///< by ulp, worst first
  std::optional<Case> worst_absolute;
};

struct Faults {
  std::uint64_t count = 0;
  std::vector<Case> first;
};

namespace detail {
struct Access;
struct Record;
struct Saved;
}  // namespace detail

struct UNBESSEL_EXPORT Result {
  std::uint64_t count = 0;
  std::uint64_t correctly_rounded = 0;  ///< right NaNs and infinities too
  Errors all;
  Errors next_to_zeros;
  Errors elsewhere;
  Faults wrong_nans;
  Faults wrong_infinities;
  Faults wrong_signs;
  Faults crashes;  ///< also hangs, and exceptions where there is a finite value
  Faults beyond_limits;
  std::vector<std::string> warnings;
  bool is_complete = true;  ///< false if crashes or a hang ended the check early
  bool has_limits = false;
  /// Nothing crashed; and if a limit is set, none is broken and no NaN or infinity is wrong. After
  /// Baseline::judge it means that there is no regression.
  bool passed = false;

  /// The file or the library's function, and what it was checked as if that is one function.
  std::string subject() const;
  std::optional<Function> function() const;
  /// A result for each file or function, if there are several.
  std::vector<Result> rows() const;
  /// The complex result whose real or imaginary part is worst when judged against its own size. The
  /// errors of the case are those of that part.
  std::optional<Case> worst_real_part() const;
  std::optional<Case> worst_imag_part() const;
  /// What got worse than the baseline, as sentences.
  std::vector<std::string> regressions() const;

  std::string text() const;
  std::string json() const;
  /// One page that needs no other file.
  std::string html() const;

 private:
  friend detail::Access;
  std::shared_ptr<const detail::Record> record_;
};

/// Results that some program wrote. "-" is standard input.
UNBESSEL_EXPORT Result file(const std::string& path, const Spec& spec, const Control& control = {});

UNBESSEL_EXPORT Result library(const Library& library, const Spec& spec,
                               const Control& control = {});

/// Joins files that hold the json() of each shard of one check.
UNBESSEL_EXPORT Result merge(const std::vector<std::string>& shards);

/// One report of several checks, with a row for each. They must have the same type and limits.
UNBESSEL_EXPORT Result combined(const std::vector<Result>& results);

/// The json() of an earlier check, by which a later one fails only for what got worse.
class UNBESSEL_EXPORT Baseline {
 public:
  explicit Baseline(const std::string& path);
  Result judge(const Result& result) const;

 private:
  std::shared_ptr<const detail::Saved> saved_;
};

namespace detail {

struct Callable {
  Type type;
  bool takes_order;
  bool takes_whole_order;
  bool takes_complex;
  bool returns_complex;
  std::function<void(const void* order, const void* argument, void* value)> call;
};

UNBESSEL_EXPORT Result run(const Callable& callable, const Spec& spec, const Control& control);

template <class T>
struct RealOf {
  using type = T;
};
template <class T>
struct RealOf<std::complex<T>> {
  using type = T;
};

template <class T>
constexpr Type type_of() {
  static_assert(!std::is_integral_v<T> && std::is_scalar_v<T> && sizeof(T) >= 4,
                "the type is float, double, long double, __float128, or std::complex of one");
  if (sizeof(T) <= 8) return sizeof(T) == 4 ? Type::float32 : Type::float64;
  return std::is_same_v<T, long double> && LDBL_MANT_DIG == 64 ? Type::float80 : Type::float128;
}

// Braces refuse a conversion that could lose digits.
template <class F, class Order, class T>
concept TakesExactly = requires(F& f, Order order, T x) {
  f({order}, x);
};

}  // namespace detail

/// Checks f(x), f(int, x) or f(order, x), where x is a T. A function without an order is f(x).
template <class T, class F>
Result callable(F&& f, const Spec& spec, const Control& control = {}) {
  using Scalar = typename detail::RealOf<T>::type;
  constexpr bool kTakesOrder = std::is_invocable_v<F&, Scalar, T>;
  constexpr bool kWhole = !detail::TakesExactly<F, Scalar, T> &&
                          (detail::TakesExactly<F, int, T> || detail::TakesExactly<F, unsigned, T>);
  const auto apply = [&f]([[maybe_unused]] Scalar order, T x) {
    if constexpr (!kTakesOrder) {
      return f(x);
    } else {
      return f(static_cast<std::conditional_t<kWhole, int, Scalar>>(order), x);
    }
  };
  using Returned = decltype(apply(Scalar(), T()));
  constexpr bool kComplex = !std::is_same_v<typename detail::RealOf<Returned>::type, Returned>;
  using Out = std::conditional_t<kComplex, std::complex<Scalar>, Scalar>;
  return detail::run(
      {detail::type_of<Scalar>(), kTakesOrder, kWhole, !std::is_same_v<T, Scalar>, kComplex,
       [&apply](const void* order, const void* argument, void* value) {
         *static_cast<Out*>(value) = static_cast<Out>(
             apply(*static_cast<const Scalar*>(order), *static_cast<const T*>(argument)));
       }},
      spec, control);
}

/// For GoogleTest: EXPECT_TRUE(passes(result)) prints the report, worst cases and all, if it fails.
template <class Assertion = ::testing::AssertionResult>
Assertion passes(const Result& result) {
  Assertion verdict(result.passed && result.has_limits);
  verdict << (result.has_limits ? "\n" : "neither max_ulp nor max_abs is set, nor max_rel\n")
          << result.text();
  return verdict;
}

}  // namespace unbessel::check
