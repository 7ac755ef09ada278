// A kernel as a user would write it, beside a host call of the same names.
#include <unbessel/cuda.cuh>

namespace {

#ifdef __CUDACC__
__host__
#endif
    __device__ double
    mixture(double x) {
  namespace ub = unbessel;
  return ub::fast::k0(x) + ub::fast::j1(static_cast<float>(x)) + ub::fast::y0(2) +
         ub::rough::j0(x) + ub::fast::bessel_i_scaled(2.5, x) + ub::fast::airy_ai(-x);
}

__global__ void apply_mixture(double* values) {
  values[threadIdx.x] = mixture(values[threadIdx.x]);
}

}  // namespace

double mixture_on_host(double x) { return mixture(x); }

cudaError_t launch_mixture(double* values, unsigned count) {
  void* arguments[] = {&values};
  return cudaLaunchKernel(apply_mixture, dim3(1), dim3(count), arguments, 0, nullptr);
}
