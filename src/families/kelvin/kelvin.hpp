// The Kelvin functions and their derivatives, at a real order and x >= 0 (DLMF 10.61).
#pragma once

#include "families/common/monomials.hpp"
#include "families/family.hpp"

namespace unbessel::detail {

enum class Kelvin { ber, bei, ker, kei };

class KelvinFamily final : public Family {
 public:
  constexpr KelvinFamily(Kelvin kind, int64_t derivative)
      : is_first_kind_(kind == Kelvin::ber || kind == Kelvin::bei),
        is_imaginary_part_(kind == Kelvin::bei || kind == Kelvin::kei),
        derivative_(derivative) {}

  std::optional<Limit> special_value(const Query& query) const override;
  ComplexBall enclose(const Query& query, int64_t bits) const override;
  void check(const Inputs& inputs) const override;
  Limit at_infinite_order(const Inputs& inputs) const override;
  std::optional<Anchor> anchor(const Query& query, bool imaginary_part,
                               int64_t bits) const override;

 private:
  /// The series of ber + i bei or ker + i kei. Absent unless x is tiny and the order even.
  std::optional<LeadingTerms> terms_at_tiny_x(const Query& query, int64_t bits) const;
  Limit first_kind_at_zero(const Query& query) const;
  Limit second_kind_at_zero(const Query& query) const;

  bool is_first_kind_;
  bool is_imaginary_part_;
  int64_t derivative_;
};

}  // namespace unbessel::detail
