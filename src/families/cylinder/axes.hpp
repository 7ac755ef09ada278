// On the axes one part of a value may lie far below the other, out of reach of an error that is the
// same in both. There, each part is put together from functions at a positive argument.
#pragma once

#include "families/cylinder/request.hpp"
#include "methods/problem.hpp"

namespace unbessel::detail {

/// Whether Im I is far below I: at an imaginary order and a large x.
bool has_recessive_imaginary_part(const Problem& problem);

/// At an imaginary order and x > 0, Im I from K (DLMF 10.27.4). Likewise their derivatives in x.
Ball imaginary_part_of_i(const Order& order, const Ball& k, int64_t bits);

/// A derivative in the argument or in the order. `directly` encloses one anywhere.
ComplexBall derivative_by_parts(const Request& request, int64_t bits,
                                ComplexBall directly(const Request&, int64_t));

}  // namespace unbessel::detail
