// The launchers. The tests also compile this file for the host, against a mock of the runtime.
#include <algorithm>
#include <bit>
#include <climits>
#include <cmath>
#include <cstdint>

#include <unbessel/cuda.cuh>

#include "fast/cuda/fill.cuh"
#include "fast/shape.hpp"

namespace unbessel::cuda {
namespace {

/// Enough to fill any device; beyond that each thread takes several elements.
constexpr std::size_t kMostBlocksAlong = 4096;

template <class T>
using Kernel = void (*)(Call, const T*, T*, MatrixShape);

/// Null for a value that names no function.
template <class T>
Kernel<T> kernel_of(Function function) {
  switch (function) {
#define UNBESSEL_CASE(name, ...) \
  case Function::name:           \
    return fill<Function::name, T>;
    UNBESSEL_FIXED_ORDER_FUNCTIONS(UNBESSEL_CASE)
    UNBESSEL_CASE(rough_j0, )
    UNBESSEL_CASE(rough_j1, )
    UNBESSEL_CASE(rough_jn, )
#undef UNBESSEL_CASE
#define UNBESSEL_CASE(name, ...) case Function::name:
    UNBESSEL_ANY_ORDER_FUNCTIONS(UNBESSEL_CASE)
    UNBESSEL_SPHERICAL_FUNCTIONS(UNBESSEL_CASE) return fill<Function::bessel_j, T>;
    UNBESSEL_AIRY_FUNCTIONS(UNBESSEL_CASE) return fill<Function::airy_ai, T>;
#undef UNBESSEL_CASE
  }
  return nullptr;
}

Status refusal(const char* cause) { return {cudaErrorInvalidValue, cause}; }

Status check(Call call) {
  if (kernel_of<float>(call.function) == nullptr) return refusal("no such function");
  const bool is_int =
      call.order == std::rint(call.order) && call.order >= INT_MIN && call.order <= INT_MAX;
#define UNBESSEL_CASE(name, ...) call.function == Function::name ||
  const bool any_order = UNBESSEL_ANY_ORDER_FUNCTIONS(UNBESSEL_CASE) false;
  const bool int_order =
      UNBESSEL_SPHERICAL_FUNCTIONS(UNBESSEL_CASE) call.function == Function::rough_jn;
#undef UNBESSEL_CASE
  if (int_order && !is_int) return refusal("the order of this function is not an int");
  if (!any_order && !int_order && call.order != 0) return refusal("this function takes no order");
  return {};
}

template <class T>
Status launch_typed(Call call, const T* x, T* out, MatrixShape shape, cudaStream_t stream) {
  if (const Status status = check(call); !status) return status;
  if (!fast::detail::fits(shape, PTRDIFF_MAX / sizeof(T))) {
    return refusal("the stride is below the columns, or the matrix is larger than any memory");
  }
  if (shape.rows == 0 || shape.columns == 0) return {};
  if (x == nullptr || out == nullptr) return refusal("a pointer is null");
  if (shape.stride == shape.columns) shape = {1, shape.rows * shape.columns};

  // Neighbouring threads take neighbouring elements; a block covers several rows if they are short.
  const auto width =
      static_cast<unsigned>(std::bit_ceil(std::min<std::size_t>(shape.columns, kBlockThreads)));
  const dim3 block(width, kBlockThreads / width);
  const auto blocks = [](std::size_t count, unsigned each) {
    return static_cast<unsigned>(std::min((count + each - 1) / each, kMostBlocksAlong));
  };
  const dim3 grid(blocks(shape.columns, block.x), blocks(shape.rows, block.y));
  void* arguments[] = {&call, &x, &out, &shape};
  return {cudaLaunchKernel(kernel_of<T>(call.function), grid, block, arguments, 0, stream),
          "launching the kernel"};
}

template <class T>
Status evaluate_typed(Call call, std::span<const T> x, std::span<T> out) {
  if (const Status status = check(call); !status) return status;
  if (x.size() != out.size()) return refusal("the arrays differ in size");
  if (x.empty()) return {};
  T* values = nullptr;
  Status status{cudaMalloc(&values, x.size_bytes()), "allocating device memory"};
  if (!status) return status;
  status = {cudaMemcpy(values, x.data(), x.size_bytes(), cudaMemcpyHostToDevice),
            "copying to the device"};
  if (status) status = launch(call, values, values, x.size());
  if (status) {
    status = {cudaMemcpy(out.data(), values, x.size_bytes(), cudaMemcpyDeviceToHost),
              "running the kernel or copying from the device"};
  }
  const Status freed{cudaFree(values), "freeing device memory"};
  return status ? freed : status;
}

}  // namespace

std::string Status::message() const {
  if (code == cudaSuccess) return "success";
  const bool no_device = code == cudaErrorNoDevice || code == cudaErrorInsufficientDriver ||
                         code == cudaErrorStubLibrary;
  return std::string(no_device ? "no CUDA device is available" : cause) + ": " +
         cudaGetErrorString(code);
}

Status launch(Call call, const float* x, float* out, MatrixShape shape,
              cudaStream_t stream) noexcept {
  return launch_typed(call, x, out, shape, stream);
}

Status launch(Call call, const double* x, double* out, MatrixShape shape,
              cudaStream_t stream) noexcept {
  return launch_typed(call, x, out, shape, stream);
}

Status evaluate(Call call, std::span<const float> x, std::span<float> out) noexcept {
  return evaluate_typed(call, x, out);
}

Status evaluate(Call call, std::span<const double> x, std::span<double> out) noexcept {
  return evaluate_typed(call, x, out);
}

}  // namespace unbessel::cuda
