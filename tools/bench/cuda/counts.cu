// One value through each function, ours and the toolkit's, for counts.sh to read in PTX.
#include <unbessel/cuda.cuh>

namespace ub = unbessel;

#define UNBESSEL_KERNEL(name, T, call)         \
  extern "C" __global__ void name(T* values) { \
    const T x = *values;                       \
    *values = call;                            \
  }

UNBESSEL_KERNEL(float_j0_rough, float, ub::rough::j0(x))
UNBESSEL_KERNEL(float_j0_toolkit, float, j0f(x))
UNBESSEL_KERNEL(float_j1_rough, float, ub::rough::j1(x))
UNBESSEL_KERNEL(float_j1_toolkit, float, j1f(x))
UNBESSEL_KERNEL(double_j0_rough, double, ub::rough::j0(x))
