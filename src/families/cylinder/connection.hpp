// Every function on the whole plane as a combination of the pair that the methods give, by the
// continuation and connection formulas (DLMF 10.4, 10.11, 10.27, 10.34, 10.47).
#pragma once

#include "families/cylinder/request.hpp"
#include "methods/problem.hpp"
#include "sums/terms.hpp"

namespace unbessel::detail {

/// z, or its conjugate, is i^quarters w. On and very near the axes w is then about real, so that
/// each part of the result comes from real functions, and is exactly zero if it should be.
struct Placement {
  /// With `bits` = 0, only a point exactly on an axis counts as near it.
  Placement(const Request& request, int64_t bits)
      : Placement(request, bits, request.order.is_real()) {}
  /// In terms of I and K, on the axes too.
  static Placement by_modified(const Request& request) { return {request, 0, false}; }

  bool conjugated;  ///< the order too, and H1 and H2 have changed places
  Kind kind;
  int quarters = 0;
  bool modified = true;
  bool near_axis = false;  ///< but not on it
  ExactPoint w;

 private:
  Placement(const Request& request, int64_t bits, bool may_be_ordinary);
};

/// The function is first * J or I + second * Y or K, at w and `order`.
struct Connection {
  /// Without `keeps_negative`, the order that results has a real part >= 0.
  Connection(const Placement& place, Form form, const Order& given, bool keeps_negative,
             int64_t bits);
  /// The same function with I at the negative of this one's order. It needs a modified placement of
  /// Y, K, H1 or H2.
  Connection opposite(const Placement& place, Form form, int64_t bits) const;

  Order order;
  ComplexBall first;
  ComplexBall second;

 private:
  Connection(Order at, bool negated) : order(std::move(at)), negated_(negated) {}
  void set_factors(const Placement& place, Form form, int64_t bits);

  bool negated_;  // whether the function is wanted at -order
};

/// For every order in a disc about the given one, the plain function is at most
/// first |I| + second |K|, with I and K at w and in the same disc about `order`.
struct FactorBounds {
  /// For a placement by I and K, and a radius of at most 1/4.
  FactorBounds(const Placement& place, const Order& given, int64_t log2_radius);

  Order order;
  Ball first;
  Ball second;
};

/// The factors of a plain function at any order, and their derivatives in the order.
Jet<Sums<ComplexBall>> factors_along_order(const Placement& place, const Order& order,
                                           int64_t bits);

/// Applies the factors that do not depend on the order: exponentials, and sqrt(pi / (2w)).
Pair weighted(Solution solution, const Placement& place, Form form, int64_t bits);

/// The function's value, from a weighted pair.
ComplexBall connect(const Placement& place, const Connection& connection, const ComplexBall& first,
                    const ComplexBall& second);

}  // namespace unbessel::detail
