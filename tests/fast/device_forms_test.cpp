// The forms that the kernels' polynomials take on a CUDA device, run on the host against Arb.
#define UNBESSEL_AS_ON_DEVICE
#define UNBESSEL_ISA as_on_device
#include <unbessel/detail/kernels/derivative.hpp>

#include "sampling.hpp"

namespace unbessel::testing {
namespace {

static_assert(fast::detail::kIsDevice);

TEST(DeviceForms, KeepTheBound) {
  Random random;
  WorstError worst;
  for (int round = 0; round < samples(60); ++round) {
    // These reach the fits of order 0 and 1, those of Hankel's expansion, and Olver's.
    const double order = round % 3 == 0   ? round % 2
                         : round % 3 == 1 ? random.uniform(0, 3)
                                          : random.uniform(40, 90);
    const double x = order < 40 ? random.spread(0.5, 100) : order + random.uniform(-25, 40);
    for (const Kind kind : {Kind::j, Kind::y, Kind::i, Kind::k}) {
      for (const Form form : {Form::plain, Form::derivative}) {
        const double got = form == Form::plain ? fast::detail::general_case(kind, form, order, x)
                                               : fast::detail::derivative(kind, order, x);
        const long double expected = true_value(kind, form, order, x);
        worst.add(ulp_error(got, expected, error_scale(kind, form, order, x, expected)),
                  kAnyOrder[static_cast<int>(kind)].name, order, x);
      }
    }
  }
  worst.expect_at_most(kAnyOrderBound, "forms of a device");
}

}  // namespace
}  // namespace unbessel::testing
