// Runs a case through the library.
#pragma once

#include <array>
#include <stdexcept>
#include <string>

#include "case.hpp"

namespace unbessel::soak {

/// The library broke a promise. The message says which.
class Failure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The real or the imaginary part of a result.
struct Part {
  Value binary;           ///< exact; it may be infinite or NaN
  bool negative = false;  ///< the sign bit, which a zero has too
  int ternary = 0;
  std::string decimal;  ///< empty unless the precision is decimal

  bool operator==(const Part& other) const;
};

struct Outcome {
  enum class Status { value, refused, inapplicable };

  bool has_value() const { return status == Status::value; }

  Status status = Status::value;
  std::array<Part, 2> parts = {};
  std::string message = {};  ///< why it was refused
  std::string methods = {};  ///< as in Report
};

/// Every case is a call at which the function is defined. So any exception other than a refusal, or
/// a forced method that does not apply, becomes a Failure. The deadline is
/// `seconds_by_clock`, or if that is 0 a generous one.
Outcome call(const Case& item, double seconds_by_clock = 0);

/// Makes every MPFR exponent legal. The soak keeps this range between its calls.
void widen_mpfr_range();

}  // namespace unbessel::soak
