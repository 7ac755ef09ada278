#include "exact/fingerprint.hpp"

#include <algorithm>

#include "arithmetic/convert.hpp"

namespace unbessel::detail {
namespace {

// For odd integers, whose lowest limb is not zero.
bool has_same_limbs(const Ball& kept, const mpz_class& integer) {
  const Limb* limbs = mpz_limbs_read(integer.get_mpz_t());
  return std::equal(kept.limbs(), kept.limbs() + kept.size(), limbs,
                    limbs + mpz_size(integer.get_mpz_t()));
}

}  // namespace

Fingerprint::Fingerprint(const Exact& number)
    : source_(number.source_), is_dyadic_(number.is_dyadic()), sign_bit_(number.sign_bit()) {
  if (is_dyadic_) {
    numerator_ = number.near();
  } else if (const auto* factors = std::get_if<Factored>(&number.source_->value)) {
    numerator_ = to_ball(factors->value.get_num());
    denominator_ = to_ball(factors->value.get_den());
    twos_ = factors->twos;
    fives_ = factors->fives;
  }
}

bool Fingerprint::is_of_source(const Exact& number) const {
  if (is_dyadic_ || sign_bit_ != number.sign_bit()) return false;
  // The weak pointer keeps its control block, so no later number can have the same one.
  if (!source_.owner_before(number.source_) && !number.source_.owner_before(source_)) return true;
  const auto* factors = std::get_if<Factored>(&number.source_->value);
  return factors != nullptr && factors->twos == twos_ && factors->fives == fives_ &&
         has_same_limbs(numerator_, factors->value.get_num()) &&
         has_same_limbs(denominator_, factors->value.get_den());
}

}  // namespace unbessel::detail
