// The Airy functions Ai and Bi on the whole plane, their derivatives and scaled forms, and their
// real zeros (DLMF 9.2, 9.9).
#pragma once

#include "families/family.hpp"

namespace unbessel::detail {

enum class Airy { ai, bi };

/// With zeta = (2/3) z sqrt(z), a scaled Ai is multiplied by exp(zeta), and Bi by exp(-|Re zeta|).
enum class AiryScale { plain, scaled };

class AiryFamily final : public Family {
 public:
  constexpr AiryFamily(Airy kind, int64_t derivative, AiryScale scale = AiryScale::plain)
      : kind_(kind), derivative_(derivative), scale_(scale) {}

  std::optional<Limit> special_value(const Query& query) const override;
  ComplexBall enclose(const Query& query, int64_t bits) const override;

 private:
  Airy kind_;
  int64_t derivative_;
  AiryScale scale_;
};

class AiryZeroFamily final : public Family {
 public:
  constexpr AiryZeroFamily(Airy kind, int64_t derivative)
      : kind_(kind), is_prime_(derivative != 0) {}

  std::optional<Limit> special_value(const Query& /*query*/) const override { return std::nullopt; }
  ComplexBall enclose(const Query& query, int64_t bits) const override;

 private:
  Airy kind_;
  bool is_prime_;
};

}  // namespace unbessel::detail
