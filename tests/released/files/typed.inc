// Made by: unbessel table y --orders 0 --args 0,0.1 --type float128 --format cpp --name y_table
#pragma once

#include <array>
#include <limits>

#if __LDBL_MANT_DIG__ == 113
using y_table_quad = long double;
#else
__extension__ typedef __float128 y_table_quad;
#endif

constexpr y_table_quad y_table_bits(unsigned long long high, unsigned long long low) {
  __extension__ typedef unsigned __int128 Bits;
  return __builtin_bit_cast(y_table_quad, Bits{high} << 64 | low);
}

struct y_table_row {
  const char* function;
  y_table_quad order;
  y_table_quad argument;
  y_table_quad value;
  y_table_quad residual;
};

inline constexpr std::array<y_table_row, 2> y_table = {{
    {"y", y_table_bits(0x0000000000000000, 0x0000000000000000), y_table_bits(0x0000000000000000, 0x0000000000000000), y_table_bits(0xffff000000000000, 0x0000000000000000), y_table_bits(0x0000000000000000, 0x0000000000000000)},
    {"y", y_table_bits(0x0000000000000000, 0x0000000000000000), y_table_bits(0x3ffb999999999999, 0x999999999999999a), y_table_bits(0xbfff88c3dd3fcf18, 0xc72e95fcf804bc7a), y_table_bits(0xbf8d2a1835abf1ef, 0x36c62056bec116b2)},
}};
