// Python's numbers as the core's exact inputs.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include <unbessel/numbers.hpp>

#include "python/bindings.hpp"

namespace unbessel::python {

/// `parts(value, name)` turns a number of any other type into those that Number reads itself.
void set_input_converter(nb::handle parts);

/// One real number. It owns its digits, so it may be used without the GIL.
class Part {
 public:
  Part() = default;
  Part(const Part&) = delete;
  Part& operator=(const Part&) = delete;

  void set(double value);
  void set(Exact value, double size);
  void set_whole(nb::handle value);
  /// The significand is a Python int.
  void set_binary(nb::handle significand, nb::handle exponent, const char* name);
  void set_fraction(nb::handle numerator, nb::handle denominator);

  const RealInput& input() const { return input_; }
  /// Roughly its absolute value. It is infinite where that is unknown, or the number is long.
  double size() const { return size_; }

 private:
  RealInput input_ = 0;
  double size_ = 0;
  std::optional<Exact> exact_;
  std::vector<mp_limb_t> limbs_[2];
  mpq_t fraction_;
  mpfr_t binary_;
};

/// A real or complex number. Errors name the argument.
class Number {
 public:
  /// None is refused. Without `has_signed_zero`, as in mpmath, -0.0 is read as 0.
  void read(nb::handle value, const char* name, bool has_signed_zero = true);

  bool is_complex() const { return is_complex_; }
  Input input() const { return is_complex_ ? Input(real_.input(), imag_.input()) : real_.input(); }
  /// Throws std::invalid_argument for a complex number.
  RealInput real_input() const;
  const Part& real() const { return real_; }
  const Part& imag() const { return imag_; }

 private:
  void read_text(nb::handle text);
  void read_part(Part& part, nb::handle value) const;

  Part real_;
  Part imag_;
  const char* name_ = "";
  bool is_complex_ = false;
  bool has_signed_zero_ = true;
};

/// A Python int, or whatever stands for one, from `least` to `most`.
std::int64_t whole_of(nb::handle value, const char* name, std::int64_t least, std::int64_t most);

bool is_true(nb::handle value);

std::string_view text_of(nb::handle value, const char* name);

}  // namespace unbessel::python
