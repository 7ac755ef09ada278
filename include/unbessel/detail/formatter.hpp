// The formatter of Real and Complex, which std::format and fmt share. <unbessel/numbers.hpp> ends
// with it.
#pragma once

#include <climits>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <version>

#include <unbessel/numbers.hpp>

namespace unbessel::detail {

/// [[fill]align][sign][#][0][width][.precision][type], as for a double.
struct FormatSpec {
  char fill[5] = " ";
  char align = 0;
  char sign = '-';
  bool keeps_zeros = false;
  bool pads_with_zeros = false;
  int width = 0;
  int precision = -1;
  char type = 0;
};

template <class T>
concept Formattable = std::is_same_v<T, Real> || std::is_same_v<T, Complex>;

template <class Error>
class Formatter {
 public:
  template <class Context>
  constexpr auto parse(Context& context) {
    std::string_view rest(context.begin(), context.end());
    const auto take = [&](std::string_view choices) {
      const char found = !rest.empty() && choices.find(rest[0]) != choices.npos ? rest[0] : '\0';
      if (found != 0) rest.remove_prefix(1);
      return found;
    };
    // The fill is one character of UTF-8.
    std::size_t length = 1;
    while (length < 4 && length < rest.size() && (rest[length] & 0xc0) == 0x80) ++length;
    if (length < rest.size() && rest[0] != '}' &&
        rest.substr(length, 1).find_first_of("<^>") == 0) {
      for (std::size_t k = 0; k < length; ++k) spec_.fill[k] = rest[k];
      rest.remove_prefix(length);
    }
    spec_.align = take("<^>");
    if (const char sign = take("+- ")) spec_.sign = sign;
    spec_.keeps_zeros = take("#") != 0;
    spec_.pads_with_zeros = take("0") != 0;
    take_count(rest, context, spec_.width, width_argument_);
    const bool has_precision = take(".") != 0;
    if (has_precision && !take_count(rest, context, spec_.precision, precision_argument_))
      throw Error("a precision must follow the point");
    spec_.type = take("aAeEfFgG");
    if (!rest.empty() && rest[0] != '}') throw Error("the type of a Real is a, e, f or g");
    if (has_precision && (spec_.type | 32) == 'a')
      throw Error("the type a prints all bits, and takes no precision");
    return context.end() - rest.size();
  }

  template <Formattable T, class Context>
  auto format(const T& value, Context& context) const {
    FormatSpec spec = spec_;
    if (width_argument_ >= 0) spec.width = count_in(context.arg(width_argument_));
    if (precision_argument_ >= 0) spec.precision = count_in(context.arg(precision_argument_));
    try {
      auto out = context.out();
      for (const char c : value.formatted(spec)) *out++ = c;
      return out;
    } catch (const std::invalid_argument& error) {
      throw Error(error.what());
    }
  }

 private:
  static constexpr bool take_digits(std::string_view& rest, int& count) {
    const std::size_t before = rest.size();
    for (int number = 0; !rest.empty() && rest[0] >= '0' && rest[0] <= '9'; rest.remove_prefix(1)) {
      if (number >= INT_MAX / 10) throw Error("the width or the precision is too large");
      count = number = 10 * number + (rest[0] - '0');
    }
    return rest.size() < before;
  }

  // The count is written out, or is the argument {} or {N}.
  template <class Context>
  static constexpr bool take_count(std::string_view& rest, Context& context, int& count,
                                   int& argument) {
    if (!rest.starts_with('{')) return take_digits(rest, count);
    rest.remove_prefix(1);
    if (take_digits(rest, argument)) {
      context.check_arg_id(argument);
    } else {
      argument = static_cast<int>(context.next_arg_id());
    }
    if (!rest.starts_with('}')) throw Error("a width or a precision is a number, {} or {N}");
    rest.remove_prefix(1);
    return true;
  }

  template <class Argument>
  static int count_in(Argument argument) {
    const auto count = []<class T>([[maybe_unused]] T given) -> int {
      if constexpr (std::is_integral_v<T> && sizeof(T) >= sizeof(int)) {
        if (given == T{0} || (given > T{0} && given < T{INT_MAX})) return static_cast<int>(given);
      }
      throw Error("a width or a precision is a whole number from 0 up");
    };
    if constexpr (requires { argument.visit(count); }) {
      return argument.visit(count);
    } else {
      return visit_format_arg(count, argument);
    }
  }

  FormatSpec spec_;
  int width_argument_ = -1;
  int precision_argument_ = -1;
};

}  // namespace unbessel::detail

// These specialisations are partial, so that a program's own goes before them.
#ifdef __cpp_lib_format
#include <format>

template <unbessel::detail::Formattable T>
struct std::formatter<T, char> : unbessel::detail::Formatter<std::format_error> {};
#endif

// A program may bring its own copy of fmt, so that is used only if it has been included.
#ifdef FMT_VERSION
#include <unbessel/fmt.hpp>
#endif
