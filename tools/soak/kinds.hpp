// The kinds of cases. A draw makes one case, or a few that belong together.
#pragma once

#include <span>
#include <vector>

#include "case.hpp"

namespace unbessel::soak {

using Draw = std::vector<Case>;

Draw draw_ordinary(Sampler& sampler);
Draw draw_edges(Sampler& sampler);
Draw draw_precisions(Sampler& sampler);
Draw draw_boundaries(Sampler& sampler);
Draw draw_airy(Sampler& sampler);
Draw draw_plane(Sampler& sampler);
Draw draw_relatives(Sampler& sampler);
/// The case, moved to both sides of a rounding boundary. Empty if none is found nearby.
Draw beside_boundary(Sampler& sampler, Case item);
/// The rare part of the precisions that lies at 100,000 bits and more.
Draw draw_long(Sampler& sampler);

struct Kind {
  const char* name;
  Draw (*draw)(Sampler&);
  double weight;  ///< its share of the draws, among the kinds that were chosen
  bool is_falsified = false;
};

/// The kinds that this build has.
std::span<const Kind> kinds();

template <class T, std::size_t kCount>
T one_of(Sampler& sampler, const T (&choices)[kCount]) {
  return choices[sampler.integer(0, kCount - 1)];
}

/// As Sampler::any, but with fewer derivatives in the order and complex inputs, which cost the
/// most.
Sample frugal_sample(Sampler& sampler, std::int64_t most_bits, double largest);

/// A whole number at or beside 2^31, 2^32, 2^52, 2^53, 2^56 or 2^60 to 2^64, or a small multiple.
mpz_class word_edge(Sampler& sampler);

/// Sets a whole, half-integer or fractional order at a word edge, as far as the function has such
/// orders. It may be negative or complex.
void put_order_on_edge(Sampler& sampler, Sample& sample);

/// Sometimes forces a method, or repeats the call until the cache is warm.
void vary_method(Sampler& sampler, Case& item);

bool is_spherical(Function function);
bool is_logarithm(Function function);
/// Whether the function takes only real inputs, and an argument above 0.
bool is_real_only(Function function);

}  // namespace unbessel::soak
