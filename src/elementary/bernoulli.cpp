// |B(2k)| = 2 (2k)! zeta(2k) / (2 pi)^(2k) (DLMF 25.6.2). By von Staudt and Clausen its denominator
// is the product of the primes p with p - 1 dividing 2k, so a narrow ball gives it exactly.
#include "elementary/bernoulli.hpp"

#include <cmath>
#include <mutex>
#include <numbers>
#include <stdexcept>

#include "arithmetic/convert.hpp"
#include "elementary/elementary.hpp"
#include "runtime/call.hpp"
#include "runtime/error_term.hpp"
#include "runtime/shared.hpp"

namespace unbessel::detail {
namespace {

bool is_prime(int64_t n) {
  for (int64_t d = 2; d * d <= n; ++d) {
    if (n % d == 0) return false;
  }
  return true;
}

Ball bernoulli_denominator(int64_t k) {
  Ball product(1);
  for (int64_t d = 1; d <= 2 * k; ++d) {
    if (2 * k % d == 0 && is_prime(d + 1)) product = product * Ball(d + 1);
  }
  return product;
}

// From the top down, so that each power j^-2k follows from the last by a one-word product.
std::vector<Ball> compute(int64_t count, int64_t bits) {
  constexpr int64_t kDenominatorBits = 1024;  // far above those of any count within reach
  const auto terms = static_cast<double>(count);
  // The powers j^-2k, for j up to about count / 8, have the length of the largest numerator.
  const double length = 2 * terms * std::log2(2 * terms);
  Call::current().spend(stirling_table_cost(terms),
                        terms * (static_cast<double>(bits) + length / 8) / 8);
  const FullAccuracy accuracy;
  mpz_class factorial;
  mpz_fac_ui(factorial.get_mpz_t(), 2 * count);
  const int64_t precision = bit_length(factorial) + kDenominatorBits;
  const Ball four_pi_squared = pow(ldexp(pi(precision), 1), 2);
  Ball scale = ldexp(to_ball(factorial), 1) / pow(four_pi_squared, count);
  std::vector<Ball> powers;
  std::vector<Ball> result(count);
  for (int64_t k = count; k > 0; --k) {
    Call::current().checkpoint();
    const Ball denominator = bernoulli_denominator(k);
    const int64_t needed = std::max<int64_t>(scale.exponent() + denominator.exponent(), 0) + 4;
    const int64_t kept = std::max<int64_t>(scale.exponent(), 0) + kDenominatorBits / 2;
    // With this many terms, the tail of zeta is below 2^-needed.
    const int64_t last =
        to_word(std::exp2(static_cast<double>(needed) / static_cast<double>(2 * k - 1)) + 1);
    powers.resize(std::min<int64_t>(std::ssize(powers), last + 8));
    for (int64_t j = std::ssize(powers) + 1; j <= last; ++j) {
      powers.push_back(Ball(1) / pow(Ball(j, kept), 2 * k));
    }
    const Ball zeta = zeta_from_powers(std::span(powers).first(last), 2 * k, needed + 32);

    const Ball rough = multiply(scale, zeta, needed + 32) * denominator;
    const Ball numerator = nearest_integer(rough);
    UNBESSEL_REQUIRE((rough - numerator).upper() < Bound(0.5));
    result[k - 1] =
        divide(numerator, denominator * Ball((k % 2 == 0 ? -2 : 2) * k * (2 * k - 1)), bits);

    scale = divide(multiply(scale, four_pi_squared, kept), Ball(2 * k * (2 * k - 1)), kept);
    for (int64_t j = 1; j <= std::ssize(powers); ++j) {
      powers[j - 1] = multiply(powers[j - 1], Ball(j * j), kept);
    }
  }
  return result;
}

}  // namespace

// The terms after j = last add up to less than last^(1 - s).
Ball zeta_from_powers(std::span<const Ball> powers, int64_t s, int64_t bits) {
  UNBESSEL_REQUIRE(s >= 2 && !powers.empty());
  std::vector<Multiple> multiples;
  multiples.reserve(powers.size());
  for (const Ball& power : powers) multiples.push_back({&power, 1});
  const Bound last(static_cast<double>(powers.size()));
  return combine(multiples, 1, -bits, bits)
      .widen(error_term<"bernoulli.zeta_tail">(pow(Bound(1) / last, s - 1)));
}

std::shared_ptr<const std::vector<Ball>> stirling_coefficients(int64_t count, int64_t bits) {
  using Table = std::shared_ptr<const std::vector<Ball>>;
  static Lazy<Table> kept;
  Table* const shared = &kept.get();
  std::shared_lock lock(shared_state_mutex());
  if (const Table& known = *shared) {
    if (std::ssize(*known) >= count && known->front().precision() >= bits) return known;
    count = std::max<int64_t>(count, std::ssize(*known) * 8 / 9);
    bits = std::max(bits, known->front().precision() * 8 / 9);
  }
  lock.unlock();
  // With an eighth to spare, so that a slowly rising precision does not recompute each time.
  Table made = std::make_shared<const std::vector<Ball>>(
      compute(count + count / 8 + 8, bits + bits / 8 + 64));
  // A table of gigabytes serves one rare call, and would then stay for the life of the process.
  constexpr double kMostKeptBytes = 0x1p28;
  if (static_cast<double>(count) * static_cast<double>(bits) / 8 > kMostKeptBytes) return made;
  Table replaced = made;  // the old table is freed after the lock is released
  const std::lock_guard exclusive(shared_state_mutex());
  shared->swap(replaced);
  return made;
}

double stirling_table_cost(double count) {
  const double length = 2 * count * std::log2(2 * count);
  return count * (count * length / 400 + 3 * multiplication_cost(length));
}

}  // namespace unbessel::detail
