// The families that are built on the spherical functions: the Riccati-Bessel functions, the scaled
// spherical functions, and the zeros. In a Query their order is n + 1/2.
#pragma once

#include "families/cylinder/request.hpp"
#include "families/family.hpp"

namespace unbessel::detail {

/// What the three have in common.
class SphericalFamily : public Family {
 public:
  void check(const Inputs& inputs) const override;
  Order order_of(const Inputs& inputs) const override;

 protected:
  constexpr SphericalFamily(Kind kind, int64_t derivative)
      : shape_{kind, Form::spherical, derivative} {}
  constexpr SphericalFamily(const SphericalFamily&) = default;
  ~SphericalFamily() = default;

  /// The spherical function itself, without a derivative.
  Request spherical(const Query& query) const {
    return {{shape_.kind, Form::spherical}, query.order, query.z, query.strategy};
  }

  Shape shape_;
};

/// z times a spherical function, or the first derivative of that.
class RiccatiFamily final : public SphericalFamily {
 public:
  constexpr RiccatiFamily(Kind kind, int64_t derivative) : SphericalFamily(kind, derivative) {}

  std::optional<Limit> special_value(const Query& query) const override;
  ComplexBall enclose(const Query& query, int64_t bits) const override;
  Limit at_infinite_order(const Inputs& inputs) const override;
  std::optional<Anchor> anchor(const Query& query, bool imaginary_part,
                               int64_t bits) const override;
  void prove_zero_parts(const Query& query, ComplexBall& value, int64_t bits) const override;
  double bits_to_prove_zero(const Query& query) const override;
  Vector<ComplexBall> enclose_sequence(const Query& query, int64_t count,
                                       int64_t bits) const override;
};

/// A spherical function times the factor of the scaled cylinder function of its kind.
class ScaledSphericalFamily final : public SphericalFamily {
 public:
  constexpr explicit ScaledSphericalFamily(Kind kind) : SphericalFamily(kind, 0) {}

  std::optional<Limit> special_value(const Query& query) const override;
  ComplexBall enclose(const Query& query, int64_t bits) const override;
  Limit at_infinite_order(const Inputs& inputs) const override;
  std::optional<Anchor> anchor(const Query& query, bool imaginary_part,
                               int64_t bits) const override;
  void prove_zero_parts(const Query& query, ComplexBall& value, int64_t bits) const override;
  double bits_to_prove_zero(const Query& query) const override;
  Vector<ComplexBall> enclose_sequence(const Query& query, int64_t count,
                                       int64_t bits) const override;
};

/// The zeros of j and y, or of their derivatives (DLMF 10.58).
class SphericalZeroFamily final : public SphericalFamily {
 public:
  constexpr SphericalZeroFamily(Kind kind, int64_t derivative)
      : SphericalFamily(kind, derivative) {}

  std::optional<Limit> special_value(const Query& query) const override;
  ComplexBall enclose(const Query& query, int64_t bits) const override;
  void check(const Inputs& inputs) const override;
  Limit at_infinite_order(const Inputs& inputs) const override;
};

}  // namespace unbessel::detail
