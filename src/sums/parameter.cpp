// Rectangular splitting in two variables. With S(k) the sum from term k on over t(k), a block of
// n terms is Q S(low) = R + P S(low + n), where P, Q and R are integer combinations of z^j u^i.
#include <array>
#include <cstdlib>

#include "runtime/call.hpp"
#include "sums/rectangular.hpp"
#include "sums/short_sum.hpp"

namespace unbessel::detail {
namespace {

constexpr int kLongestBlock = 7;

// A polynomial in u.
struct Factors {
  std::array<int64_t, kLongestBlock + 1> of{1};
  int degree = 0;

  Factors times(int64_t constant, int64_t linear) const {
    Factors result = *this;
    result.degree += static_cast<int>(linear != 0);
    for (int i = result.degree; i > 0; --i) result.of[i] = of[i] * constant + of[i - 1] * linear;
    result.of[0] = of[0] * constant;
    return result;
  }
};

// z^j u^i, each made when first needed.
template <class Number>
class Monomials {
 public:
  Monomials(const Number& z, const Number& u, int64_t precision)
      : z_(z), u_(u), precision_(precision) {
    values_.reserve(kSide * (kSide + 1) / 2 + kSide);
    known_[0] = &one_;
    known_[1] = &u;
    known_[kSide] = &z;
  }
  const Number& at(int j, int i) {
    const Number*& slot = known_[j * kSide + i];
    if (slot == nullptr) {
      values_.push_back(i > 0 ? multiply(at(j, i - 1), u_, precision_)
                              : multiply(at(j - 1, 0), z_, precision_));
      slot = &values_.back();
    }
    return *slot;
  }

 private:
  static constexpr int kSide = kLongestBlock + 1;
  const Number one_ = Ball(1);
  const Number& z_;
  const Number& u_;
  int64_t precision_;
  Vector<Number> values_;  // never grows past its reserve, so pointers into it hold
  std::array<const Number*, kSide * kSide> known_{};
};

// Longer blocks need more monomials and more scalar work for each term. Set by the groups
// real-low and real-mid.
int longest_block(int64_t count, int64_t bits) {
  if (count < 14) return 2;
  if (count < 40) return 3;
  if (count < 200 || bits < 2000) return 4;
  return count < 1000 ? 5 : kLongestBlock;
}

}  // namespace

template <class Number>
Sums<Number> sum_with_parameter(const TermRatio& ratio, Parameter where, const Number& u,
                                const Number& z, const TermSizes& sizes) {
  UNBESSEL_REQUIRE(ratio.split != Split::harmonic && ratio.fits(sizes.count()));
  if (auto sums = sum_short(ratio, where, &u, z, sizes)) return std::move(*sums);
  const int64_t count = sizes.count();
  const int sums = ratio.split == Split::parity ? 2 : 1;
  const bool in_p = where == Parameter::in_p;
  const auto u_in_q = [&](int64_t k) { return in_p ? 0 : (where == Parameter::in_q ? 1 : k); };
  const auto longest = static_cast<int>(std::clamp<int64_t>(
      estimated_bits(longest_block(count, sizes.precision())), 1, kLongestBlock));
  Call& call = Call::current();
  const auto bits = static_cast<double>(sizes.precision());
  call.admit(rectangular_cost(static_cast<double>(count), bits, true),
             longest * (longest + 3) * bits / (kIsComplex<Number> ? 8 : 16));
  call.terms += count;

  Monomials<Number> monomials(z, u, sizes.precision() + 8);
  Sums<Number> sum;
  Number* const parts[] = {&sum.first, &sum.second};
  *parts[(count - 1) & (sums - 1)] = Ball(1, sizes.precision());
  // A complex product and quotient widen a rectangle by up to one bit. Over many blocks the errors
  // are therefore carried apart, as discs.
  constexpr int64_t kFewTerms = 40;
  const auto is_moderate = [](const Number& a) {
    return far_exponent(a) == nullptr && std::abs(a.exponent()) < (1 << 24);
  };
  const bool has_discs =
      kIsComplex<Number> && prefers(count > kFewTerms) && is_moderate(z) && is_moderate(u);
  Bound discs[2];
  Combination<Number> row;
  std::array<Factors, kLongestBlock + 1> earlier;  // p(low + 1) ... p(low + j)
  std::array<Factors, kLongestBlock + 1> later;    // q(low + j + 1) ... q(high)
  for (int64_t high = count - 1; high > 0;) {
    call.checkpoint();
    int length = 0;
    int64_t largest = sizes.exponent(high) + std::max(sum.first.exponent(), sum.second.exponent());
    for (double size = 1; length < longest && length < high; ++length) {
      const int64_t k = high - length;
      size *= static_cast<double>(
          std::max(std::abs(ratio.p(k)) + int64_t{in_p}, std::abs(ratio.q(k)) + u_in_q(k)));
      if (size > 0x1.8p62 && length > 0) break;
      largest = std::max(largest, sizes.exponent(k - 1));
    }
    const int64_t low = high - length;
    later[length] = {};
    for (int j = 0; j < length; ++j) {
      const int64_t k = low + j + 1;
      const int64_t sign = ratio.rotate && (k & 1) == 0 ? -1 : 1;
      earlier[j + 1] = earlier[j].times(sign * ratio.p(k), in_p ? sign : 0);
      later[length - j - 1] = later[length - j].times(ratio.q(high - j), u_in_q(high - j));
    }
    // Adds z^j earlier[j] later[j], of which one is a constant.
    const auto add_term = [&](int j) {
      const Factors& polynomial = in_p ? earlier[j] : later[j];
      const int64_t constant = (in_p ? later[j] : earlier[j]).of[0];
      for (int i = 0; i <= polynomial.degree; ++i) {
        if (polynomial.of[i] != 0) row.add(monomials.at(j, i), polynomial.of[i] * constant);
      }
    };

    const int64_t precision = std::max<int64_t>(largest - sizes.unit(), 16) +
                              (kIsComplex<Number> && !has_discs ? low / length : 0);
    row.clear();
    add_term(in_p ? length : 0);
    const Number polynomial = row.sum(1, precision);  // P if u is in p, else Q
    for (int i = 0; i < sums; ++i) {
      const Number rest =
          multiply(*parts[i], in_p ? polynomial : monomials.at(length, 0), precision);
      row.clear();
      row.add(rest, in_p ? 1 : earlier[length].of[0]);
      for (int j = static_cast<int>(low + i) & (sums - 1); j < length; j += sums) add_term(j);
      *parts[i] = in_p ? row.sum(later[0].of[0], precision)
                       : divide(row.sum(1, precision), polynomial, precision);
      if (!has_discs) continue;
      const Bound growth = in_p ? polynomial.upper() / Ball(later[0].of[0]).lower()
                                : monomials.at(length, 0).upper() *
                                      Ball(earlier[length].of[0]).upper() / polynomial.lower();
      discs[i] = discs[i] * growth + parts[i]->take_radius();
    }
    high = low;
  }
  for (int i = 0; i < sums; ++i) parts[i]->widen(discs[i]);
  return sum;
}

template Sums<Ball> sum_with_parameter(const TermRatio&, Parameter, const Ball&, const Ball&,
                                       const TermSizes&);
template Sums<ComplexBall> sum_with_parameter(const TermRatio&, Parameter, const ComplexBall&,
                                              const ComplexBall&, const TermSizes&);

}  // namespace unbessel::detail
