// Derivatives in the argument, from neighbouring orders (DLMF 10.6.1, 10.29.1, 10.51.1, 10.51.4).
#include "families/cylinder/values.hpp"
#include "runtime/call.hpp"

namespace unbessel::detail {

void differentiate(const Request& request, Vector<ComplexBall>& values, int64_t bits) {
  const Shape& shape = request.shape;
  const int64_t lower_sign = shape.kind == Kind::k ? -1 : 1;
  const int64_t upper_sign = shape.kind == Kind::i ? 1 : -1;
  const auto passes = static_cast<double>(shape.derivative);
  Call& call = Call::current();
  call.spend(passes * (static_cast<double>(values.size()) - passes) *
             (150 + static_cast<double>(bits) / 20));
  // For a spherical function, the n of the first value.
  const Ball lowest = request.order.whole() -
                      Ball(shape.derivative + (request.order.fraction().sign() < 0 ? 1 : 0));
  Combination<ComplexBall> row;
  for (int64_t pass = 1; pass <= shape.derivative; ++pass) {
    call.checkpoint();
    for (int64_t k = 0; k + 2 < std::ssize(values); ++k) {
      if (shape.form == Form::spherical) {
        const Ball n = lowest + Ball(pass + k);
        const ComplexBall sum =
            values[k] * (n * Ball(lower_sign)) + values[k + 2] * ((n + Ball(1)) * Ball(upper_sign));
        values[k] = divide(sum, ldexp(n, 1) + Ball(1), bits);
      } else {
        values[k] =
            ldexp(add(values[k] * Ball(lower_sign), values[k + 2] * Ball(upper_sign), bits), -1);
      }
    }
    values.resize(values.size() - 2);
  }
}

}  // namespace unbessel::detail
