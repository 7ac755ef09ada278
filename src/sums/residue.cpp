#include "sums/residue.hpp"

#include "arithmetic/convert.hpp"
#include "runtime/call.hpp"

namespace unbessel::detail {

Residue Algebra::adjoin(std::vector<Ball> relation, Exact root, Ball scale) {
  Residue generator;
  generator.algebra = this;
  generator.coefficients.resize(dimension_);
  generator.coefficients.emplace_back(1);
  const std::size_t degree = relation.size();
  generators_.push_back({std::move(relation), std::move(root), std::move(scale), dimension_});
  dimension_ *= degree;
  return generator;
}

Quotient Algebra::real_number(const Exact& value) {
  if (value.is_dyadic()) return {Ball(value.near()).set_precision(kExact), Ball(1)};
  if (const auto ratio = value.rational(HUGE_VAL)) {
    return {to_ball(ratio->get_num()), to_ball(ratio->get_den())};
  }
  // With a the leading coefficient, a x is a root of a monic integer polynomial.
  const std::vector<mpz_class> polynomial = value.algebraic().value().polynomial();
  const Ball leading = to_ball(polynomial.back());
  std::vector<Ball> relation;
  for (std::size_t i = 0; i + 1 < polynomial.size(); ++i) {
    relation.push_back(-to_ball(polynomial[i]) * pow(leading, polynomial.size() - 2 - i));
  }
  return {adjoin(std::move(relation), value, leading), leading};
}

Algebra::Algebra(const std::vector<ExactPoint>& numbers) {
  Residue unit;
  for (const ExactPoint& number : numbers) {
    Quotient sum = real_number(number.real);
    if (!number.imag.is_zero()) {
      if (unit.algebra == nullptr) unit = adjoin({Ball(-1), Ball()}, Exact(), Ball());
      const Quotient imag = real_number(number.imag);
      sum = {add(multiply(sum.numerator, imag.denominator, kExact),
                 multiply(multiply(imag.numerator, unit, kExact), sum.denominator, kExact), kExact),
             sum.denominator * imag.denominator};
    }
    numbers_.push_back(std::move(sum));
  }
}

Residue add(const Residue& a, const Residue& b, int64_t precision) {
  if (a.coefficients.size() < b.coefficients.size()) return add(b, a, precision);
  Residue sum = a;
  for (std::size_t i = 0; i < b.coefficients.size(); ++i) {
    sum.coefficients[i] = add(a.coefficients[i], b.coefficients[i], precision);
  }
  return sum;
}

Residue multiply(const Residue& a, const Residue& b, int64_t precision) {
  if (a.coefficients.size() < b.coefficients.size()) return multiply(b, a, precision);
  if (b.coefficients.empty()) return {};
  Residue product;
  product.algebra = a.algebra;
  if (b.coefficients.size() == 1) {
    for (const Ball& c : a.coefficients) {
      product.coefficients.push_back(multiply(c, b.coefficients[0], precision));
    }
    return product;
  }

  // The unreduced product has degrees up to 2 (degree - 1) in each generator.
  const auto& generators = a.algebra->generators_;
  const auto spread = [&](std::size_t index) {
    std::size_t result = 0;
    std::size_t stride = 1;
    for (const auto& generator : generators) {
      result += index / generator.stride % generator.relation.size() * stride;
      stride *= 2 * generator.relation.size() - 1;
    }
    return result;
  };
  const std::size_t room = 2 * spread(a.algebra->dimension_ - 1) + 1;
  const double bits =
      64 * static_cast<double>(a.coefficients.back().size() + b.coefficients.back().size());
  Call::current().admit(static_cast<double>(a.coefficients.size() * b.coefficients.size()) *
                            multiplication_cost(bits / 2),
                        static_cast<double>(room) * (sizeof(Ball) + bits / 8));
  std::vector<Ball> wide(room);
  const auto accumulate = [&](std::size_t at, const Ball& x, const Ball& y) {
    if (x.is_zero() || y.is_zero()) return;
    wide[at] = add(wide[at], multiply(x, y, precision), precision);
  };
  for (std::size_t i = 0; i < a.coefficients.size(); ++i) {
    Call::current().checkpoint();
    for (std::size_t j = 0; j < b.coefficients.size(); ++j) {
      accumulate(spread(i) + spread(j), a.coefficients[i], b.coefficients[j]);
    }
  }
  std::size_t stride = 1;
  for (const auto& generator : generators) {
    const std::size_t degree = generator.relation.size();
    for (std::size_t at = wide.size(); at-- > 0;) {
      if (at / stride % (2 * degree - 1) < degree) continue;
      const Ball top = std::exchange(wide[at], Ball());
      for (std::size_t i = 0; i < degree; ++i) {
        accumulate(at - (degree - i) * stride, top, generator.relation[i]);
      }
    }
    stride *= 2 * degree - 1;
  }
  for (std::size_t i = 0; i < a.algebra->dimension_; ++i) {
    product.coefficients.push_back(std::move(wide[spread(i)]));
  }
  while (product.coefficients.size() > 1 && product.coefficients.back().is_zero()) {
    product.coefficients.pop_back();
  }
  return product;
}

ComplexBall value_of(const Residue& a, int64_t precision) {
  std::vector<ComplexBall> values(a.coefficients.begin(), a.coefficients.end());
  // Horner's rule in one generator after another.
  for (std::size_t g = 0; values.size() > 1; ++g) {
    const auto& generator = a.algebra->generators_[g];
    const ComplexBall root = generator.scale.is_zero()
                                 ? ComplexBall(Ball(), Ball(1))
                                 : generator.root.enclose(precision) * generator.scale;
    const std::size_t degree = generator.relation.size();
    std::vector<ComplexBall> folded((values.size() + degree - 1) / degree);
    for (std::size_t i = values.size(); i-- > 0;) {
      folded[i / degree] = add(multiply(folded[i / degree], root, precision), values[i], precision);
    }
    values = std::move(folded);
  }
  return values.empty() ? ComplexBall() : round_to(values[0], precision);
}

}  // namespace unbessel::detail
