#include "large_order.hpp"

#include <vector>

namespace unbessel::soak {
namespace {

struct Modified {
  Value i;
  Value k;
};

Value exp_pi_i(const Value& a) { return apply(acb_exp_pi_i, a); }

// The sum of (z^2/4)^k / (k! (order + 1)...(order + k)), for |z|^2 below about |order|. At a
// negative order the terms near k = -order are left out; they matter only at far more bits.
Value hypergeometric_sum(const Value& order, const Value& z) {
  const Value quarter_square = ldexp(z * z, -2);
  const double most_terms = std::exp2(std::min(exponent_of(order), 30.0) - 3);
  Value sum = 1;
  Value term = 1;
  for (long k = 1; static_cast<double>(k) < most_terms; ++k) {
    term = term * quarter_square / ((order + k) * k);
    if (exponent_of(term) < -static_cast<double>(z.bits)) return widened(sum, term * 4);
    sum = sum + term;
  }
  return unknown();
}

// DLMF 10.25.2 and 10.27.4. Near the real axis of orders, K's part in I is far below any precision.
Modified by_series(const Value& order, const Value& z) {
  const Value leading = exp(order * log(ldexp(z, -1)) - apply(acb_lgamma, order + 1));
  const Value i = leading * hypergeometric_sum(order, z);
  const Value k = hypergeometric_sum(-order, z) / (leading * order * 2);
  if (exponent_of(order.imag()) <= 0) return {i, k};
  return {i, k - pi(z.bits) * i / (apply(acb_sin_pi, order) * 2)};
}

// Row k holds the coefficients of p^k, p^(k+2), ..., p^(3k) in U_k(p), from DLMF 10.41.9.
const std::vector<std::vector<Value>>& debye_polynomials() {
  constexpr long kRows = 40;
  constexpr long kBits = 2560;
  static const auto rows = [] {
    std::vector<std::vector<Value>> all = {{Value(1, kBits)}};
    for (long k = 0; k + 1 < kRows; ++k) {
      std::vector<Value> next(k + 2);
      for (long m = 0; m <= k; ++m) {
        const long n = k + 2 * m;
        next[m] = next[m] + all[k][m] * (4 * n * (n + 1) + 1) / (8 * (n + 1));
        next[m + 1] = next[m + 1] - all[k][m] * (4 * n * (n + 3) + 5) / (8 * (n + 3));
      }
      all.push_back(next);
    }
    for (auto& row : all) {
      for (Value& coefficient : row) coefficient.bits = 0;  // The caller's precision then rules.
    }
    return all;
  }();
  return rows;
}

// DLMF 10.41.3 and 10.41.4, for a real order > 0 and Re z >= 0.
Modified by_debye(const Value& order, const Value& z) {
  // The root is taken in two factors, so that on the imaginary axis it is the limit from the right.
  const Value turned = times_i(order);
  const Value root = sqrt(z + turned) * sqrt(z - turned);
  const Value square = order * order / (root * root);
  Value sums[2] = {0, 0};  // of the even and of the odd terms
  Value power = 1;
  Value error = 1;
  // One term can be small by chance, so the size of a row comes from its outer coefficients.
  long k = 0;
  for (const std::vector<Value>& row : debye_polynomials()) {
    Value size = row.back();
    acb_mul_2exp_si(size.ball, size.ball,
                    k * std::lround(std::clamp(exponent_of(square) + 2, 2.0, 1e6)));
    size = size * power;
    if (k > 0 && exponent_of(size) > exponent_of(error)) break;
    error = size;
    if (exponent_of(error) < -static_cast<double>(z.bits)) break;
    Value polynomial = 0;
    for (auto c = row.rbegin(); c != row.rend(); ++c) polynomial = polynomial * square + *c;
    sums[k % 2] = sums[k % 2] + polynomial * power;
    power = power / root;
    ++k;
  }
  if (exponent_of(error) > -24) return {unknown(), unknown()};
  error = error * 256;
  const Value growth = exp(root + order * log(z / (order + root)));
  const Value factor = 1 / sqrt(pi(z.bits) * root * 2);
  const Value i = widened(sums[0] + sums[1], error) * factor * growth;
  const Value k_over_pi = widened(sums[0] - sums[1], error) * factor / growth;
  // Past the turning points z = +-i order, I has a second exponential, as in DLMF 10.40.5.
  const int side = sign_of_midpoint(z.imag());
  const bool is_past = arf_cmpabs(arb_midref(z.imag()), arb_midref(order.real())) > 0;
  return {is_past ? i + times_i(exp_pi_i(order * side)) * side * k_over_pi : i,
          k_over_pi * pi(z.bits)};
}

// For Re order >= 0 and Re z >= 0.
Modified modified(const Value& order, const Value& z) {
  if (2 * exponent_of(z) < exponent_of(order)) return by_series(order, z);
  if (acb_is_real(order.ball) != 0) return by_debye(order, z);
  return {unknown(), unknown()};
}

// For Re order >= 0 and any z, by DLMF 10.34.1 and 10.34.2.
Modified continued(const Value& order, const Value& z) {
  if (sign_of_midpoint(z.real()) >= 0) return modified(order, z);
  const long side = sign_of_midpoint(z.imag()) < 0 ? -1 : 1;
  const Modified right = modified(order, -z);
  const Value turn = exp_pi_i(order * side);
  return {turn * right.i, right.k / turn - times_i(pi(z.bits)) * side * right.i};
}

}  // namespace

Value at_large_order(std::string_view kind, const Value& order, const Value& z) {
  const bool is_negative = sign_of_midpoint(order.real()) < 0;
  const Value nu = is_negative ? -order : order;
  const Value sine = is_negative ? apply(acb_sin_pi, nu) : 0;
  const bool is_real =
      acb_is_real(nu.ball) != 0 && acb_is_real(z.ball) != 0 && sign_of_midpoint(z.real()) > 0;
  const auto tidy = [&](Value value) {
    if (is_real) arb_zero(value.imag());
    return value;
  };
  if (kind == "i" || kind == "k") {
    const Modified pair = continued(nu, z);
    return tidy(kind == "k" ? pair.k : pair.i + sine * pair.k * 2 / pi(z.bits));  // DLMF 10.27.2
  }
  // DLMF 10.27.6 and 10.27.8 give J, and the Hankel function that decays on this side of the axis.
  const long side = sign_of_midpoint(z.imag()) < 0 ? -1 : 1;
  const Modified pair = modified(nu, times_i(side > 0 ? -z : z));
  const Value turn = exp_pi_i(ldexp(nu * side, -1));
  const Value hankel = times_i(pair.k * (-2 * side) / (turn * pi(z.bits)));
  const Value j = tidy(turn * pair.i);
  const Value y = tidy(times_i(j - hankel) * side);
  const long sign = kind == "h1" ? 1 : -1;
  if (kind[0] == 'h' && !is_real) {
    const Value value = sign == side ? hankel : j * 2 - hankel;
    return is_negative ? value * exp_pi_i(nu * sign) : value;  // DLMF 10.4.6
  }
  const Value cosine = is_negative ? apply(acb_cos_pi, nu) : 1;
  const Value first = cosine * j - sine * y;  // DLMF 10.4.7 and 10.4.8
  const Value second = sine * j + cosine * y;
  if (kind[0] == 'h') return first + times_i(second) * sign;
  return kind == "j" ? first : second;
}

Value leading_scaled_logarithm(bool is_k, const Value& order, const Value& x) {
  const Value root = sqrt(order * order + x * x);
  const Value growth = order * order / (root + x) - order * apply(acb_asinh, order / x);
  const Value circle = pi(x.bits);
  return widened(is_k ? ldexp(log(circle / (root * 2)), -1) - growth
                      : growth - ldexp(log(circle * root * 2), -1),
                 1 / root);
}

}  // namespace unbessel::soak
