// One function at many orders or arguments in one call. The reference is docs/cpp.md.
#pragma once

#include <functional>
#include <ranges>
#include <vector>

#include <unbessel/unbessel.hpp>

namespace unbessel {

/// A parameter that takes one input, which then serves for every value, or a contiguous range of
/// inputs, such as a span or a vector. Like Input it owns nothing.
class InputList {
 public:
  template <class T>
  requires std::is_convertible_v<const T&, Input> InputList(const T& one)
      : data_(&one),
        at_([](const void* data, std::size_t) { return Input(*static_cast<const T*>(data)); }) {}

  template <std::ranges::contiguous_range Range, class T = std::ranges::range_value_t<Range>>
  requires(!std::is_convertible_v<const Range&, Input> && std::is_convertible_v<const T&, Input>)
      InputList(const Range& range)
      : data_(std::ranges::data(range)),
        at_([](const void* data, std::size_t index) {
          return Input(static_cast<const T*>(data)[index]);
        }),
        size_(std::ranges::size(range)),
        is_one_(false) {}

  bool is_one() const { return is_one_; }
  std::size_t size() const { return size_; }
  Input operator[](std::size_t index) const { return at_(data_, index); }

 private:
  const void* data_;
  Input (*at_)(const void*, std::size_t);
  std::size_t size_ = 1;
  bool is_one_ = true;
};

/// The function at each pair of an order and an argument. Two ranges must have the same length.
/// `options.threads` threads share the values. If some fail, the exception is that of the first.
UNBESSEL_EXPORT std::vector<Complex> evaluate_each(Function function, InputList orders,
                                                   InputList arguments, Precision precision,
                                                   const Options& options = {});
/// The same for values that must be real.
UNBESSEL_EXPORT std::vector<Real> evaluate_each_real(Function function, InputList orders,
                                                     InputList arguments, Precision precision,
                                                     const Options& options = {});

/// The same for `count` values that are not kept. `store` gets each with its index, from any of the
/// threads, and may move from it.
template <class Result>
using Store = std::function<void(std::size_t, Result&)>;
UNBESSEL_EXPORT void store_each(Function function, InputList orders, InputList arguments,
                                std::size_t count, Precision precision, const Options& options,
                                const Store<Real>& store);
UNBESSEL_EXPORT void store_each(Function function, InputList orders, InputList arguments,
                                std::size_t count, Precision precision, const Options& options,
                                const Store<Complex>& store);

/// The same, correctly rounded into a range of float, double or long double, or of std::complex of
/// those. It may be the range of the arguments.
template <std::ranges::contiguous_range Range, class Value = std::ranges::range_value_t<Range>,
          class T = typename detail::NativeType<Value>::type>
requires(!std::integral<Value>) void evaluate_each(Function function, InputList orders,
                                                   InputList arguments, Range&& out,
                                                   const Options& options = {}) {
  using Result = std::conditional_t<std::floating_point<Value>, Real, Complex>;
  const Store<Result> store = [to = std::ranges::data(out)](std::size_t index, Result& value) {
    if constexpr (std::floating_point<Value>) {
      to[index] = static_cast<T>(detail::to_long_double(value));
    } else {
      to[index] = {static_cast<T>(detail::to_long_double(value.real())),
                   static_cast<T>(detail::to_long_double(value.imag()))};
    }
  };
  store_each(function, orders, arguments, std::ranges::size(out), binary_format<T>(), options,
             store);
}

}  // namespace unbessel
