// The Struve functions H and L, and K = H - Y and M = L - I (DLMF 11.2).
#pragma once

#include "families/cylinder/request.hpp"
#include "families/family.hpp"

namespace unbessel::detail {

enum class Struve { h, l, k, m };

class StruveFamily final : public Family {
 public:
  constexpr explicit StruveFamily(Struve kind) : kind_(kind) {}

  std::optional<Limit> special_value(const Query& query) const override;
  ComplexBall enclose(const Query& query, int64_t bits) const override;
  Limit at_infinite_order(const Inputs& inputs) const override;
  std::optional<Anchor> anchor(const Query& query, bool imaginary_part,
                               int64_t bits) const override;

 private:
  Struve kind_;
};

constexpr bool is_modified_struve(Struve kind) { return kind == Struve::l || kind == Struve::m; }
constexpr bool is_difference(Struve kind) { return kind == Struve::k || kind == Struve::m; }

/// At these orders K is 0, and the others are cylinder functions (DLMF 11.4.3, 11.4.4).
inline bool is_negative_half_integer(const Order& order) {
  return order.is_half_integer() && order.sign() < 0;
}

}  // namespace unbessel::detail
