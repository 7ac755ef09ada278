// The Struve functions on the whole plane, from the two expansions in the sector |ph w| <= pi/4.
#include "families/struve/struve.hpp"

#include "elementary/elementary.hpp"
#include "families/common/monomials.hpp"
#include "families/common/symmetry.hpp"
#include "families/cylinder/values.hpp"
#include "families/struve/expansions.hpp"
#include "methods/methods.hpp"
#include "runtime/call.hpp"

namespace unbessel::detail {
namespace {

// One value at z = i^m w in the upper half-plane. H and L are exp(i pi m (order + 1) / 2) times H
// or L at w, and change places if m is 1 (DLMF 11.2.2, 11.4.16).
class StruveCall {
 public:
  StruveCall(Struve kind, const Order& order, const ExactPoint& z)
      : kind_(kind),
        order_(order),
        z_(z),
        m_(is_steep(z) ? 1 : (z.real.sign() < 0 ? 2 : 0)),
        w_(rotate(z, -m_)),
        problem_(order, w_, is_modified_struve(kind) != (m_ == 1)) {}

  // An estimate. The terms of the expansion fall to about exp(-|w|), unless they end.
  bool may_expand(int64_t bits) const {
    const double size = std::abs(w_.to_double());
    if (order_.is_half_integer()) return size > 2;
    return size > 0.5 * static_cast<double>(bits);
  }

  std::optional<ComplexBall> by_asymptotic(int64_t bits) const {
    std::optional<ComplexBall> value = struve_by_asymptotic(problem_, bits);
    if (!value) return std::nullopt;
    if (!is_difference(kind_))
      return turned(*value + at_w(problem_.modified ? Kind::i : Kind::y, bits), bits);
    if (m_ == 0) return value;
    return turned(*value, bits) + connection(bits);
  }

  ComplexBall by_series(int64_t bits) const {
    const double growth = estimated(struve_series_growth(problem_));
    // The share of that growth which L or H keeps.
    const std::complex<double> direction = w_.to_double() / std::abs(w_.to_double());
    double kept = std::abs(problem_.modified ? direction.real() : direction.imag());
    if (!(kept <= 1) || order_.sign() < 0 || !order_.is_real()) kept = problem_.modified ? 0.5 : 0;
    if (!is_difference(kind_)) {
      const int64_t working = raised(bits, growth * (1 - kept * kept));
      return turned(struve_by_series(problem_, working, bits), bits);
    }
    // An imaginary part of the order can make both functions larger than their difference.
    const double lift = std::min(2.3 * std::abs(order_.estimate().imag()), 4 * growth);
    const int64_t each = raised(bits, growth * std::min(1.5 * kept, 1.0) + lift);
    const ComplexBall first = struve_by_series(problem_, raised(bits, growth + lift), each);
    const Kind other = kind_ == Struve::k ? Kind::y : Kind::i;
    return turned(first, each) - cylinder_value({{other, Form::plain}, order_, z_, {}}, each);
  }

 private:
  static int64_t raised(int64_t bits, double lost) {
    require_bits(static_cast<double>(bits) + lost);
    return bits + to_word(lost) + 2;
  }
  ComplexBall at_w(Kind kind, int64_t bits) const {
    return cylinder_value({{kind, Form::plain}, order_, w_, {}}, bits);
  }
  ComplexBall turned(ComplexBall value, int64_t bits) const {
    if (m_ == 0) return value;
    return rotate(value * turn(order_, m_, bits), m_);
  }

  // What K or M gains beside the turned K or M at w, by DLMF 10.11.2, 10.27.6, 10.27.11
  // and 10.34.1.
  ComplexBall connection(int64_t bits) const {
    if (kind_ == Struve::m) {
      const ComplexBall gain = m_ == 1 ? at_w(Kind::h2, bits) : ldexp(at_w(Kind::i, bits), 1);
      return -(gain * turn(order_, m_, bits));
    }
    if (m_ == 1) return at_w(Kind::k, bits) * turn(order_, -1, bits) / ldexp(pi(bits), -1);
    if (order_.is_half_integer()) return {};
    return rotate(ldexp(at_w(Kind::h2, bits) * sin_cos_pi<ComplexBall>(order_, bits).cosine, 1), 3);
  }

  Struve kind_;
  const Order& order_;
  const ExactPoint& z_;
  int m_;
  ExactPoint w_;
  StruveProblem problem_;
};

// H is Y, L is I at the negated order, and M follows from DLMF 10.27.2.
ComplexBall struve_at_negative_half(Struve kind, const Query& query, int64_t bits) {
  const auto value = [&](Kind of, const Order& order) {
    return cylinder_value({{of, Form::plain}, order, query.z, query.strategy}, bits);
  };
  if (kind == Struve::k) return {};
  if (kind == Struve::h) return value(Kind::y, query.order);
  if (kind == Struve::l) return value(Kind::i, -query.order);
  return value(Kind::k, query.order) *
         (ldexp(sin_cos_pi<Ball>(query.order, bits).sine, 1) / pi(bits));
}

}  // namespace

ComplexBall StruveFamily::enclose(const Query& query, int64_t bits) const {
  bits += 2;
  if (is_negative_half_integer(query.order)) return struve_at_negative_half(kind_, query, bits);
  if (query.z.imag.sign_bit()) {
    const Order order = query.order.conjugate();
    return conj(enclose({order, conj(query.z), nullptr, 0, query.strategy}, bits));
  }
  const Method forced = query.strategy.method;
  if (forced != Method::automatic && forced != Method::series && forced != Method::asymptotic)
    refuse_method(forced, "the Struve functions have only the methods series and asymptotic");
  const StruveCall call(kind_, query.order, query.z);
  if (forced == Method::automatic ? prefers(call.may_expand(bits)) : forced == Method::asymptotic) {
    if (std::optional<ComplexBall> value = call.by_asymptotic(bits)) return std::move(*value);
    if (forced == Method::asymptotic)
      refuse_method(forced, "the argument is too small for this order and precision");
  }
  return call.by_series(bits);
}

// At a whole order n >= 0 and a tiny z, M is -I and then the far smaller L. Every other first term
// has pi in it.
std::optional<Anchor> StruveFamily::anchor(const Query& query, bool imaginary_part,
                                           int64_t bits) const {
  const Order& order = query.order;
  if (kind_ != Struve::m || !order.is_integer() || order.sign() < 0 || order.log2() > 16 ||
      -query.z.log2() < 250) {
    return std::nullopt;
  }
  const PowerSeries series = PowerSeries::of({Kind::i, Form::plain}, order).value();
  LeadingTerms terms = leading_terms_of(series, 0, 0, 2, 0, query.z);
  terms.rest = add(terms.rest, StruveFamily(Struve::l).enclose(query, bits), bits);
  return terms.anchor(query.z, imaginary_part, bits);
}

}  // namespace unbessel::detail
