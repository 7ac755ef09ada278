// The ufuncs of unbessel.fast, on the float and double library.
#include <algorithm>
#include <bit>
#include <cmath>
#include <span>
#include <stdexcept>

#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <unbessel/options.hpp>

#include "python/fast_kernels.hpp"
#include "python/ufunc.hpp"

namespace unbessel::python {
namespace {

// Elements that are gathered for one call of a kernel. Their copies stay in the first cache.
constexpr std::ptrdiff_t kBlock = 1024;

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

template <class T>
class AiryLoop final : public Loop {
 public:
  explicit AiryLoop(const AiryKernel& kernel) : kernel_(kernel) {}

  double cost(const Operands& operands) const override {
    return 0.5 * static_cast<double>(operands.count);
  }

  void run(const Operands& operands, std::ptrdiff_t& done,
           const std::atomic<bool>* cancel) const override {
    double x[kBlock];
    double values[kBlock];
    while (done < operands.count) {
      stop_if(cancel);
      const std::ptrdiff_t count = std::min(operands.count - done, kBlock);
      for (std::ptrdiff_t k = 0; k < count; ++k) x[k] = operands.get<T>(0, done + k);
      std::size_t output = 1;
      for (const FixedOrder<double> part : kernel_.parts) {
        part({x, x + count}, {values, values + count});
        for (std::ptrdiff_t k = 0; k < count; ++k)
          operands.set(output, done + k, static_cast<T>(values[k]));
        ++output;
      }
      done += count;
    }
  }

 private:
  const AiryKernel& kernel_;
};

// The sum of two terms of a derivative. Where both are infinite, the first is the larger.
double sum_of_neighbors(double major, double minor) {
  return std::isinf(major) ? major : major + minor;
}
ComplexDouble sum_of_neighbors(ComplexDouble major, ComplexDouble minor) {
  return {sum_of_neighbors(major.real(), minor.real()),
          sum_of_neighbors(major.imag(), minor.imag())};
}

// A kernel, or the derivative of one that the library lacks.
template <class Value>
class AtOneOrder {
 public:
  AtOneOrder(const AnyOrderKernel<Value>& kernel, bool differentiates)
      : kernel_(kernel), differentiates_(differentiates) {}

  // Replaces at most kBlock arguments by their values.
  void apply(double order, std::span<Value> z) const {
    differentiates_ ? differentiate(order, z) : evaluate(order, z, z);
  }

 private:
  void evaluate(double order, std::span<const Value> z, std::span<Value> out) const {
    constexpr std::size_t kFewestInVector = 3;
    if (z.size() >= kFewestInVector) return kernel_.many(order, z, out);
    for (std::size_t k = 0; k < z.size(); ++k) out[k] = kernel_.one(order, z[k]);
  }

  // From the two neighbouring orders, by DLMF 10.6.1, 10.29.1, 10.51.1 and 10.51.4.
  void differentiate(double order, std::span<Value> z) const {
    const bool is_spherical = kernel_.name.starts_with("sph_");
    const double share = is_spherical ? order / (2 * order + 1) : 0.5;
    const double of_below = kernel_.name.ends_with("_k") ? -share : share;
    const double of_above = kernel_.name.ends_with("_i") ? 1 - share : share - 1;
    std::vector<Value> below(z.size());
    if (share != 0) evaluate(order - 1, z, below);
    evaluate(order + 1, z, z);
    for (std::size_t k = 0; k < z.size(); ++k) {
      z[k] = order >= 0 ? sum_of_neighbors(of_above * z[k], of_below * below[k])
                        : sum_of_neighbors(of_below * below[k], of_above * z[k]);
    }
  }

  const AnyOrderKernel<Value>& kernel_;
  bool differentiates_;
};

// The vector kernels take one order, so the elements of a block are grouped by theirs.
// The operands hold a T, and the kernel computes in the Value of the same kind.
template <class Order, class T, class Value>
class AnyOrderLoop final : public Loop {
 public:
  AnyOrderLoop(AtOneOrder<Value> kernel, bool truncates_order)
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
      kernel_.apply(std::bit_cast<double>(places[from].order), {values + from, values + to});
    }
    for (std::ptrdiff_t k = 0; k < count; ++k)
      operands.set(2, places[k].index, static_cast<T>(values[k]));
  }

  AtOneOrder<Value> kernel_;
  bool truncates_order_;
};

template <class Kernel>
const Kernel& required(const Kernel* kernel) {
  if (kernel == nullptr) throw std::invalid_argument("no such kernel");
  return *kernel;
}

template <class Order, class T, class Value, std::size_t kCount>
std::unique_ptr<Loop> any_order_loop(const AnyOrderKernel<Value> (&kernels)[kCount],
                                     std::string_view name, bool truncates) {
  constexpr std::string_view kPrime = "_prime";
  const bool differentiates = kernel_named(kernels, name) == nullptr && name.ends_with(kPrime);
  if (differentiates) name.remove_suffix(kPrime.size());
  return std::make_unique<AnyOrderLoop<Order, T, Value>>(
      AtOneOrder(required(kernel_named(kernels, name)), differentiates), truncates);
}

std::unique_ptr<Loop> fast_loop(std::string_view name, std::string_view inputs, bool truncates) {
  using ComplexFloat = std::complex<float>;
  if (inputs == "ff") return any_order_loop<float, float>(kRealKernels, name, truncates);
  if (inputs == "df") return any_order_loop<double, float>(kRealKernels, name, truncates);
  if (inputs == "dd") return any_order_loop<double, double>(kRealKernels, name, truncates);
  if (inputs == "ld") return any_order_loop<long, double>(kRealKernels, name, truncates);
  if (inputs == "fF") return any_order_loop<float, ComplexFloat>(kComplexKernels, name, truncates);
  if (inputs == "dF") return any_order_loop<double, ComplexFloat>(kComplexKernels, name, truncates);
  if (inputs == "dD")
    return any_order_loop<double, ComplexDouble>(kComplexKernels, name, truncates);
  if (inputs != "f" && inputs != "d") throw std::invalid_argument("no such loop");
  if (const AiryKernel* airy = kernel_named(kAiryKernels, name)) {
    if (inputs == "f") return std::make_unique<AiryLoop<float>>(*airy);
    return std::make_unique<AiryLoop<double>>(*airy);
  }
  const FixedKernel& kernel = required(kernel_named(kFixedKernels, name));
  if (inputs == "f") return std::make_unique<FixedOrderLoop<float>>(kernel.in_float);
  return std::make_unique<FixedOrderLoop<double>>(kernel.in_double);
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
