// The monomials z^j u^i of a sum on digits, and their combinations with integer factors.
#pragma once

#include <array>

#include "arithmetic/complex_ball.hpp"
#include "sums/digit_steps.hpp"

namespace unbessel::detail::ifma {

/// Neither a monomial nor the factors of one power of z together may exceed this.
constexpr double kLargestInRow = 0x1p49;

/// A real or complex factor.
template <int kParts>
struct Factors {
  std::array<Factor, kParts> of;
  int parts;  ///< 1 if it is known to be real
};

/// Up to two products of real or complex numbers, as the real products of each part of their sum.
template <int kParts>
class Products {
 public:
  /// The number has `parts` parts. The ends of the factor are moved by `places`.
  [[gnu::always_inline]] void add(const std::array<Limb*, kParts>& number, int parts,
                                  const Factors<kParts>& factor, int64_t places) {
    for (int i = 0; i < (kParts == 1 ? 1 : parts); ++i) {
      for (int j = 0; j < (kParts == 1 ? 1 : factor.parts); ++j) {
        Product& product =
            products_[i ^ j][counts_[i ^ j]++] = {number[i], factor.of[j].moved(places)};
        if (i + j == 2) product.factor.flip = ~product.factor.flip;
      }
    }
  }
  std::span<const Product> of_part(int index) const { return {products_[index], counts_[index]}; }

 private:
  Product products_[kParts][2 * kParts];
  std::size_t counts_[kParts] = {};
};

/// Its top is 1.
template <int kParts>
struct Monomial {
  std::array<Limb*, kParts> ends;
  Factors<kParts> value;
  double size;    ///< at least the modulus of the true monomial
  double radius;  ///< in units of the full length
};

/// Each monomial is made when it is first needed.
template <class Number>
class Monomials {
  static constexpr int kParts = kIsComplex<Number> ? 2 : 1;

 public:
  static constexpr int kHighestPower = 5;

  /// The digits that each monomial takes from the room.
  static int64_t room_of_one(int64_t vectors) { return kParts * kLanes * (vectors + 2); }

  /// z and u are at most kLargestInRow, with radii below 2^-300 of that, and below 2^800 units.
  Monomials(const Number& z, const Number* u, int64_t vectors, DigitRoom& room, const Limb* zeros)
      : vectors_(vectors), room_(room), zeros_(zeros) {
    Monomial<kParts>& one = start(0, 0, 1);
    one.ends[0][-1] = 1;
    one.size = 1;
    one.radius = 0;
    read(start(1, 0, is_real(z) ? 1 : 2), z);
    if (u != nullptr) read(start(0, 1, is_real(*u) ? 1 : 2), *u);
  }

  [[gnu::always_inline]] const Monomial<kParts>& at(int j, int i) {
    return (made_ >> (8 * j + i) & 1) != 0 ? all_[j][i] : make(j, i);
  }

 private:
  Monomial<kParts>& start(int j, int i, int parts) {
    made_ |= uint64_t{1} << (8 * j + i);
    Monomial<kParts>& made = all_[j][i];
    made.value.parts = parts;
    for (int part = 0; part < kParts; ++part) {
      made.ends[part] = room_.take(kLanes * (vectors_ + 1), kLanes);
      made.value.of[part] = {made.ends[part], 0};
    }
    return made;
  }

  void read(Monomial<kParts>& to, const Number& from) const {
    const auto write = [&](int part, const Ball& value) {
      write_digits(to.ends[part], kLanes * vectors_, value, 1);
      to.value.of[part].flip = -static_cast<Limb>(value.negative());
    };
    write(0, real_part(from));
    if constexpr (kParts == 2) write(1, from.imag);
    to.size = from.upper().to_double();
    to.radius = error_term<"digit_monomials.radius_of_input">(
                    ldexp(from.radius(), kVectorBits * vectors_ - kDigitBits).to_double()) +
                kParts;
  }

  [[gnu::noinline]] const Monomial<kParts>& make(int j, int i) {
    const Monomial<kParts>& a = i == 0 ? at(j / 2, 0) : (j == 0 ? at(0, i / 2) : at(j, 0));
    const Monomial<kParts>& b = i == 0 ? at(j - j / 2, 0) : at(0, j == 0 ? i - i / 2 : i);
    Monomial<kParts>& made = start(j, i, std::max(a.value.parts, b.value.parts));
    // The digits of a have no sign, so each of its signs goes to the other factor.
    for (int part = 0; part < (kParts == 1 ? 1 : made.value.parts); ++part) {
      Product products[kParts];
      std::size_t count = 0;
      for (int own = 0; own < (kParts == 1 ? 1 : a.value.parts); ++own) {
        if ((own ^ part) >= b.value.parts) continue;
        const Factor other = b.value.of[own ^ part];
        const Limb flip = other.flip ^ a.value.of[own].flip ^ -static_cast<Limb>(own > part);
        products[count++] = {a.ends[own], {other.end - 1, flip}};
      }
      multiply_add(made.ends[part], vectors_, {products, count}, zeros_);
      made.value.of[part] = take_sign(made.ends[part], vectors_);
    }
    // The small summand covers the product of the two errors.
    constexpr double kError = 0x1p-240;
    made.size = (a.size * b.size + kError) * Bound::kUp;
    UNBESSEL_REQUIRE(made.size <= kLargestInRow);
    made.radius =
        (error_term<"digit_monomials.radii_of_factors">(a.radius * (b.size + kError) +
                                                        b.radius * a.size) +
         error_term<"digit_monomials.cut_of_product">(kParts * kParts * cut_of_product(vectors_))) *
        Bound::kUp;
    return made;
  }

  const int64_t vectors_;
  DigitRoom& room_;
  const Limb* const zeros_;
  uint64_t made_ = 0;
  Monomial<kParts> all_[kHighestPower + 1][kHighestPower + 1];
};

/// A sum of monomials times integers. Its top is 2.
template <int kParts>
class Row {
 public:
  [[gnu::always_inline]] void add(const Monomial<kParts>& monomial, int64_t factor) {
    const int64_t word = std::abs(factor);
    words_ += word;
    radii_ += static_cast<double>(word) * monomial.radius;
    for (int i = 0; i < (kParts == 1 ? 1 : monomial.value.parts); ++i) {
      const Factor part = monomial.value.of[i];
      terms_[i][counts_[i]++] = {{part.end + 1, part.flip ^ (factor >> 63)},
                                 static_cast<Limb>(word)};
    }
  }

  [[gnu::always_inline]] Factors<kParts> sum(const std::array<Limb*, kParts>& ends,
                                             int64_t vectors) const {
    Factors<kParts> result = {{}, kParts == 2 && counts_[kParts - 1] != 0 ? 2 : 1};
    for (int i = 0; i < (kParts == 1 ? 1 : result.parts); ++i)
      result.of[i] = combine_factors(ends[i], vectors, {terms_[i], counts_[i]});
    return result;
  }

  /// At least the modulus of the error of the sum, over 2^(-416 vectors). `shortening` is at least
  /// the unit of the full length over that of these vectors.
  double error(double shortening) const {
    return error_term<"digit_monomials.radii_in_row">(radii_ * shortening * 0x1p52) +
           error_term<"digit_monomials.cut_of_row">(static_cast<double>(words_ + 1) *
                                                    (kParts * 0x1p104));
  }

 private:
  Scaled terms_[kParts][21];
  std::size_t counts_[kParts] = {};
  int64_t words_ = 0;
  double radii_ = 0;
};

}  // namespace unbessel::detail::ifma
