// A user's kernel on cuda::std::complex, beside a host call of the same names.
#include <cuda/std/complex>

#include <unbessel/cuda.cuh>

#include "fast/kernels/complex/names.hpp"

namespace {

/// The function with this place in the list, or past its end J in float.
#ifdef __CUDACC__
__host__
#endif
    __device__ void
    apply(unsigned which, int order, double* parts) {
  cuda::std::complex<double> z(parts[0], parts[1]);
  unsigned place = 0;
#define UNBESSEL_CASE(name, ...) \
  if (which == place++) z = unbessel::fast::name(order, z);
  UNBESSEL_COMPLEX_FUNCTIONS(UNBESSEL_CASE)
#undef UNBESSEL_CASE
  if (which == place) {
    const cuda::std::complex<float> value = unbessel::fast::bessel_j(
        order,
        cuda::std::complex<float>(static_cast<float>(parts[0]), static_cast<float>(parts[1])));
    z = {value.real(), value.imag()};
  }
  parts[0] = z.real();
  parts[1] = z.imag();
}

__global__ void apply_each(int order, double* parts) {
  apply(threadIdx.x, order, parts + 2 * threadIdx.x);
}

}  // namespace

void apply_on_host(unsigned which, int order, double* parts) { apply(which, order, parts); }

cudaError_t launch_each(int order, double* parts, unsigned count) {
  void* arguments[] = {&order, &parts};
  return cudaLaunchKernel(apply_each, dim3(1), dim3(count), arguments, 0, nullptr);
}
