// Kernels for registers.sh to read the registers of. Each `user_` kernel is what a user would
// write: a loop over an array, with the order known only at run time. The others are the
// launchers'.
#include <cuda/std/complex>

#include "fast/cuda/fill.cuh"

namespace ub = unbessel;

#define UNBESSEL_KERNEL(name, Order, T, call)                                                   \
  extern "C" __global__ void user_##name(Order order, const T* in, T* out, std::size_t count) { \
    for (std::size_t k = blockIdx.x * blockDim.x + threadIdx.x; k < count;                      \
         k += gridDim.x * blockDim.x) {                                                         \
      const T x = in[k];                                                                        \
      out[k] = call;                                                                            \
    }                                                                                           \
  }
#define UNBESSEL_BOTH_TYPES(name, call) \
  UNBESSEL_KERNEL(float_##name, int, float, call) UNBESSEL_KERNEL(double_##name, int, double, call)

// The compiler keeps a kernel whose address is taken.
#define UNBESSEL_LAUNCHER(name, ...)                                    \
  auto* float_##name = ub::cuda::fill<ub::cuda::Function::name, float>; \
  auto* double_##name = ub::cuda::fill<ub::cuda::Function::name, double>;

UNBESSEL_BOTH_TYPES(rough_j0, ub::rough::j0(x))
UNBESSEL_BOTH_TYPES(rough_j1, ub::rough::j1(x))
UNBESSEL_BOTH_TYPES(rough_jn, ub::rough::jn(order, x))
UNBESSEL_LAUNCHER(rough_j0)
UNBESSEL_LAUNCHER(rough_j1)
UNBESSEL_LAUNCHER(rough_jn)

#ifdef UNBESSEL_ALL_KERNELS
#define UNBESSEL_FIXED_ORDER(name, ...) \
  UNBESSEL_BOTH_TYPES(name, ub::fast::name(x)) UNBESSEL_LAUNCHER(name)
#define UNBESSEL_ANY_ORDER(name, ...) \
  UNBESSEL_KERNEL(name, double, double, ub::fast::name(order, x))
#define UNBESSEL_SPHERICAL(name, ...) UNBESSEL_KERNEL(name, int, double, ub::fast::name(order, x))
#define UNBESSEL_AIRY(name, ...) UNBESSEL_KERNEL(name, int, double, ub::fast::name(x))
UNBESSEL_FIXED_ORDER_FUNCTIONS(UNBESSEL_FIXED_ORDER)
UNBESSEL_ANY_ORDER_FUNCTIONS(UNBESSEL_ANY_ORDER)
UNBESSEL_SPHERICAL_FUNCTIONS(UNBESSEL_SPHERICAL)
UNBESSEL_AIRY_FUNCTIONS(UNBESSEL_AIRY)
UNBESSEL_LAUNCHER(bessel_j)
UNBESSEL_LAUNCHER(airy_ai)
// The functions of a complex argument all call one routine.
UNBESSEL_KERNEL(complex_bessel_j, double, cuda::std::complex<double>, ub::fast::bessel_j(order, x))
UNBESSEL_KERNEL(toolkit_j0f, int, float, j0f(x))
UNBESSEL_KERNEL(toolkit_jnf, int, float, jnf(order, x))
UNBESSEL_KERNEL(toolkit_j0, int, double, j0(x))
UNBESSEL_KERNEL(toolkit_jn, int, double, jn(order, x))
#endif
