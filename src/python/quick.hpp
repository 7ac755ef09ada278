// Which calls are sure to end within milliseconds. They keep the GIL and ignore signals, since
// another busy thread would hold the GIL for longer than they take.
#pragma once

#include <cstdint>

namespace unbessel::python {

/// The absolute values of the parts of a number.
struct Size {
  double real = 0;
  double imag = 0;
};

constexpr bool is_quick(Size order, Size argument, std::int64_t bits, unsigned derivative) {
  const auto is_within = [](double x, double most) { return x == 0 || (x > 0x1p-64 && x <= most); };
  const bool is_real = order.imag == 0 && argument.imag == 0;
  return bits <= 1024 && derivative <= 4 && is_within(order.real, is_real ? 1024 : 128) &&
         is_within(order.imag, 128) && is_within(argument.real, is_real ? 0x1p40 : 1024) &&
         is_within(argument.imag, 1024);
}

}  // namespace unbessel::python
