#include "exact/parse.hpp"

#include <stdexcept>
#include <string>

#include <unbessel/options.hpp>

#include "arithmetic/convert.hpp"
#include "runtime/call.hpp"

namespace unbessel::detail {
namespace {

// Rationals inside sqrt() and root() are multiplied out, so they must be of modest length.
constexpr double kMostInnerBits = 4096;
constexpr int64_t kMostWrittenExponent = 1'000'000'000'000'000'000;

// The cost of GMP's conversion from decimal, in products of two halves of the number.
constexpr double kProductsInConversion = 10;

bool is_digit(char c, int base) {
  return (c >= '0' && c <= '9') || (base == 16 && (c | 32) >= 'a' && (c | 32) <= 'f');
}

class Parser {
 public:
  explicit Parser(std::string_view text) : text_(text) {}

  Parsed complex() {
    skip_spaces();
    if (at_end()) fail("it is empty");
    const bool bracketed = accept("(");
    Parsed result;
    if (Exact first = signed_part(); accept_unit()) {
      result = {{Exact(), std::move(first)}, true};
    } else {
      result.value.real = std::move(first);
      skip_spaces();
      if (peek() == '+' || peek() == '-') {
        result.value.imag = signed_part();
        result.has_imag = true;
        if (!accept_unit()) expected("'i' or 'j' after the imaginary part");
      }
    }
    if (bracketed) expect(")");
    skip_spaces();
    if (!at_end()) expected("the end of the number");
    return result;
  }

 private:
  bool at_end() const { return position_ == text_.size(); }
  char peek() const { return at_end() ? '\0' : text_[position_]; }
  void skip_spaces() {
    while (peek() == ' ' || (peek() >= '\t' && peek() <= '\r')) ++position_;
  }
  bool looking_at(std::string_view word) const {
    if (text_.size() - position_ < word.size()) return false;
    for (std::size_t i = 0; i < word.size(); ++i) {
      const char c = text_[position_ + i];
      if ((c >= 'A' && c <= 'Z' ? c | 32 : c) != word[i]) return false;
    }
    return true;
  }
  bool accept(std::string_view word) {
    const bool found = looking_at(word);
    if (found) position_ += word.size();
    return found;
  }
  bool accept_unit() { return accept("i") || accept("j") || accept("*i") || accept("*j"); }
  bool accept_minus() { return !accept("+") && accept("-"); }
  void expect(const char* word) {
    skip_spaces();
    if (!accept(word)) expected(std::string("'") + word + "'");
  }

  std::string shown() const {
    constexpr std::size_t kMostShown = 60;
    std::string result(text_.substr(0, kMostShown));
    for (char& c : result) {
      if (c < ' ' || c > '~') c = '?';
    }
    return "'" + result + (text_.size() > kMostShown ? "...'" : "'");
  }
  [[noreturn]] void fail(const std::string& cause) const {
    throw std::invalid_argument(shown() + " is not a number: " + cause);
  }
  [[noreturn]] void expected(const std::string& what) const {
    fail("expected " + what +
         (at_end() ? " at its end" : " at character " + std::to_string(position_ + 1)));
  }

  // A real number, or the factor of an imaginary unit, which may be left out.
  Exact signed_part() {
    skip_spaces();
    const bool negative = accept_minus();
    skip_spaces();
    const Exact value = magnitude();
    return negative ? -value : value;
  }

  Exact magnitude() {
    if (accept("infinity") || accept("inf")) return Exact::infinity(false);
    if (accept("nan")) return Exact::nan();
    if (looking_at("i") || looking_at("j")) return Exact(Ball(1));
    if (accept("sqrt")) return square_root();
    if (accept("root")) return root();
    return fraction();
  }

  Exact fraction() {
    Factored value = literal();
    if (accept("/")) {
      const Factored divisor = literal();
      if (divisor.value == 0) fail("its denominator is zero");
      const auto length = static_cast<double>(bit_length(value.value.get_num()) +
                                              bit_length(divisor.value.get_num()));
      book_operation(kProductsInGcd * multiplication_cost(length / 2), length);
      value = {value.value / divisor.value, value.twos - divisor.twos, value.fives - divisor.fives};
    }
    return Exact(value.value, value.twos, value.fives);
  }

  // Twos and fives are not yet taken out of the value.
  Factored literal() {
    // In a polynomial, 0x is also a term.
    const char after = position_ + 2 < text_.size() ? text_[position_ + 2] : ' ';
    const int base = (is_digit(after, 16) || after == '.') && accept("0x") ? 16 : 10;
    std::string digits;
    int64_t places = 0;
    for (; is_digit(peek(), base); ++position_) digits += peek();
    if (accept(".")) {
      for (; is_digit(peek(), base); ++position_, ++places) digits += peek();
    }
    if (digits.empty()) expected("a digit");
    const int64_t power = accept(base == 16 ? "p" : "e") ? exponent() : 0;
    // Zeros at the end go into the exponent, which spares dividing them out.
    const std::size_t kept = std::max<std::size_t>(digits.find_last_not_of('0') + 1, 1);
    places -= static_cast<int64_t>(digits.size() - kept);
    digits.resize(kept);
    const double length = std::log2(base) * static_cast<double>(kept);
    book_operation(base == 16 ? length : kProductsInConversion * multiplication_cost(length / 2),
                   length);
    const mpq_class value{mpz_class(digits, base)};
    if (base == 16) return {value, power - 4 * places, 0};
    return {value, power - places, power - places};
  }

  int64_t exponent() {
    const bool negative = accept_minus();
    if (!is_digit(peek(), 10)) expected("the digits of an exponent");
    uint64_t value = 0;
    for (; is_digit(peek(), 10); ++position_) {
      value = 10 * value + (peek() - '0');
      if (value > kMostWrittenExponent) {
        throw LimitExceeded("the exponent in " + shown() + " is past the limit of 10^18");
      }
    }
    return negative ? -static_cast<int64_t>(value) : static_cast<int64_t>(value);
  }

  mpq_class inner_rational() {
    skip_spaces();
    const bool negative = accept_minus();
    const auto value = fraction().rational(kMostInnerBits);
    if (!value) throw LimitExceeded("a number inside " + shown() + " is longer than 4096 bits");
    return negative ? mpq_class(-*value) : *value;
  }

  Exact isolate(const RationalPolynomial& polynomial, const mpq_class& guess) const {
    try {
      return Exact(Algebraic::nearest_root(polynomial, guess));
    } catch (const std::invalid_argument& error) {
      fail(error.what());
    }
  }

  Exact square_root() {
    expect("(");
    const mpq_class square = inner_rational();
    expect(")");
    if (square < 0) fail("the root of a negative number is written as sqrt(2)i");
    // Within a factor of two of the root, hence much nearer to it than to its negative.
    const mpz_class product = square.get_num() * square.get_den();
    return isolate({-square, 0, 1}, mpq_class(sqrt(product)) / square.get_den());
  }

  Exact root() {
    expect("(");
    RationalPolynomial polynomial(Algebraic::kMostDegree + 1);
    skip_spaces();
    do {
      add_monomial(polynomial);
      skip_spaces();
    } while (peek() == '+' || peek() == '-');
    expect(",");
    const mpq_class guess = inner_rational();
    expect(")");
    return isolate(polynomial, guess);
  }

  void add_monomial(RationalPolynomial& polynomial) {
    mpq_class coefficient = accept_minus() ? -1 : 1;
    skip_spaces();
    if (!looking_at("x")) {
      coefficient *= inner_rational();
      skip_spaces();
      if (accept("*")) {
        skip_spaces();
        if (!looking_at("x")) expected("'x'");
      }
    }
    int64_t degree = 0;
    if (accept("x")) degree = accept("^") || accept("**") ? exponent() : 1;
    if (degree < 0) fail("a polynomial has no negative powers");
    if (degree > static_cast<int64_t>(Algebraic::kMostDegree)) {
      throw LimitExceeded("the degree in " + shown() + " is past the limit of " +
                          std::to_string(Algebraic::kMostDegree));
    }
    polynomial[degree] += coefficient;
  }

  std::string_view text_;
  std::size_t position_ = 0;
};

}  // namespace

Parsed parse_number(std::string_view text) { return Parser(text).complex(); }

}  // namespace unbessel::detail
