#include "families/cylinder/connection.hpp"

#include "elementary/elementary.hpp"
#include "methods/reflection.hpp"
#include "runtime/call.hpp"
#include "runtime/error_term.hpp"

namespace unbessel::detail {
namespace {

bool is_modified(Kind kind) { return kind == Kind::i || kind == Kind::k; }

// Whether a part is so small beside the other that three Taylor terms span it.
bool is_negligible(const Exact& small, const Exact& large, const Order& order, int64_t bits) {
  if (small.is_zero() || large.is_zero()) return small.is_zero();
  const int64_t scale =
      std::min<int64_t>(large.near().lower().exponent() - to_word(std::ceil(order.log2())), 0);
  return bits > 0 && small.near().upper().exponent() < scale - bits / 2 - 32;
}

// The factors at an order mu, or with `differentiated` their derivatives in mu. They hold at any
// order, but may cancel at a negative one.
class Factors {
 public:
  Factors(const Placement& place, Form form, const Order& order, int64_t bits,
          bool differentiated = false)
      : place_(place),
        spherical_(form == Form::spherical),
        differentiated_(differentiated),
        order_(order),
        bits_(bits) {}

  // exp(i pi mu q / 2). A spherical function's factor exp(-i pi quarters / 4) makes it a power of
  // i.
  ComplexBall t(int64_t q) const {
    if (differentiated_) return rotate(turn(order_, q, bits_), 1) * ldexp(pi(bits_) * Ball(q), -1);
    if (!spherical_) return q == 0 ? ComplexBall(Ball(1)) : turn(order_, q, bits_);
    const int64_t twice = 2 * modulo_four(order_.whole()) + order_.fraction().sign();
    return rotate(Ball(1), (twice * q - place_.quarters) / 2);
  }

  // From J and Y at w. `shift` is 2 or -2 if H1 or H2 is wanted at -mu (DLMF 10.4.6), and else 0.
  Sums<ComplexBall> from_ordinary(Kind kind, int64_t shift) const {
    if (kind == Kind::i) return {t(1), {}};  // 10.27.6
    if (kind == Kind::k) {                   // 10.27.8, with H2 = J - iY
      const ComplexBall factor = -(t(-1) * ldexp(pi(bits_), -1));
      return {rotate(factor, 1), factor};
    }
    const int64_t m = place_.quarters;
    if (kind == Kind::j) return {t(m), {}};  // 10.11.1
    const ComplexBall back = t(shift - m);
    if (m == 0) {
      if (kind == Kind::y) return {{}, back};
      return {back, rotate(back, kind == Kind::h1 ? 1 : 3)};  // 10.4.3
    }
    if (kind == Kind::h1) return {-back, rotate(back, 1)};  // 10.11.5
    const ComplexBall twice_cosine = ldexp(shift == 0 ? cosine() : t(shift) * cosine(), 1);
    if (kind == Kind::y) return {rotate(twice_cosine, 1), back};  // 10.11.2
    return {t(shift + 2) + twice_cosine, rotate(back, 3)};        // 10.11.1 and 10.11.2 in 10.4.3
  }

  Sums<ComplexBall> direct() const {
    return place_.modified ? from_modified(place_.kind, false) : from_ordinary(place_.kind, 0);
  }

  // From I and K at w. If `negated`, Y, H1 or H2 is wanted at -mu (DLMF 10.4.6).
  Sums<ComplexBall> from_modified(Kind kind, bool negated) const {
    const int64_t m = place_.quarters;
    if (kind == Kind::j || kind == Kind::i) return {t(m), {}};  // 10.27.6 and 10.34.1
    if (kind == Kind::k) {                                      // 10.34.2
      return {m == 0 ? ComplexBall() : rotate(t(0), 3) * pi(bits_), t(-m)};
    }
    const Ball half_pi = ldexp(pi(bits_), -1);
    const int64_t sign = negated ? -1 : 1;
    if (kind == Kind::h1) return {{}, rotate(t(-sign), 3) / half_pi};  // 10.27.8
    if (kind == Kind::h2) {                                            // 2J - H1, by 10.4.4
      return {ldexp(t(sign), 1), rotate(t(sign - 2), 1) / half_pi};
    }
    // Y is (H1 - H2) / 2i by 10.4.4, which gives 10.27.11.
    const ComplexBall back = t(-1);
    const ComplexBall second = -(back / half_pi);
    const ComplexBall forth =
        negated ? back : (order_.is_real() && !spherical_ ? conj(back) : t(1));
    return {rotate(forth, 1), negated ? second * cosine() : second};
  }

 private:
  ComplexBall cosine() const {
    const auto circle = sin_cos_pi<ComplexBall>(order_, bits_);
    return differentiated_ ? -(circle.sine * pi(bits_)) : circle.cosine;
  }

  const Placement& place_;
  bool spherical_;
  bool differentiated_;
  const Order& order_;
  int64_t bits_;
};

Sums<ComplexBall> factors_of(const Placement& place, Form form, const Order& order, bool negated,
                             int64_t bits) {
  const Factors factors(place, form, order, bits);
  const Kind kind = place.kind;
  if (!negated || kind == Kind::k) return factors.direct();
  if (place.modified && kind != Kind::j && kind != Kind::i)
    return factors.from_modified(kind, true);
  if (kind == Kind::h1 || kind == Kind::h2)
    return factors.from_ordinary(kind, kind == Kind::h1 ? 2 : -2);

  // J and I turn with the order -mu, and are reflected at w. Y is reflected at z.
  const Reflection reflection(place.modified, order, bits);
  if (kind != Kind::y) {
    const ComplexBall back = factors.t(-place.quarters);
    return {back * reflection.of_first.first, back * reflection.of_first.second};
  }
  const auto& [of_j, of_y] = reflection.of_second;
  const Sums<ComplexBall> y = factors.from_ordinary(Kind::y, 0);
  return {of_j * factors.t(place.quarters) + of_y * y.first, of_y * y.second};
}

// exp(real Re w + i imag Im w), for the scaled forms.
struct Exponent {
  int real;
  int imag;
};

ComplexBall ordinary_scale(const Placement& place, int64_t bits) {
  const ExactPoint& w = place.w;
  const ExactPoint turned = {-w.imag, w.real};  // i w
  if (place.kind == Kind::k) return exp_of_parts(turned, 1, 1, bits);
  if (place.kind != Kind::h1 && place.kind != Kind::h2)
    return exp_of_parts({abs(w.imag), {}}, -1, 0, bits);
  const int sign = (place.kind == Kind::h2) == (place.quarters == 0) ? 1 : -1;
  return exp_of_parts(turned, sign, sign, bits);
}

Exponent modified_scale(const Placement& place) {
  if (place.kind == Kind::h1 || (place.kind == Kind::k && place.quarters == 0)) return {1, 1};
  return {-1, place.kind == Kind::h2 || place.kind == Kind::k ? -1 : 0};
}

}  // namespace

Placement::Placement(const Request& request, int64_t bits, bool may_be_ordinary)
    : conjugated(request.z.imag.sign_bit()), kind(request.shape.kind) {
  const Exact& x = request.z.real;
  const Exact y = abs(request.z.imag);
  if (conjugated && request.shape.is_hankel()) kind = kind == Kind::h1 ? Kind::h2 : Kind::h1;

  const bool by_real_axis = may_be_ordinary && is_negligible(y, x, request.order, bits);
  const bool by_imaginary_axis = may_be_ordinary && is_negligible(x, y, request.order, bits);
  near_axis = (by_real_axis && !y.is_zero()) || (by_imaginary_axis && !x.is_zero());
  modified = is_modified(kind) ? !by_imaginary_axis : !by_real_axis;
  if (modified == is_modified(kind)) {
    quarters = x.sign() < 0 ? 2 : 0;
    w = quarters == 0 ? ExactPoint{x, y} : ExactPoint{-x, -y};
  } else {
    quarters = 1;
    w = {y, -x};
  }
}

Connection::Connection(const Placement& place, Form form, const Order& given, bool keeps_negative,
                       int64_t bits)
    : order(place.conjugated ? given.conjugate() : given) {
  const bool is_first_kind = place.kind == Kind::j || place.kind == Kind::i;
  negated_ = order.sign() < 0 && !(keeps_negative && is_first_kind);
  if (negated_) order = -order;
  set_factors(place, form, bits);
}

Connection Connection::opposite(const Placement& place, Form form, int64_t bits) const {
  UNBESSEL_REQUIRE(place.modified && place.kind != Kind::j && place.kind != Kind::i);
  Connection result(-order, !negated_);
  result.set_factors(place, form, bits);
  return result;
}

void Connection::set_factors(const Placement& place, Form form, int64_t bits) {
  constexpr int64_t kManyBits = 10000;
  if (bits > kManyBits) Call::current().afford(elementary_cost(static_cast<double>(bits)));
  Sums<ComplexBall> factors = factors_of(place, form, order, negated_, bits);
  first = std::move(factors.first);
  second = std::move(factors.second);
}

// Each factor here is a constant times exp(i pi mu q / 2), with |q| <= 3.
FactorBounds::FactorBounds(const Placement& place, const Order& given, int64_t log2_radius)
    : order(place.conjugated ? given.conjugate() : given) {
  constexpr int64_t kBits = 32;
  UNBESSEL_REQUIRE(place.modified && log2_radius <= -2);
  Sums<ComplexBall> factors = factors_of(place, Form::plain, order, false, kBits);
  if (place.kind == Kind::h2 || (place.kind == Kind::k && place.quarters != 0)) {
    // The two terms cancel in at most one of the two formulas, which has the larger multiple of K.
    Sums<ComplexBall> other = factors_of(place, Form::plain, -order, true, kBits);
    if (prefers((other.second / factors.second).upper() < Bound(0.5))) {
      factors = std::move(other);
      order = -order;
    }
  }
  const Ball drift =
      error_factor<"connection.drift_of_factors">(exp(ldexp(Ball(5), log2_radius), kBits));
  first = (abs(factors.first.real) + abs(factors.first.imag)) * drift;
  second = (abs(factors.second.real) + abs(factors.second.imag)) * drift;
}

Jet<Sums<ComplexBall>> factors_along_order(const Placement& place, const Order& order,
                                           int64_t bits) {
  return {Factors(place, Form::plain, order, bits).direct(),
          Factors(place, Form::plain, order, bits, true).direct()};
}

Pair weighted(Solution solution, const Placement& place, Form form, int64_t bits) {
  if (form == Form::scaled && place.modified) {
    const auto [real, imag] = modified_scale(place);
    return solution.take_times_exp(place.w, real, imag, bits);
  }
  Pair pair = solution.take(place.w, bits);
  if (form != Form::scaled && form != Form::spherical) return pair;
  // The second is the factor of DLMF 10.47.3 to 10.47.9.
  const ComplexBall factor =
      form == Form::scaled
          ? ordinary_scale(place, bits)
          : sqrt(ComplexBall(ldexp(pi(bits), -1)) / place.w.enclose<ComplexBall>(bits));
  return {pair.first * factor, pair.second * factor};
}

ComplexBall connect(const Placement& place, const Connection& connection, const ComplexBall& first,
                    const ComplexBall& second) {
  ComplexBall value = connection.second.is_zero() ? connection.first * first
                      : connection.first.is_zero()
                          ? connection.second * second
                          : connection.first * first + connection.second * second;
  if (place.conjugated) value.imag.negate();
  return value;
}

}  // namespace unbessel::detail
