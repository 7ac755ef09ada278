// Fits of K and of the Hankel function in both the order and the argument, for x >= 1.
#pragma once

#include <map>

#include "table_text.hpp"
#include "values.hpp"

namespace unbessel::generator {

/// The function over the first term of Hankel's expansion (DLMF 10.17.5, 10.40.2) is
/// 1 + (mu^2 - 1/4) F/x. This is F for K, its real part for J, and its imaginary part for Y.
inline Number hankel_excess(Kind kind, const Number& mu_squared, const Number& x) {
  const Number mu = sqrt(mu_squared);
  Number excess;
  if (kind == Kind::k) {
    excess = bessel(kind, mu, x) * Number::of(mpfr_exp, x) * sqrt(2 * x / pi()) - 1;
  } else {
    const Number phase = x - (2 * mu + 1) * pi() / 4;
    const Number cosine = Number::of(mpfr_cos, phase) * sqrt(pi() * x / 2);
    const Number sine = Number::of(mpfr_sin, phase) * sqrt(pi() * x / 2);
    const Number j = bessel(Kind::j, mu, x);
    const Number y = bessel(Kind::y, mu, x);
    excess = kind == Kind::j ? j * cosine + y * sine - 1 : y * cosine - j * sine;
  }
  return excess * x / (mu_squared - 0.25);
}

inline constexpr int kHankelRegions = 4;
inline constexpr int kHankelOrderTerms = 8;
inline constexpr int kHankelTerms = 24;

/// For each power of mu^2, a polynomial in the u that is 1 at x = 2^region. At the other end, which
/// is twice that x or infinity, u is -1.
inline Polynomial hankel_fit(Kind kind, int region) {
  const double start = 1 << region;
  const auto along = [&](const Number& mu_squared) -> RealFunction {
    return [=](const Number& u) {
      const Number x = region + 1 < kHankelRegions ? 4 * start / (u + 3) : 2 * start / (u + 1);
      return hankel_excess(kind, mu_squared, x);
    };
  };
  std::map<double, Polynomial> at_node;
  std::vector<Polynomial> across(kHankelTerms);
  for (int k = 0; k < kHankelTerms; ++k) {
    const auto coefficient = [&](const Number& mu_squared) {
      Polynomial& known = at_node[mu_squared.to_double()];
      if (known.empty()) known = fit(along(mu_squared), -1, 1, kHankelTerms);
      return known[k];
    };
    across[k] = fit(coefficient, 0, 0.25, kHankelOrderTerms);
  }
  // Order 0 has the largest errors. The kernel also takes the derivative, which magnifies them.
  const auto power = [&](int m) {
    return tabulate(kHankelTerms, [&](int k) { return across[k][m]; });
  };
  check_fit(power(0), along(0), -1, 1, 0x1p-60 * start);
  return joined(kHankelOrderTerms, power);
}

inline TableText hankel_tables() {
  TableText table;
  table.comment("By the octave of x, then the power of mu^2, then the power of u.");
  table.integer("kHankelRegions", kHankelRegions);
  for (const auto& [kind, name] :
       {std::pair{Kind::k, "kHankelK"}, {Kind::j, "kHankelReal"}, {Kind::y, "kHankelImaginary"}}) {
    table.array(name, {kHankelRegions, kHankelOrderTerms},
                joined(kHankelRegions, std::bind_front(hankel_fit, kind)));
  }
  return table;
}

}  // namespace unbessel::generator
