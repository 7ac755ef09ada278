// The ufuncs of unbessel.fast, on the float and double library.
#include <algorithm>
#include <bit>
#include <cmath>
#include <complex>
#include <span>
#include <stdexcept>
#include <tuple>

#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <unbessel/fast.hpp>
#include <unbessel/options.hpp>

#include "python/ufunc.hpp"

namespace unbessel::python {
namespace {

// Elements that are gathered for one call of a kernel. Their copies stay in the first cache.
constexpr std::ptrdiff_t kBlock = 1024;

template <class T>
using FixedOrder = void (*)(std::span<const T>, std::span<T>) noexcept;

struct FixedKernel {
  std::string_view name;
  FixedOrder<float> in_float;
  FixedOrder<double> in_double;
};

using ComplexDouble = std::complex<double>;

template <class Value>
struct AnyOrderKernel {
  std::string_view name;
  Value (*one)(double, Value) noexcept;
  void (*many)(double, std::span<const Value>, std::span<Value>) noexcept;
};

// clang-format off
#define UNBESSEL_KERNEL(name) {#name, fast::name, fast::name}
const FixedKernel kFixedKernels[] = {
    UNBESSEL_KERNEL(j0), UNBESSEL_KERNEL(j1), UNBESSEL_KERNEL(y0), UNBESSEL_KERNEL(y1),
    UNBESSEL_KERNEL(i0), UNBESSEL_KERNEL(i1), UNBESSEL_KERNEL(k0), UNBESSEL_KERNEL(k1),
    UNBESSEL_KERNEL(i0_scaled), UNBESSEL_KERNEL(i1_scaled),
    UNBESSEL_KERNEL(k0_scaled), UNBESSEL_KERNEL(k1_scaled)};
const AnyOrderKernel<double> kAnyOrderKernels[] = {
    UNBESSEL_KERNEL(bessel_j), UNBESSEL_KERNEL(bessel_y),
    UNBESSEL_KERNEL(bessel_i), UNBESSEL_KERNEL(bessel_k),
    UNBESSEL_KERNEL(bessel_i_scaled), UNBESSEL_KERNEL(bessel_k_scaled),
    // On the real axis the scale of J and Y is 1.
    {"bessel_j_scaled", fast::bessel_j, fast::bessel_j},
    {"bessel_y_scaled", fast::bessel_y, fast::bessel_y}};
const AnyOrderKernel<ComplexDouble> kComplexKernels[] = {
    UNBESSEL_KERNEL(bessel_j), UNBESSEL_KERNEL(bessel_j_scaled),
    UNBESSEL_KERNEL(bessel_y), UNBESSEL_KERNEL(bessel_y_scaled),
    UNBESSEL_KERNEL(bessel_i), UNBESSEL_KERNEL(bessel_i_scaled),
    UNBESSEL_KERNEL(bessel_k), UNBESSEL_KERNEL(bessel_k_scaled),
    UNBESSEL_KERNEL(hankel_1), UNBESSEL_KERNEL(hankel_1_scaled),
    UNBESSEL_KERNEL(hankel_2), UNBESSEL_KERNEL(hankel_2_scaled)};
#undef UNBESSEL_KERNEL
// clang-format on

void stop_if(const std::atomic<bool>* cancel) {
  if (cancel != nullptr && *cancel) throw Cancelled();
}

template <class T>
class FixedOrderLoop final : public Loop {
 public:
  explicit FixedOrderLoop(FixedOrder<T> kernel) : kernel_(kernel) {}

  double cost(const Operands& operands) const override {
    return 0.005 * static_cast<double>(operands.count);
  }

  void run(const Operands& operands, std::ptrdiff_t& done,
           const std::atomic<bool>* cancel) const override {
    // NumPy aligns the operands, and copies one that overlaps the other only in part.
    const bool is_contiguous = operands.strides[0] == sizeof(T) && operands.strides[1] == sizeof(T);
    while (done < operands.count) {
      stop_if(cancel);
      const std::ptrdiff_t count =
          std::min(operands.count - done, (is_contiguous ? 64 : 1) * kBlock);
      const auto size = static_cast<std::size_t>(count);
      if (is_contiguous) {
        kernel_({reinterpret_cast<const T*>(operands.at(0, done)), size},
                {reinterpret_cast<T*>(operands.at(1, done)), size});
      } else {
        T block[kBlock];
        for (std::ptrdiff_t k = 0; k < count; ++k) block[k] = operands.get<T>(0, done + k);
        kernel_({block, size}, {block, size});
        for (std::ptrdiff_t k = 0; k < count; ++k) operands.set(1, done + k, block[k]);
      }
      done += count;
    }
  }

 private:
  FixedOrder<T> kernel_;
};

// The vector kernels take one order, so the elements of a block are grouped by theirs.
// The operands hold a T, and the kernel computes in the Value of the same kind.
template <class Order, class T, class Value>
class AnyOrderLoop final : public Loop {
 public:
  AnyOrderLoop(const AnyOrderKernel<Value>& kernel, bool truncates_order)
      : kernel_(kernel), truncates_order_(truncates_order) {}

  double cost(const Operands& operands) const override {
    return 0.5 * static_cast<double>(operands.count);
  }

  void run(const Operands& operands, std::ptrdiff_t& done,
           const std::atomic<bool>* cancel) const override {
    const std::ptrdiff_t most = feeds_back(operands) ? 1 : kBlock;
    while (done < operands.count) {
      stop_if(cancel);
      const std::ptrdiff_t count = std::min(operands.count - done, most);
      run_block(operands, done, count);
      done += count;
    }
  }

 private:
  // Orders are compared by their bits, which also sorts NaN.
  struct Place {
    std::uint64_t order;
    std::ptrdiff_t index;
  };

  // In `reduce` and `accumulate`, each result is the next order.
  static bool feeds_back(const Operands& operands) {
    return operands.strides[2] == 0 || operands.at(0, 1) == operands.at(2, 0);
  }

  void run_block(const Operands& operands, std::ptrdiff_t first, std::ptrdiff_t count) const {
    constexpr std::ptrdiff_t kFewestInVector = 3;
    Place places[kBlock];
    Value values[kBlock];
    for (std::ptrdiff_t k = 0; k < count; ++k) {
      const auto order = static_cast<double>(operands.get<Order>(0, first + k));
      places[k] = {std::bit_cast<std::uint64_t>(truncates_order_ ? std::trunc(order) : order),
                   first + k};
    }
    const auto by_order = [](const Place& a, const Place& b) { return a.order < b.order; };
    if (!std::is_sorted(places, places + count, by_order))
      std::sort(places, places + count, by_order);
    for (std::ptrdiff_t k = 0; k < count; ++k) values[k] = operands.get<T>(1, places[k].index);
    for (std::ptrdiff_t from = 0, to = 0; from < count; from = to) {
      while (to < count && places[to].order == places[from].order) ++to;
      const auto order = std::bit_cast<double>(places[from].order);
      const std::span group(values + from, values + to);
      if (to - from >= kFewestInVector) {
        kernel_.many(order, group, group);
      } else {
        for (Value& x : group) x = kernel_.one(order, x);
      }
    }
    for (std::ptrdiff_t k = 0; k < count; ++k)
      operands.set(2, places[k].index, static_cast<T>(values[k]));
  }

  const AnyOrderKernel<Value>& kernel_;
  bool truncates_order_;
};

template <class Order, class T, class Value>
std::unique_ptr<Loop> any_order_loop(const AnyOrderKernel<Value>& kernel, bool truncates) {
  return std::make_unique<AnyOrderLoop<Order, T, Value>>(kernel, truncates);
}

std::unique_ptr<Loop> fast_loop(std::string_view name, std::string_view inputs, bool truncates) {
  for (const FixedKernel& kernel : kFixedKernels) {
    if (kernel.name != name) continue;
    if (inputs == "f") return std::make_unique<FixedOrderLoop<float>>(kernel.in_float);
    if (inputs == "d") return std::make_unique<FixedOrderLoop<double>>(kernel.in_double);
  }
  for (const auto& kernel : kAnyOrderKernels) {
    if (kernel.name != name) continue;
    if (inputs == "ff") return any_order_loop<float, float>(kernel, truncates);
    if (inputs == "dd") return any_order_loop<double, double>(kernel, truncates);
    if (inputs == "ld") return any_order_loop<long, double>(kernel, truncates);
  }
  for (const auto& kernel : kComplexKernels) {
    if (kernel.name != name) continue;
    if (inputs == "fF") return any_order_loop<float, std::complex<float>>(kernel, truncates);
    if (inputs == "dD") return any_order_loop<double, ComplexDouble>(kernel, truncates);
  }
  throw std::invalid_argument("no such kernel");
}

nb::object fast_ufunc(const std::string& name, const std::string& doc,
                      const std::vector<std::string>& signatures, std::string_view kernel,
                      bool truncates_order) {
  return make_ufunc(name, doc, signatures, [&](const LoopTypes& types) {
    return fast_loop(kernel, types.inputs, truncates_order);
  });
}

}  // namespace

void bind_fast_ufuncs(nb::module_& module) {
  module.def("fast_ufunc", fast_ufunc, nb::arg("name"), nb::arg("doc"), nb::arg("signatures"),
             nb::arg("kernel"), nb::arg("truncates_order") = false);
  module.def("instruction_set", fast::instruction_set);
}

}  // namespace unbessel::python
