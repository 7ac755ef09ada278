#include "rounding/loop.hpp"

#include <algorithm>
#include <stdexcept>

#include "elementary/elementary.hpp"
#include "families/special_values.hpp"
#include "families/values.hpp"
#include "families/vanishing.hpp"
#include "runtime/call.hpp"

namespace unbessel::detail {
namespace {

// The first try fails for about one call in a thousand. Set by the group real-low.
constexpr int64_t kGuardBits = 16;
// Orders in one run of the recurrence, which bounds its memory and its loss.
constexpr std::size_t kLongestRun = 2048;

// A second attempt has this many bits more than the first one lacked.
constexpr double kRetryBits = 32;
// Guard bits for the further roundings of a decimal result, and for each derivative of a sequence.
constexpr int64_t kDecimalGuardBits = 4;
constexpr int64_t kDerivativeGuardBits = 4;
constexpr int64_t kMostGuardedDerivatives = 16;

// These say when to give up. They can cause a refusal, but no wrong digit.
// The attempts that are made before the precision is compared with what the inputs explain.
constexpr int kFreeAttempts = 4;
// Cancellation may take this many bits for each bit of the inputs and of the result.
constexpr double kBitsPerInputBit = 16;
// The size of the order and the argument counts as so many bits of input at most.
constexpr double kMostBitsForSize = 1e5;
constexpr double kMostBitsForProof = 1e7;
// An input with an extreme exponent can cancel this many bits for each unit of that exponent.
constexpr double kBitsPerExponent = 3;
// The bits that are still tried beyond all that.
constexpr double kLastResortBits = 0x1p16;

// Above this precision, a value that may lie beyond the target's exponents is first found with
// kScoutingBits.
constexpr int64_t kScoutedPrecision = 1000;
constexpr int64_t kScoutingBits = 64;

[[noreturn]] void refuse_complex() { throw std::domain_error("the value is not real"); }

void round_special(const Limit& limit, bool inputs_are_real, Targets& targets) {
  const ExactPoint& value = limit.value;
  targets.is_real = value.imag.is_zero() || (value.is_nan() && inputs_are_real);
  if (targets.imag == nullptr && !targets.is_real) refuse_complex();
  if (targets.imag != nullptr) round_exact(value.imag, *targets.imag);
  if (limit.pi_power == 0) return round_exact(value.real, targets.real);
  for (int64_t bits = targets.real.bits() + kGuardBits;; bits *= 2) {
    const Ball& factor = value.real.near();
    if (round_ball(limit.pi_power > 0 ? factor * pi(bits) : factor / pi(bits), nullptr,
                   targets.real))
      return;
  }
}

// The bits by which a part that could not be rounded fell short, or -1 if not even its sign is
// known.
int64_t shortfall(const Ball& part, int64_t bits) {
  return part.sign() == 0 ? -1 : std::max<int64_t>(bits + kGuardBits - part.accuracy(), 0);
}

// As in MPC, a real value takes the sign of its zero from the argument.
void sign_the_zero(const ExactPoint& z, Targets& targets) {
  if (targets.imag != nullptr && targets.is_real && z.imag.sign_bit()) {
    round_exact(Exact::zero(true), *targets.imag);
  }
}

// The usual case: the first enclosure decides.
bool round_plainly(const ComplexBall& value, const ExactPoint& z, Targets& targets) {
  targets.is_real = value.is_real();
  if (targets.imag != nullptr ? !round_ball(value.imag, nullptr, *targets.imag) : !targets.is_real)
    return false;
  sign_the_zero(z, targets);
  return round_ball(value.real, nullptr, targets.real);
}

class Attempts {
 public:
  Attempts(Request& request, Targets& targets) : request_(request), targets_(targets) {}

  // True once both parts are rounded.
  bool take(const ComplexBall& value, int64_t bits) {
    Target* imag = targets_.imag;
    if (imag == nullptr && value.imag.sign() != 0) refuse_complex();
    targets_.is_real = value.is_real();
    done_[1] = imag != nullptr ? round_part(value.imag, true, *imag, bits) : value.is_real();
    done_[0] = round_part(value.real, false, targets_.real, bits);
    sign_the_zero(request_.z, targets_);
    return done_[0] && done_[1];
  }

  int64_t next_bits(const ComplexBall& value, int64_t bits) {
    const int64_t real = done_[0] ? 0 : shortfall(value.real, targets_.real.bits());
    const int64_t imag =
        done_[1] ? 0 : shortfall(value.imag, targets_.imag != nullptr ? targets_.imag->bits() : 0);
    ++Call::current().retries;
    const int tries = ++request_.strategy.attempt;
    const int64_t more =
        std::min(real, imag) < 0 ? bits : std::max(real, imag) + (tries > 1 ? bits / 2 : 0);
    double next = static_cast<double>(bits + more) + kRetryBits;
    if (tries > kFreeAttempts && next > patience()) {
      // An input with an extreme exponent can cause this much cancellation, so jump to the
      // precision that it implies. The mildest such input is tried first.
      const std::array<double, 5> sizes = extremes();
      const auto* const leap =
          std::ranges::upper_bound(sizes, static_cast<double>(bits) / kBitsPerExponent);
      if (leap != sizes.end()) next += kBitsPerExponent * *leap;
      if (static_cast<double>(bits) >
          patience() + kLastResortBits + 2 * kBitsPerExponent * sizes.back()) {
        throw LimitExceeded("the result cannot be told from 0 or from a rounding boundary");
      }
    }
    require_bits(next);
    return to_word(next);
  }

 private:
  bool round_part(const Ball& part, bool imaginary, Target& target, int64_t bits) const {
    if (round_ball(part, nullptr, target)) return true;
    const std::optional<Anchor> anchor = anchor_of(request_, imaginary, bits);
    if (!anchor) return false;
    if (part.sign() != 0 || !anchor->rest) return round_ball(part, &*anchor, target);
    const auto& [value, twos, fives] = anchor->number;
    return round_ball(Exact(value, twos, fives).enclose(bits) + *anchor->rest, &*anchor, target);
  }

  std::array<const Exact*, 4> inputs() const {
    return {&request_.z.real, &request_.z.imag, &request_.order.fraction(), &request_.order.imag()};
  }
  // The sizes of the inputs' exponents, in rising order.
  std::array<double, 5> extremes() const {
    std::array<double, 5> sizes = {request_.order.log2()};
    std::ranges::transform(inputs(), sizes.begin() + 1, [](const Exact* input) {
      return input->is_zero() ? 0 : std::abs(input->near().log2());
    });
    for (double& size : sizes) size *= 1 + static_cast<double>(request_.shape.derivative) / 3;
    std::ranges::sort(sizes);
    return sizes;
  }
  // More bits than any cancellation that the inputs' digits and sizes account for.
  double patience() const {
    double length = std::min(std::abs(request_.z.to_double()) + std::abs(request_.order.estimate()),
                             kMostBitsForSize);
    for (const Exact* input : inputs()) {
      if (!input->is_zero())
        length += std::max(input->length() - 2.5 * std::abs(input->near().log2()), 0.0);
    }
    return kBitsPerInputBit * (length + static_cast<double>(targets_.real.bits())) +
           4 * std::min(bits_to_prove_zero(request_), kMostBitsForProof);
  }

  Request& request_;
  Targets& targets_;
  bool done_[2] = {};
};

int64_t first_bits(const Targets& targets) {
  const int64_t bits =
      std::max(targets.real.bits(), targets.imag != nullptr ? targets.imag->bits() : 0);
  return std::max<int64_t>(
      estimated_bits(bits + kGuardBits + (targets.real.digits != 0 ? kDecimalGuardBits : 0)), 2);
}

// An estimate. The binary exponent of a value is at most about |z| + |order| log(|order| / |z|).
bool may_leave_range(const Request& request, const Target& target) {
  const double order = request.order.log2();
  const double size = request.z.log2();
  const double exponent = std::max(size, order + std::log2(2 + order + std::abs(size))) + 2;
  return exponent >
         std::log2(std::max<double>(std::min(target.max_exponent, -target.min_exponent), 1));
}

void round_request(Request request, Targets& targets) {
  if (const std::optional<Limit> value = special_value(request)) {
    round_special(*value, request.order.is_real() && request.z.imag.is_zero(), targets);
    return;
  }
  int64_t bits = first_bits(targets);
  // A few bits decide an overflow or an underflow, whatever the precision of the result.
  if (prefers(bits > kScoutedPrecision && may_leave_range(request, targets.real)) &&
      round_plainly(enclose(request, kScoutingBits), request.z, targets)) {
    return;
  }
  for (Attempts attempts(request, targets);;) {
    ComplexBall value = enclose(request, bits);
    if (round_plainly(value, request.z, targets)) return;
    prove_zero_parts(request, value, bits);
    if (attempts.take(value, bits)) return;
    bits = attempts.next_bits(value, bits);
  }
}

bool follows_recurrence(const Shape& shape, const ExactPoint& z, std::size_t count) {
  const bool is_value =
      shape.form == Form::plain || shape.form == Form::spherical || shape.form == Form::scaled;
  return is_value && z.is_finite() && !z.is_zero() && count > 2;
}

}  // namespace

void evaluate_into(const Shape& shape, const ExactPoint& order, const ExactPoint& z, Method method,
                   Targets& targets) {
  if (const std::optional<ExactPoint> value = value_at_special_order(shape, order, z)) {
    round_special(*value, order.imag.is_zero() && z.imag.is_zero(), targets);
    return;
  }
  const Order checked = checked_order(shape, order, z);
  round_request({shape, checked, z, {method}}, targets);
}

void evaluate_many(const Shape& shape, const ExactPoint& first_order, const ExactPoint& z,
                   Method method, std::size_t count, int64_t bits,
                   const std::function<void(std::size_t, const Job&)>& fill) {
  if (value_at_special_order(shape, first_order, z)) {
    for (std::size_t k = 0; k < count; ++k) {
      fill(k, [&](Targets& targets) { evaluate_into(shape, first_order, z, method, targets); });
    }
    return;
  }
  const Order first = checked_order(shape, first_order, z);
  Call& call = Call::current();
  Vector<ComplexBall> run;
  std::size_t k = 0;
  // Whatever the recurrence leaves undecided is computed alone.
  const Job job = [&](Targets& targets) {
    const auto offset = static_cast<int64_t>(k);
    if (!run.empty() && round_plainly(run[k % kLongestRun], z, targets)) return;
    call.reset_spending();

    if (shape.form == Form::zero) {
      round_request({shape, first, {z.real.plus(Ball(offset)), {}}, {method}}, targets);
    } else {
      round_request({shape, first.plus(offset), z, {method}}, targets);
    }
  };
  for (; k < count; ++k) {
    if (k % kLongestRun == 0 && follows_recurrence(shape, z, count)) {
      call.reset_spending();
      const int64_t d = shape.derivative;
      const int64_t precision = bits + kGuardBits + kDecimalGuardBits +
                                kDerivativeGuardBits * std::min(d, kMostGuardedDerivatives);
      const Order start = first.plus(static_cast<int64_t>(k));
      const auto length = static_cast<int64_t>(std::min(count - k, kLongestRun));
      run = cylinder_values({{shape.kind, shape.form}, start.plus(-d), z, {method}}, length + 2 * d,
                            precision);
      differentiate({shape, start, z, {method}}, run, precision);
    }
    call.checkpoint();
    fill(k, job);
  }
}

}  // namespace unbessel::detail
