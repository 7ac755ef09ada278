#include "python/inputs.hpp"

#include <bit>
#include <cmath>
#include <cstring>
#include <stdexcept>
#include <string>

#include "files/literal.hpp"

namespace unbessel::python {
namespace {

static_assert(std::endian::native == std::endian::little, "limbs are copied from and to bytes");

constexpr std::size_t kMostShortLimbs = 16;
constexpr std::size_t kMostShortText = 400;

nb::handle input_converter;
// Interned once, since every call with an mpmath number needs them.
nb::handle mpf_name, bit_length_name, to_bytes_name, little_name;

nb::object checked(PyObject* result) {
  if (result == nullptr) throw nb::python_error();
  return nb::steal(result);
}

[[noreturn]] void refuse_type(nb::handle value, const char* name, const char* wanted) {
  PyErr_Format(PyExc_TypeError, "%s must be %s, not %s", name, wanted,
               Py_TYPE(value.ptr())->tp_name);
  throw nb::python_error();
}

// Makes `view` show a Python int, whose digits go to `limbs`.
void view_whole(nb::handle value, std::vector<mp_limb_t>& limbs, mpz_ptr view) {
  int overflow = 0;
  const long word = PyLong_AsLongAndOverflow(value.ptr(), &overflow);
  if (overflow == 0) {
    if (word == -1 && PyErr_Occurred() != nullptr) throw nb::python_error();
    limbs.assign(1, word < 0 ? -static_cast<mp_limb_t>(word) : static_cast<mp_limb_t>(word));
    mpz_roinit_n(view, limbs.data(), word < 0 ? -1 : 1);
    return;
  }
  // These are int's own methods, whatever a subclass has made of them.
  nb::object size = checked(PyNumber_Index(value.ptr()));
  if (overflow < 0) size = checked(PyNumber_Negative(size.ptr()));
  limbs.resize((nb::cast<std::size_t>(size.attr(bit_length_name)()) + 63) / 64);
  const std::size_t count = limbs.size() * sizeof(mp_limb_t);
  const nb::object bytes = size.attr(to_bytes_name)(count, little_name);
  std::memcpy(limbs.data(), PyBytes_AsString(bytes.ptr()), count);
  mpz_roinit_n(view, limbs.data(), overflow * std::ssize(limbs));
}

double size_of_text(std::string_view text) {
  double value = 0;
  if (text.size() > kMostShortText) return HUGE_VAL;
  return files::read_plain_number(text, value) ? std::abs(value) : HUGE_VAL;
}

}  // namespace

void set_input_converter(nb::handle parts) {
  input_converter = parts.inc_ref();
  mpf_name = PyUnicode_InternFromString("_mpf_");
  bit_length_name = PyUnicode_InternFromString("bit_length");
  to_bytes_name = PyUnicode_InternFromString("to_bytes");
  little_name = PyUnicode_InternFromString("little");
}

void Part::set(double value) {
  input_ = value;
  size_ = std::abs(value);
}

void Part::set(Exact value, double size) {
  input_ = exact_.emplace(std::move(value));
  size_ = size;
}

void Part::set_whole(nb::handle value) {
  int overflow = 0;
  const long word = PyLong_AsLongAndOverflow(value.ptr(), &overflow);
  if (overflow == 0) {
    input_ = word;
    size_ = std::abs(static_cast<double>(word));
  } else {
    view_whole(value, limbs_[0], mpq_numref(fraction_));
    input_ = static_cast<mpz_srcptr>(mpq_numref(fraction_));
    size_ = HUGE_VAL;
  }
}

void Part::set_binary(nb::handle significand, nb::handle exponent, const char* name) {
  constexpr long kWidest = (1L << 62) - 1;
  mpz_t view;
  std::vector<mp_limb_t>& limbs = limbs_[0];
  view_whole(significand, limbs, view);
  if (mpz_sgn(view) == 0) return set(0.0);
  const auto length = static_cast<long>(mpz_sizeinbase(view, 2));
  long power = 0;
  if (!nb::try_cast(exponent, power) || power > kWidest - length || power < -kWidest - length)
    throw LimitExceeded(std::string(name) + ": the exponent is past the limit");
  power += length;
  const int shift = std::countl_zero(limbs.back());
  if (shift > 0) mpn_lshift(limbs.data(), limbs.data(), std::ssize(limbs), shift);
  const int kind = mpz_sgn(view) * MPFR_REGULAR_KIND;
  mpfr_custom_init_set(binary_, kind, power, length, limbs.data());
  input_ = static_cast<mpfr_srcptr>(binary_);
  const bool is_short = limbs.size() <= kMostShortLimbs && std::abs(power) < 1000;
  size_ = is_short ? std::ldexp(1.0, static_cast<int>(power)) : HUGE_VAL;
}

void Part::set_fraction(nb::handle numerator, nb::handle denominator) {
  view_whole(numerator, limbs_[0], mpq_numref(fraction_));
  view_whole(denominator, limbs_[1], mpq_denref(fraction_));
  input_ = static_cast<mpq_srcptr>(fraction_);
  const bool is_short = limbs_[0].size() == 1 && limbs_[1].size() == 1;
  size_ =
      is_short ? static_cast<double>(limbs_[0][0]) / static_cast<double>(limbs_[1][0]) : HUGE_VAL;
}

void Number::read(nb::handle value, const char* name, bool has_signed_zero) {
  name_ = name;
  has_signed_zero_ = has_signed_zero;
  PyObject* const object = value.ptr();
  if (PyLong_Check(object) || PyFloat_Check(object)) return read_part(real_, value);
  if (PyUnicode_Check(object)) return read_text(value);
  if (PyComplex_Check(object)) {
    const auto part = [&](double x) { return x == 0 && !has_signed_zero ? 0.0 : x; };
    is_complex_ = true;
    real_.set(part(PyComplex_RealAsDouble(object)));
    return imag_.set(part(PyComplex_ImagAsDouble(object)));
  }
  if (std::strcmp(Py_TYPE(object)->tp_name, "mpf") == 0) {
    // It is (sign, significand, exponent, length). Special values have no significand.
    const nb::object raw = nb::getattr(value, mpf_name, nb::none());
    if (PyTuple_Check(raw.ptr()) && nb::len(raw) == 4 && is_true(raw[1])) {
      nb::object significand = checked(PyNumber_Index(raw[1].ptr()));
      if (is_true(raw[0])) significand = -significand;
      return real_.set_binary(significand, raw[2], name);
    }
  }
  const nb::object parts = input_converter(value, name);
  read_part(real_, parts[0]);
  is_complex_ = nb::len(parts) == 2;
  if (is_complex_) read_part(imag_, parts[1]);
}

RealInput Number::real_input() const {
  if (is_complex_) throw std::invalid_argument(std::string(name_) + " must be real");
  return real_.input();
}

void Number::read_text(nb::handle text) try {
  const std::string_view view = text_of(text, name_);
  ExactComplex value = exact_complex(view);
  is_complex_ = value.has_imag;
  real_.set(std::move(value.real), size_of_text(view));
  if (is_complex_) imag_.set(std::move(value.imag), HUGE_VAL);
} catch (const std::invalid_argument& error) {
  throw std::invalid_argument(std::string(name_) + ": " + error.what());
} catch (const LimitExceeded& error) {
  throw LimitExceeded(std::string(name_) + ": " + error.what());
}

// The forms are those of `Part` in _inputs.py.
void Number::read_part(Part& part, nb::handle value) const {
  if (PyLong_Check(value.ptr())) {
    part.set_whole(value);
  } else if (PyFloat_Check(value.ptr())) {
    const double x = PyFloat_AS_DOUBLE(value.ptr());
    part.set(x == 0 && !has_signed_zero_ ? 0.0 : x);
  } else if (PyUnicode_Check(value.ptr())) {
    const std::string_view text = text_of(value, name_);
    part.set(Exact(text), size_of_text(text));
  } else if (PyTuple_Check(value.ptr())) {
    part.set_binary(value[0], value[1], name_);
  } else {
    part.set_fraction(value.attr("numerator"), value.attr("denominator"));
  }
}

std::int64_t whole_of(nb::handle value, const char* name, std::int64_t least, std::int64_t most) {
  if (PyIndex_Check(value.ptr()) == 0) refuse_type(value, name, "an int");
  int overflow = 0;
  const long word = PyLong_AsLongAndOverflow(value.ptr(), &overflow);
  if (word == -1 && PyErr_Occurred() != nullptr) {
    PyErr_Clear();
    refuse_type(value, name, "an int");
  }
  if (overflow > 0 || word > most)
    throw LimitExceeded(std::string(name) + " is past the limit of " + std::to_string(most));
  if (overflow < 0 || word < least)
    throw std::invalid_argument(std::string(name) + " must be at least " + std::to_string(least));
  return word;
}

bool is_true(nb::handle value) {
  const int truth = PyObject_IsTrue(value.ptr());
  if (truth < 0) throw nb::python_error();
  return truth != 0;
}

std::string_view text_of(nb::handle value, const char* name) {
  if (!PyUnicode_Check(value.ptr())) refuse_type(value, name, "a str");
  Py_ssize_t size = 0;
  const char* const text = PyUnicode_AsUTF8AndSize(value.ptr(), &size);
  if (text == nullptr) {
    PyErr_Clear();
    throw std::invalid_argument("the text is not valid Unicode");
  }
  return {text, static_cast<std::size_t>(size)};
}

}  // namespace unbessel::python
