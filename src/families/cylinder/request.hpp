// A cylinder function and the point at which it is wanted.
#pragma once

#include <unbessel/options.hpp>

#include "exact/order.hpp"
#include "methods/problem.hpp"

namespace unbessel::detail {

enum class Kind { j, y, i, k, h1, h2 };
enum class Form { plain, spherical, scaled, logarithm, order_derivative, zero };

struct Shape {
  Kind kind;
  Form form;
  /// In the argument. For a zero, 1 means a zero of the derivative.
  int64_t derivative = 0;

  bool is_modified() const { return kind == Kind::i || kind == Kind::k; }
  bool is_first_kind() const { return kind == Kind::j || kind == Kind::i; }
  bool is_hankel() const { return kind == Kind::h1 || kind == Kind::h2; }
  Shape with(Kind other) const { return {other, form, derivative}; }
  Shape with(Form other) const { return {kind, other, derivative}; }
};

/// A function at a finite order. For a spherical function the order is n + 1/2.
struct Request {
  Shape shape;
  const Order& order;
  const ExactPoint& z;
  Strategy strategy;

  /// Another value that this one is made from.
  Request with(Shape other) const { return {other, order, z, strategy}; }
  Request with(Shape other, const Order& at_order) const { return {other, at_order, z, strategy}; }
};

}  // namespace unbessel::detail
