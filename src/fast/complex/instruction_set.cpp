// Compiled once for each instruction set, under the rules of ../instruction_set.cpp.
#include "fast/complex/array.hpp"
#include "fast/complex/kernels.hpp"
#include "fast/complex/logderiv.hpp"

namespace unbessel::fast::detail {
inline namespace UNBESSEL_ISA {

extern const ComplexKernels kComplexKernels = {plane::value_at, plane::values_at,
                                               plane::sequence_at, plane::logderiv_sequence_at};

}  // namespace UNBESSEL_ISA
}  // namespace unbessel::fast::detail
