#include <cstdio>
#include <exception>
#include <string_view>

#include "commands.hpp"

namespace {

struct Command {
  std::string_view name;
  void (*run)(const unbessel::bench::Words&);
  const char* help;
};

constexpr Command kCommands[] = {
    {"cells", unbessel::bench::run_cells, "[ours] [GROUP...]  cells.tsv beside Arb, MPFR and PARI"},
    {"fresh", unbessel::bench::run_fresh, "[COUNT [SEED]]  random cells beside the same rivals"},
    {"airy", unbessel::bench::run_airy, "[BITS...]  the Airy functions and zeros beside Arb"},
    {"family", unbessel::bench::run_family,
     "[GROUP...]  ratios, Riccati-Bessel, Kelvin, Struve and their zeros beside Arb and mpmath"},
    {"audit", unbessel::bench::run_audit,
     "[COUNT [SEED [planner|plane]]]  the planner and the rivals at random points"},
    {"calibrate", unbessel::bench::run_calibrate,
     "[COUNT [all]]  measured over predicted time, by method"},
    {"sequence", unbessel::bench::run_sequence, "1,000 consecutive orders"},
    {"zeros", unbessel::bench::run_zeros, "the first 10,000 zeros of J0, beside PARI and mpmath"},
    {"cache", unbessel::bench::run_cache, "scattered calls, calls next to a zero, and threads"},
    {"hermite", unbessel::bench::run_hermite, "Hermite interpolation beside the Taylor series"},
    {"order", unbessel::bench::run_order, "time against the order at the turning point"},
    {"complex-order", unbessel::bench::run_complex_order, "large orders in the plane, beside Arb"},
    {"plane", unbessel::bench::run_plane, "[COUNT [SEED]]  any order and argument up to 1e15"},
    {"cliffs", unbessel::bench::run_cliffs,
     "[COUNT [SEED]]  the slowest and the refused among awkward calls"},
    {"products", unbessel::bench::run_products, "long products and quotients beside GMP's"},
    {"digits", unbessel::bench::run_digits, "time and memory up to ten million digits"},
    {"goeckel", unbessel::bench::run_goeckel,
     "[POINTS [METHOD]]  Goeckel's experiment, judged by Arb"},
    {"pictures", unbessel::bench::run_pictures, "FOLDER  the two pictures of docs/performance.md"},
};

}  // namespace

int main(int argc, char** argv) try {
  for (const Command& command : kCommands) {
    if (argc < 2 || command.name != argv[1]) continue;
    command.run({argv + 2, argv + argc});
    return 0;
  }
  std::fputs("usage: unbessel-bench COMMAND\n", stderr);
  for (const Command& command : kCommands)
    std::fprintf(stderr, "  %-13s %s\n", command.name.data(), command.help);
  return 2;
} catch (const std::exception& error) {
  std::fprintf(stderr, "error: %s\n", error.what());
  return 1;
}
