// The numbered steps are those of the derivation in docs/bounds/sums.md, under "Short sums".
#include "sums/short_sum.hpp"

#include "runtime/call.hpp"
#include "runtime/error_term.hpp"

namespace unbessel::detail {
namespace {

// A number of at most this size, over 2^scale_of(size), is a fraction; and one of that size is
// above 1 / 4.1.
[[gnu::always_inline]] inline int64_t scale_of(double size) {
  return static_cast<int64_t>(std::bit_cast<uint64_t>(size * 1.01) >> 52) - 1021;
}

// The weights of a harmonic sum stay below 2^kWeightBits, for up to kMostShortTerms terms.
constexpr int kWeightBits = 5;

// A real or complex fraction, with room for the most limbs and one more.
template <int kParts>
struct Stored {
  // For "= {}" GCC emits a string instruction, whose start-up cost a twentieth of a short call.
  [[gnu::always_inline]] Stored() {
#pragma GCC unroll 32
    for (Limb& limb : limbs) limb = 0;
  }

  Limb* end(int part = 0) { return limbs + (part + 1) * kPartStride; }
  const Limb* end(int part = 0) const { return limbs + (part + 1) * kPartStride; }

  // a / 2^scale, cut to `count` limbs.
  void load(const Ball& a, int part, int64_t scale, int64_t count) {
    Limb* to = end(part) - count;
    for (int64_t i = 0; i < count; ++i) to[i] = a.word_at(scale - 64 * (count - i));
    if (a.negative()) negate_limbs(to, count);
  }
  void load(const Ball& a, int64_t scale, int64_t count) { load(a, 0, scale, count); }
  void load(const ComplexBall& a, int64_t scale, int64_t count) {
    load(a.real, 0, scale, count);
    load(a.imag, 1, scale, count);
  }

  // The fraction times 2^scale.
  Ball ball(int part, int64_t count, int64_t scale, Bound radius) const {
    Limb size[kShortLimbs + 1] = {};
    copy_limbs(size, end(part) - count, count);
    const bool negative = (size[count - 1] >> 63) != 0;
    if (negative) negate_limbs(size, count);
    size[count] = shift_up(size, size, count, static_cast<int>(scale & 63));
    return {size, count + 1, (scale >> 6) - count, negative, radius, kExact};
  }

  Limb limbs[kParts * kPartStride];
};

template <int kParts>
double modulus(double real, double imag) {
  return kParts == 1 ? std::abs(real) : std::sqrt(real * real + imag * imag);
}

// What is lost in each step that works on a given number of limbs.
struct Losses {
  double product;  // by rounding, relative to |p z| A
  double sum;      // by rounding, relative to the new A
  double z;        // the absolute error of z
  double u;        // that of u, or of u z if u is in p
};

struct Divisor {
  double size;   // |q|
  double drift;  // the relative error of q that comes from the parameter
};

struct Factor {
  double size;  // at least |p z|
  double slip;  // the absolute error of p z that comes from z and the parameter
};

// The size of D is `grown` over 2^shrunk, so that no step waits for the scale of the last.
struct Denominator {
  // Returns the shift that makes D a fraction again after it has been multiplied by the divisor.
  [[gnu::always_inline]] int64_t grow(double divisor) {
    grown *= divisor;
    const int64_t shrink = scale_of(grown) - shrunk;
    shrunk += shrink;
    size = grown * power_of_two(-shrunk);
    if (std::abs(shrunk) > 800) [[unlikely]] {
      grown = size;
      shrunk = 0;
    }
    return shrink;
  }

  double size;
  double grown = size;
  int64_t shrunk = 0;
};

// The bounds A of |M| and E of its error, on the scale of D, over 2^lift.
struct Majorants {
  // Step 4. The scale of D has just changed by the factor `scale`, which left it at `d_size`.
  [[gnu::always_inline]] void advance(Factor factor, double drift, const Losses& losses,
                                      double d_size, double scale) {
    const double growth = factor.size * scale;
    const double next = d_size * unit + size * growth;
    const double ratio_error = drift * factor.size + factor.slip;
    error = error_term<"short_sum.earlier_error">(error * growth) +
            (size * (ratio_error * scale) + losses.sum * next);
    size = next;
  }

  // Keeps the doubles in range. One step moves them by less than 2^240 either way.
  [[gnu::always_inline]] bool rescale() {
    if (lift == 0 && size < 0x1p400) [[likely]] {
      return true;
    }
    if (!(size < 0x1p700)) return false;
    const int64_t move = std::max(scale_of(size) - 200, -lift);
    size *= power_of_two(-move);
    error *= power_of_two(-move);
    lift += move;
    unit = power_of_two(-std::min<int64_t>(lift, 900));
    return true;
  }

  double size = 0.25;
  double error = 0;
  int64_t lift = 0;
  double unit = 1;  // at least 2^-lift
};

// Each step is D <- q D and M <- D + p z M. D stays a fraction near 1; M is a fraction times 2^gap.
template <class Number>
class ShortSum {
  static constexpr int kParts = kIsComplex<Number> ? 2 : 1;

 public:
  // If u is in p, `product` is u z.
  ShortSum(const TermRatio& ratio, Parameter where, const Number* u, const Number& z,
           const Number& product, int64_t limbs, int64_t count)
      : ratio_(ratio),
        limbs_(limbs),
        u_in_p_(u != nullptr && where == Parameter::in_p),
        u_in_q_(u != nullptr && where != Parameter::in_p),
        times_k_(where == Parameter::times_k_in_q),
        p_varies_(u_in_p_ || ratio.p.constant != 1 || ratio.p.linear != 0 || ratio.p.square != 0 ||
                  ratio.rotate),
        z_is_real_(is_real(z) && (!u_in_p_ || is_real(*u))),
        u_is_real_(!u_in_q_ || is_real(*u)),
        z_size_(z.upper().to_double()),
        z_scale_(scale_of(z_size_)),
        z_radius_(z.radius().to_double()) {
    UNBESSEL_REQUIRE(ratio.split != Split::harmonic || (!p_varies_ && u == nullptr));
    z_.load(z, z_scale_, limbs);
    if (u != nullptr) {
      rough_u_ = u->to_double();
      u_size_ = modulus<kParts>(rough_u_.real(), rough_u_.imag());
    }
    if (u_in_p_) {
      u_.load(product, z_scale_ + 64, limbs + 1);
      if (ratio.rotate) minus_u_.load(-product, z_scale_ + 64, limbs + 1);
      u_radius_ = product.radius().to_double();
    } else if (u_in_q_) {
      u_scale_ = std::max<int64_t>(scale_of(u->upper().to_double()), 1);
      u_.load(*u, u_scale_, limbs);
      u_radius_ = u->radius().to_double();
    }
    constexpr Limb kQuarter = Limb{1} << 62;
    d_[0].end()[-1] = kQuarter;
    m_[ratio.split == Split::parity ? (count - 1) & 1 : 0].end()[-1] = kQuarter;
  }

  // Takes in the ratios of the terms from `high` down to `low` + 1, on n limbs.
  bool steps(int64_t n, int64_t high, int64_t low) {
    if (kParts == 1 && !p_varies_ && !u_in_q_ && ratio_.split == Split::none)
      return steps<true>(n, high, low);
    return steps<false>(n, high, low);
  }

  Sums<Number> result(int64_t precision) const {
    // Step 5. The doubles are right to a relative 2^-38 a step, and the drift is below 2^-24 a
    // step.
    const double margin = error_factor<"short_sum.second_order">(1.01);
    const Bound error = ldexp(Bound(margin * majorants_.error), majorants_.lift);
    const Number d = number(d_[0], 0, {});
    Sums<Number> sums = {number(m_[0], gap_, error), {}};
    if (ratio_.split == Split::none) return {divide(sums.first, d, precision), {}};
    const Number inverse = divide(Number(Ball(1)), d, precision + 4);
    sums.first = multiply(sums.first, inverse, precision);
    if (ratio_.split == Split::parity) {
      sums.second = multiply(number(m_[1], gap_, error), inverse, precision);
    } else {
      // Step 6: minus the derivative of M / D.
      const Bound slope_error = error_term<"short_sum.harmonic_slope">(ldexp(error, kWeightBits));
      const Number slope = number(m_[1], gap_ + kWeightBits, slope_error);
      sums.second = (sums.first * number(d_[1], kWeightBits, {}) - slope) * inverse;
    }
    return sums;
  }

 private:
  Number number(const Stored<kParts>& a, int64_t scale, Bound radius) const {
    if constexpr (kIsComplex<Number>) {
      return {a.ball(0, limbs_, scale, radius), a.ball(1, limbs_, scale, radius)};
    } else {
      return a.ball(0, limbs_, scale, radius);
    }
  }

  // The scales of a run of steps are found first, which keeps their doubles in registers.
  template <bool kPlain>
  bool steps(int64_t n, int64_t high, int64_t low) {
    constexpr int64_t kRun = 32;
    const ShortSteps& work = ShortSteps::of(n);
    ShortStep room[kRun];
    while (high > low) {
      const std::span<ShortStep> run(room, std::min(high - low, kRun));
      if (!find_scales<kPlain>(n, high, run)) return false;
      if constexpr (kPlain) {
        work.whole_steps(m_[0].end(), d_[0].end(), z_.end(), run);
        high -= std::ssize(run);
      } else {
        for (const ShortStep& step : run) {
          u_in_q_ ? divide_by_long(work, high, step) : divide_by_word(work, high, step);
          add_term(work, high--, step);
        }
      }
    }
    return true;
  }

  // Steps 2 and 3.
  [[gnu::always_inline]] Losses losses_on(int64_t n) const {
    const double unit = power_of_two(-64 * n);
    const double rounding = kParts == 1 ? unit : 3 * unit;
    return {
        .product =
            error_term<"short_sum.product_rounding">(36 * static_cast<double>(n + 2) * rounding),
        .sum = error_term<"short_sum.sum_rounding">(9 * rounding),
        .z = error_term<"short_sum.z_radius">(z_radius_) +
             error_term<"short_sum.z_cut">(12 * unit * z_size_),
        .u = u_in_p_ ? error_term<"short_sum.u_radius_in_p">(u_radius_)
                     : error_term<"short_sum.u_radius_in_q">(u_radius_) +
                           error_term<"short_sum.u_cut_in_q">(2 * unit * power_of_two(u_scale_))};
  }

  // Of q + u or q + k u. It is absent if the two cancel too far, or if u is too wide.
  [[gnu::always_inline]] std::optional<Divisor> long_divisor(int64_t q, int64_t k,
                                                             const Losses& losses) const {
    const auto times = static_cast<double>(times_k_ ? k : 1);
    const double size =
        modulus<kParts>(static_cast<double>(q) + times * rough_u_.real(), times * rough_u_.imag());
    const double drift = error_factor<"short_sum.multiple_of_u">(times) * losses.u / size;
    if (!(size > 0x1p-12 * times * u_size_ && drift < 0x1p-24)) return std::nullopt;
    return Divisor{size, drift};
  }

  // Of p z or (p + u) z. Its size is kept at least that of z, on whose scale it is formed.
  [[gnu::always_inline]] Factor varying_factor(int64_t k, const Losses& losses) const {
    const auto p = static_cast<double>(ratio_.p(k));
    const double slip =
        losses.z * error_factor<"short_sum.multiple_of_z">(std::abs(p)) + (u_in_p_ ? losses.u : 0);
    // The last summand covers the rounding of u and of p to doubles.
    const double multiple =
        u_in_p_ ? modulus<kParts>(p + rough_u_.real(), rough_u_.imag()) + 0x1p-45 * (u_size_ + 1)
                : std::abs(p);
    return {std::max(z_size_ * multiple + error_term<"short_sum.slip_in_size">(slip), z_size_),
            slip};
  }

  // Step 1, for the terms from k down. It also moves the bounds along.
  template <bool kPlain>
  bool find_scales(int64_t n, int64_t k, std::span<ShortStep> run) {
    const Losses losses = losses_on(n);
    Denominator d = {d_size_};
    Majorants m = majorants_;
    int64_t gap = gap_;
    for (ShortStep& step : run) {
      step.word = ratio_.q(k);
      UNBESSEL_ASSERT(step.word != 0 || u_in_q_);
      double divisor = std::abs(static_cast<double>(step.word));
      double drift = losses.product;
      if (!kPlain && u_in_q_) {
        const std::optional<Divisor> found = long_divisor(step.word, k, losses);
        if (!found) return false;
        divisor = found->size;
        drift += found->drift;
        step.divisor_scale = scale_of(divisor);
      }
      step.shrink = d.grow(divisor);

      Factor factor = {z_size_, losses.z};
      step.factor_scale = z_scale_;
      if (!kPlain && p_varies_) {
        factor = varying_factor(k, losses);
        step.factor_scale = scale_of(factor.size);
      }
      m.advance(factor, drift, losses, d.size, power_of_two(-step.shrink));
      step.gap = scale_of(m.size) + m.lift;
      if (!m.rescale()) return false;
      step.shift = step.gap + step.shrink - std::exchange(gap, step.gap) - step.factor_scale;
      --k;
    }
    d_size_ = d.size;
    majorants_ = m;
    gap_ = gap;
    return true;
  }

  static void scale_by(const ShortSteps& work, Stored<kParts>& a, const Stored<kParts>& b,
                       bool b_is_real, int64_t shift) {
    if (kParts == 2 && !b_is_real) return work.scale_complex(a.end(), b.end(), shift);
    for (int part = 0; part < kParts; ++part) work.scale(a.end(part), b.end(), shift);
  }

  // For a harmonic sum, d_[1] and m_[1] are the derivatives when q becomes q + eps r.
  void divide_by_word(const ShortSteps& work, int64_t k, const ShortStep& step) {
    const int64_t q = step.word;
    const int64_t shrink = step.shrink;
    if (ratio_.split == Split::harmonic) {
      UNBESSEL_ASSERT(std::abs(static_cast<double>(ratio_.r(k)) / q) * k < 2.01);
      work.affine(factor_.end(), d_[0].end(), ratio_.r(k), offset_.end(), shrink + kWeightBits);
      work.affine(d_[1].end(), d_[1].end(), q, offset_.end(), shrink);
      work.add(d_[1].end(), factor_.end(), 0);
    }
    work.affine(d_[0].end(), d_[0].end(), q, offset_.end(), shrink);
  }

  void divide_by_long(const ShortSteps& work, int64_t k, const ShortStep& step) {
    const int64_t q = step.word;
    const int64_t shift = step.shrink - step.divisor_scale;
    offset_.end()[-1] = static_cast<Limb>(q >> u_scale_);
    offset_.end()[-2] = static_cast<Limb>(q) << (64 - u_scale_);
    for (int part = 0; part < (u_is_real_ ? 1 : kParts); ++part) {
      work.affine(factor_.end(part), u_.end(part), times_k_ ? k : 1, offset_.end(part),
                  step.divisor_scale - u_scale_);
    }
    if (u_is_real_) return work.scale(d_[0].end(), factor_.end(), shift);
    work.scale_complex(d_[0].end(), factor_.end(), shift);
  }

  void add_term(const ShortSteps& work, int64_t k, const ShortStep& step) {
    if (p_varies_) {
      const bool flips = ratio_.rotate && (k & 1) == 0;
      const Stored<kParts>& offset = u_in_p_ && !flips ? u_ : minus_u_;
      for (int part = 0; part < kParts; ++part) {
        work.affine(factor_.end(part), z_.end(part), flips ? -ratio_.p(k) : ratio_.p(k),
                    offset.end(part), step.factor_scale - z_scale_);
      }
    }
    for (int lane = 0; lane < (ratio_.split == Split::none ? 1 : 2); ++lane) {
      scale_by(work, m_[lane], p_varies_ ? factor_ : z_, z_is_real_, step.shift);
      if (ratio_.split == Split::parity && lane == (k & 1)) continue;
      const Stored<kParts>& d = d_[ratio_.split == Split::harmonic ? lane : 0];
      for (int part = 0; part < (u_is_real_ ? 1 : kParts); ++part)
        work.add(m_[lane].end(part), d.end(part), step.gap);
    }
  }

  const TermRatio ratio_;
  const int64_t limbs_;
  const bool u_in_p_;
  const bool u_in_q_;
  const bool times_k_;
  const bool p_varies_;
  const bool z_is_real_;
  const bool u_is_real_;
  const double z_size_;
  const int64_t z_scale_;
  const double z_radius_;
  int64_t u_scale_ = 0;
  double u_size_ = 0;
  double u_radius_ = 0;
  std::complex<double> rough_u_;
  Stored<kParts> z_;
  Stored<kParts> u_;        // or u z, if it is in p
  Stored<kParts> minus_u_;  // zero unless that is needed
  Stored<kParts> offset_;   // zero unless u is in q
  Stored<kParts> factor_;
  Stored<kParts> d_[2];
  Stored<kParts> m_[2];
  int64_t gap_ = 0;
  double d_size_ = 0.25;
  Majorants majorants_;
};

}  // namespace

template <class Number>
std::optional<Sums<Number>> sum_short(const TermRatio& ratio, Parameter where, const Number* u,
                                      const Number& z, const TermSizes& sizes) {
  const int64_t limbs = (sizes.precision() + kShortSumLoss + 63) >> 6;
  const auto is_moderate = [](const Number& a, int64_t least, int64_t most) {
    const int64_t size = a.upper().exponent();
    return far_exponent(a) == nullptr && least < size && size < most && a.exponent() >= size - 2 &&
           a.radius().exponent() < size - 30;
  };
  if (limbs > kShortLimbs || sizes.count() > kMostShortTerms || !is_moderate(z, -150, 150) ||
      is_falsified())
    return std::nullopt;
  if (u != nullptr &&
      !(where == Parameter::in_p ? is_moderate(*u, -150, 60) : is_moderate(*u, -12, 24)))
    return std::nullopt;
  // The smaller parts of two complex numbers can give their product a far exponent.
  const Number product =
      u != nullptr && where == Parameter::in_p ? multiply(z, *u, 64 * limbs + 64) : Number();
  if (far_exponent(product) != nullptr) return std::nullopt;
  ShortSum<Number> sum(ratio, where, u, z, product, limbs, sizes.count());
  for (int64_t n = 1, high = sizes.count() - 1; high > 0; ++n) {
    // A step needs the bits from the largest term that it touches down to the unit.
    const int64_t most = sizes.unit() + 64 * n - kShortSumLoss;
    int64_t low = n == limbs ? 0 : high;
    while (low > 0 && std::max(sizes.exponent(low), sizes.exponent(low - 1)) <= most) --low;
    if (low < high && !sum.steps(n, std::exchange(high, low), low)) return std::nullopt;
  }
  Call::current().terms += sizes.count();
  return sum.result(sizes.precision());
}

template std::optional<Sums<Ball>> sum_short(const TermRatio&, Parameter, const Ball*, const Ball&,
                                             const TermSizes&);
template std::optional<Sums<ComplexBall>> sum_short(const TermRatio&, Parameter, const ComplexBall*,
                                                    const ComplexBall&, const TermSizes&);

}  // namespace unbessel::detail
