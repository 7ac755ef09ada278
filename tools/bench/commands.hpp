// The benchmark's subcommands. Each prints its figures, and throws if a value is wrong.
#pragma once

#include <string>
#include <vector>

namespace unbessel::bench {

using Words = std::vector<std::string>;

void run_cells(const Words& words);
void run_fresh(const Words& words);
void run_airy(const Words& words);
void run_family(const Words& words);
void run_audit(const Words& words);
void run_calibrate(const Words& words);
void run_sequence(const Words& words);
void run_zeros(const Words& words);
void run_cache(const Words& words);
void run_hermite(const Words& words);
void run_order(const Words& words);
void run_complex_order(const Words& words);
void run_plane(const Words& words);
void run_cliffs(const Words& words);
void run_products(const Words& words);
void run_digits(const Words& words);
void run_goeckel(const Words& words);
void run_pictures(const Words& words);

}  // namespace unbessel::bench
