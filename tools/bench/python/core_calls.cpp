// The core's own time for the calls whose overhead in Python bench.py measures.
// Usage: unbessel-bench-core-calls ARGUMENT COUNT. It prints the seconds of one call of J0 in
// double, at 170 bits and at 50 digits.
#include <cstdio>
#include <ctime>
#include <string>

#include <unbessel/unbessel.hpp>

int main(int argc, char** argv) try {
  namespace ub = unbessel;
  if (argc != 3) {
    std::fputs("usage: unbessel-bench-core-calls ARGUMENT COUNT\n", stderr);
    return 2;
  }
  const double x = std::stod(argv[1]);
  const int count = std::stoi(argv[2]);
  ub::set_cache_limit(0);
  for (const ub::Precision precision :
       {ub::binary_format<double>(), ub::bits(170), ub::digits(50)}) {
    ub::bessel_j(0, x, precision);
    const std::clock_t start = std::clock();
    for (int k = 0; k < count; ++k) ub::bessel_j(0, x, precision);
    std::printf("%g\n", static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC / count);
  }
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "error: %s\n", error.what());
  return 1;
}
