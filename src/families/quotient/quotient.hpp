// Ratios of cylinder functions at neighbouring orders, and logarithmic derivatives.
#pragma once

#include "families/family.hpp"
#include "families/quotient/formula.hpp"

namespace unbessel::detail {

/// For the spherical and the Riccati-Bessel functions, the order of a Query is n + 1/2.
class QuotientFamily final : public Family {
 public:
  constexpr QuotientFamily(Kind kind, QuotientForm quotient) : kind_(kind), quotient_(quotient) {}

  std::optional<Limit> special_value(const Query& query) const override;
  ComplexBall enclose(const Query& query, int64_t bits) const override;
  void check(const Inputs& inputs) const override;
  Order order_of(const Inputs& inputs) const override;
  Limit at_infinite_order(const Inputs& inputs) const override;
  std::optional<Anchor> anchor(const Query& query, bool imaginary_part,
                               int64_t bits) const override;
  void prove_zero_parts(const Query& query, ComplexBall& value, int64_t bits) const override;
  double bits_to_prove_zero(const Query& query) const override;
  Vector<ComplexBall> enclose_sequence(const Query& query, int64_t count,
                                       int64_t bits) const override;

 private:
  bool is_logarithmic() const {
    return quotient_ != QuotientForm::ratio && quotient_ != QuotientForm::complement;
  }
  QuotientFormula formula_at(const Order& order) const {
    return {kind_, quotient_, step_to_smaller(kind_, order)};
  }
  int64_t guard_bits(const Query& query, int64_t bits) const;
  Limit at_zero(const Query& query) const;
  Limit at_infinity(const Query& query) const;

  Kind kind_;
  QuotientForm quotient_;
};

}  // namespace unbessel::detail
