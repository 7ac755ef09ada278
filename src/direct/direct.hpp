// The direct route: J, Y, I or K at a few hundred bits or fewer, in arithmetic of a fixed length.
// It comes before the planner, and its ball has a proved radius like that of any method. A ball
// that is too wide only means that the caller goes on by the planner.
#pragma once

#include <complex>
#include <optional>

#include "exact/exact.hpp"

namespace unbessel::detail {

/// The first two members name the function. The others are estimates, which can cost time or widen
/// the ball, and nothing else.
struct DirectPlan {
  bool modified;  ///< I or K
  bool second;    ///< Y or K
  bool by_hankel = false;
  bool is_twofold = false;  ///< at a real z, pairs of doubles are tried before the limbs
  int limbs = 0;
  int64_t sum_bits = 0;     ///< below the sum of the sizes of the terms
  int64_t factor_bits = 0;  ///< of the factors around the sums
  double cost = 0;          ///< nanoseconds
};

/// What a plan needs to know of a call. The order is from 0 to 2^24, and the real part of z is
/// above 0.
struct DirectCall {
  bool modified;
  bool second;
  double order;
  bool is_simple;  ///< the order is exactly a multiple of 1/2
  std::complex<double> z;
  int64_t skew;  ///< the bits by which one part of z is smaller than the other
  int64_t bits;
};
std::optional<DirectPlan> plan_directly(const DirectCall& call);

/// The sizes of z and of a fractional order that the route takes, as exponents of 2. Within them no
/// double of its bounds underflows, except beside a far larger summand.
constexpr int64_t kLeastDirectExponent = -30;
constexpr int64_t kMostDirectExponent = 24;

/// For a real order, of which a ball with 64 good bits serves. Absent where the route does not
/// apply or is not expected to be the fastest. It applies only at an order >= 0 and Re z > 0.
std::optional<DirectPlan> plan_directly(bool modified, bool second, const Ball& order,
                                        const ExactPoint& z, int64_t bits);

/// For the inputs of the plan, with the order to the length of its limbs. The result may be
/// unknown.
Ball real_directly(const DirectPlan& plan, const Ball& order, const Exact& x, int64_t bits);
ComplexBall complex_directly(const DirectPlan& plan, const Ball& order, const ExactPoint& z,
                             int64_t bits);

/// While it lives, this thread makes no plan for the direct route. It has no effect unless kChecked
/// is true.
class NoDirectRoute {
 public:
  NoDirectRoute();
  NoDirectRoute(const NoDirectRoute&) = delete;
  NoDirectRoute& operator=(const NoDirectRoute&) = delete;
  ~NoDirectRoute();

 private:
  bool outer_;
};

}  // namespace unbessel::detail
