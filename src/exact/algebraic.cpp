#include "exact/algebraic.hpp"

#include <stdexcept>
#include <string>
#include <utility>

#include "arithmetic/convert.hpp"
#include "runtime/call.hpp"
#include "runtime/error_term.hpp"

namespace unbessel::detail {
namespace {

using Polynomial = RationalPolynomial;
using Integers = std::vector<mpz_class>;

void trim(Polynomial& p) {
  while (!p.empty() && p.back() == 0) p.pop_back();
}

// A positive multiple with coprime integer coefficients.
Integers primitive(const Polynomial& p) {
  mpz_class scale = 1;
  for (const auto& c : p) scale = lcm(scale, c.get_den());
  Integers result;
  mpz_class content = 0;
  for (const auto& c : p) {
    result.emplace_back(c.get_num() * (scale / c.get_den()));
    content = gcd(content, result.back());
  }
  for (auto& c : result) c /= content;
  return result;
}

template <class Coefficients>
Coefficients derivative(const Coefficients& p) {
  Coefficients result;
  for (std::size_t i = 1; i < p.size(); ++i) result.emplace_back(p[i] * i);
  return result;
}

// Returns the quotient and leaves the remainder in `a`.
Polynomial divide_out(Polynomial& a, const Integers& b) {
  Polynomial quotient(a.size());
  while (a.size() >= b.size()) {
    const std::size_t shift = a.size() - b.size();
    quotient[shift] = a.back() / b.back();
    for (std::size_t i = 0; i < b.size(); ++i) a[shift + i] -= quotient[shift] * b[i];
    trim(a);
  }
  trim(quotient);
  return quotient;
}

// It ends with gcd(p, p').
std::vector<Integers> sturm_chain(const Polynomial& p) {
  std::vector<Integers> chain = {primitive(p), primitive(derivative(p))};
  while (true) {
    Polynomial rest(chain[chain.size() - 2].begin(), chain[chain.size() - 2].end());
    divide_out(rest, chain.back());
    if (rest.empty()) return chain;
    for (auto& c : rest) c = -c;
    chain.push_back(primitive(rest));
  }
}

Ball value_at(const Integers& p, const Ball& x) {
  Ball sum;
  for (auto c = p.rbegin(); c != p.rend(); ++c) sum = sum * x + to_ball(*c);
  return sum;
}

int sign_at(const Integers& p, const mpq_class& x) {
  const int64_t length = bit_length(x.get_num()) + bit_length(x.get_den());
  const auto size = static_cast<double>(p.size());
  Call::current().spend(size * multiplication_cost(static_cast<double>(length)));
  if (const int sign = value_at(p, to_ball(x, length + 128)).sign(); sign != 0) return sign;
  Call::current().spend(size * size * multiplication_cost(static_cast<double>(length)) / 2);
  mpz_class sum = 0;
  mpz_class scale = 1;
  for (auto c = p.rbegin(); c != p.rend(); ++c) {
    sum = sum * x.get_num() + *c * scale;
    scale *= x.get_den();
  }
  return sgn(sum);
}

int sign_changes(const std::vector<Integers>& chain, const mpq_class& x) {
  int changes = 0;
  int last = 0;
  for (const auto& p : chain) {
    const int sign = sign_at(p, x);
    changes += static_cast<int>(sign * last < 0);
    if (sign != 0) last = sign;
  }
  return changes;
}

// In the closed interval, for a square-free polynomial.
int count_roots(const std::vector<Integers>& chain, const mpq_class& low, const mpq_class& high) {
  return sign_changes(chain, low) - sign_changes(chain, high) +
         static_cast<int>(sign_at(chain[0], low) == 0);
}

}  // namespace

Algebraic Algebraic::nearest_root(Polynomial polynomial, const mpq_class& guess) {
  trim(polynomial);
  if (polynomial.size() < 2) throw std::invalid_argument("the polynomial is constant");
  int64_t height = 0;
  for (const auto& c : primitive(polynomial)) height = std::max(height, bit_length(c));
  if (height > kMostCoefficientBits) {
    throw LimitExceeded("a coefficient of a polynomial, or a number under sqrt, may have at most " +
                        std::to_string(kMostCoefficientBits) + " bits");
  }
  auto chain = sturm_chain(polynomial);
  if (chain.back().size() > 1) {
    polynomial = divide_out(polynomial, chain.back());
    chain = sturm_chain(polynomial);
  }
  if (sign_at(chain[0], guess) == 0) return {polynomial, guess, guess};

  // The power of two within which the nearest root lies is found first, then the distance itself.
  const auto roots_within = [&](const mpq_class& reach) {
    return count_roots(chain, guess - reach, guess + reach);
  };
  const auto two_to = [](int64_t e) { return to_rational(ldexp(Ball(1), e)); };
  int64_t above = std::max(height, bit_length(guess.get_num())) + 2;  // Cauchy's bound
  if (roots_within(two_to(above)) == 0) {
    throw std::invalid_argument("the polynomial has no real root");
  }
  int64_t below = -1;
  while (roots_within(two_to(below)) > 0) below *= 2;
  while (above - below > 1) {
    const int64_t middle = (above + below) / 2;
    (roots_within(two_to(middle)) > 0 ? above : below) = middle;
  }
  mpq_class near = two_to(below);
  mpq_class far = two_to(above);
  constexpr int kMostHalvings = 256;
  for (int step = 0; roots_within(far) > 1; ++step) {
    if (step == kMostHalvings) {
      throw std::invalid_argument("two roots are about equally near; give a closer value");
    }
    const mpq_class middle = (near + far) / 2;
    (roots_within(middle) > 0 ? far : near) = middle;
  }
  return {polynomial, guess - far, guess + far};
}

Algebraic::Algebraic(const Polynomial& polynomial, mpq_class low, mpq_class high)
    : polynomial_(primitive(polynomial)), low_(std::move(low)), high_(std::move(high)) {
  const auto found = [&](const mpq_class& x) {
    if (low_ <= x && x <= high_ && sign_at(polynomial_, x) == 0) rational_ = x;
    return rational_.has_value();
  };
  if (found(low_) || found(high_) || found(0)) return;
  const int low_sign = sign_at(polynomial_, low_);
  const Integers slope = derivative(polynomial_);
  constexpr int kHalvingsPerRound = 32;
  constexpr int kStartAccuracy = 72;
  for (start_precision_ = 256;; start_precision_ += 2 * kHalvingsPerRound) {
    const mpq_class centre = (low_ + high_) / 2;
    start_ = to_ball(centre, start_precision_);
    start_.widen(error_term<"algebraic.bracket">(to_ball(mpq_class(high_ - centre), 64).upper()));
    if (start_.accuracy() > kStartAccuracy && value_at(slope, start_).accuracy() > 32) break;
    for (int step = 0; step < kHalvingsPerRound; ++step) {
      const mpq_class middle = (low_ + high_) / 2;
      if (found(middle)) return;
      (sign_at(polynomial_, middle) == low_sign ? low_ : high_) = middle;
    }
  }
  // A rational root times the leading coefficient is an integer.
  const mpz_class& leading = polynomial_.back();
  const Ball scaled =
      enclose(bit_length(leading) + std::max<int64_t>(start_.exponent(), 0) + 8) * to_ball(leading);
  found(to_rational(nearest_integer(scaled)) / leading);
}

Ball Algebraic::enclose(int64_t precision) const {
  const Integers slope = derivative(polynomial_);
  Ball root = start_;
  int64_t guard = start_precision_;
  while (root.accuracy() < precision + 2) {
    // Interval Newton: the root lies in m - p(m) / p'(root).
    const int64_t working = std::min(2 * root.accuracy(), precision) + guard;
    root.set_precision(working);
    const Ball middle = root.midpoint();
    Ball next = middle - value_at(polynomial_, middle) / value_at(slope, root);
    if (next.accuracy() > root.accuracy()) {
      root = std::move(next);
    } else {
      guard *= 2;
      require_bits(static_cast<double>(guard));
    }
  }
  return round_to(root, precision);
}

// Fujiwara's bound, without its factor 2.
double Algebraic::log2_largest_root() const {
  const std::size_t degree = polynomial_.size() - 1;
  const double leading = to_ball(polynomial_.back()).log2();
  double largest = -HUGE_VAL;
  for (std::size_t i = 0; i < degree; ++i) {
    largest = std::max(
        largest, (to_ball(polynomial_[i]).log2() - leading) / static_cast<double>(degree - i));
  }
  return largest;
}

Algebraic Algebraic::affine(int sign, const mpq_class& shift) const {
  // Horner's rule on p(sign (x - shift)).
  Polynomial moved;
  for (auto c = polynomial_.rbegin(); c != polynomial_.rend(); ++c) {
    Polynomial next(moved.size() + 1);
    for (std::size_t i = 0; i < moved.size(); ++i) {
      next[i + 1] += sign * moved[i];
      next[i] -= sign * shift * moved[i];
    }
    next[0] += *c;
    moved = std::move(next);
  }
  if (sign > 0) return {moved, low_ + shift, high_ + shift};
  return {moved, shift - high_, shift - low_};
}

}  // namespace unbessel::detail
