#include "reference/types.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "files/literal.hpp"
#include "files/message.hpp"
#include "files/text.hpp"

namespace unbessel::reference {
namespace {

struct TypeFacts {
  std::string_view name;
  Precision format;
  std::string_view aliases;
};

constexpr bool kHasFloat80 = LDBL_MANT_DIG == 64;
constexpr TypeFacts kTypes[] = {
    {"half", binary_format(11, -13, 16), "float16 f16 fp16 binary16"},
    {"bfloat16", binary_format(8, -125, 128), "bf16"},
    {"float", binary_format(24, -125, 128), "single float32 f32 fp32 binary32"},
    {"double", binary_format(53, -1021, 1024), "float64 f64 fp64 binary64"},
    {kHasFloat80 ? "long-double" : "float80", binary_format(64, -16381, 16384), "float80 f80 fp80"},
    {"float128", binary_format(113, -16381, 16384), "quad f128 fp128 binary128"}};

constexpr int kLeastWideExponent = -16381;
constexpr WideBits kLeadingBit = WideBits{1} << (kWideBits - 1);
constexpr WideBits kSignBit = WideBits{1} << 127;

int width_of(WideBits x) {
  const auto high = static_cast<std::uint64_t>(x >> 64);
  return static_cast<int>(high != 0 ? 64 + std::bit_width(high)
                                    : std::bit_width(static_cast<std::uint64_t>(x)));
}

// A finite magnitude other than 0, as significand * 2^(exponent - 113) with the leading bit set.
struct Unpacked {
  WideBits significand;
  std::int64_t exponent;
};

Unpacked unpack(Wide x) {
  const WideBits raw = std::bit_cast<WideBits>(x) & ~kSignBit;
  const auto field = static_cast<std::int64_t>(raw >> (kWideBits - 1));
  if (field > 0) return {(raw % kLeadingBit) | kLeadingBit, field - 1 + kLeastWideExponent};
  const int shift = kWideBits - width_of(raw);
  return {raw << shift, kLeastWideExponent - shift};
}

Wide pack(bool negative, Unpacked x) {
  const std::int64_t above = x.exponent - kLeastWideExponent;
  const WideBits raw = above < 0 ? x.significand >> -above : above * kLeadingBit + x.significand;
  return std::bit_cast<Wide>(raw | (negative ? kSignBit : 0));
}

Ordinal infinite_ordinal(const Precision& format) {
  return Ordinal{format.max_exponent - format.min_exponent + 2} << (format.count - 1);
}

std::string hex_of(Wide x) { return files::hex_of(std::bit_cast<WideBits>(x)); }

// Most files hold doubles in decimal, which the standard library reads ten times as fast.
template <class T>
bool read_quickly(std::string_view text, Value& value) {
  T number = 0;
  const bool is_read = files::read_plain_number(text, number);
  value.real = widened(number);
  return is_read && __builtin_isnormal(number) != 0;
}

[[gnu::always_inline]] inline bool read_quickly(Type type, std::string_view text, Value& value) {
  return (type == Type::float64 && read_quickly<double>(text, value)) ||
         (type == Type::float32 && read_quickly<float>(text, value));
}

// Such as 1.5-2.5e-3i.
[[gnu::noinline]] bool read_complex_quickly(Type type, std::string_view text, Value& value) {
  if (!text.ends_with('i') && !text.ends_with('j')) return false;
  std::size_t sign = text.find_last_of("+-");
  if (sign != std::string_view::npos && sign > 0 && text[sign - 1] == 'e')
    sign = text.find_last_of("+-", sign - 1);
  if (sign == std::string_view::npos) return false;
  Value imag;
  if (!read_quickly(type, text.substr(0, sign), value) ||
      !read_quickly(type, text.substr(sign + 1, text.size() - sign - 2), imag) || imag.real < 0)
    return false;
  value = {value.real, text[sign] == '-' ? -imag.real : imag.real, true};
  return true;
}

}  // namespace

Precision format_of(Type type) { return kTypes[static_cast<int>(type)].format; }
std::string_view name_of(Type type) { return kTypes[static_cast<int>(type)].name; }

Ordinal ordinal_of(Wide x, Type type) {
  const Precision format = format_of(type);
  if (is_nan(x)) return infinite_ordinal(format) + 1;
  Ordinal size = x == 0 ? 0 : infinite_ordinal(format);
  if (x != 0 && is_finite(x)) {
    const Unpacked parts = unpack(x);
    const std::int64_t above = parts.exponent - format.min_exponent;
    const std::int64_t shift = kWideBits - format.count + std::max<std::int64_t>(-above, 0);
    size = std::min(size, (Ordinal{std::max<std::int64_t>(above, 0)} << (format.count - 1)) +
                              static_cast<Ordinal>(shift < 128 ? parts.significand >> shift : 0));
  }
  return sign_bit(x) ? -1 - size : size;
}

Wide value_at(Ordinal ordinal, Type type) {
  const Precision format = format_of(type);
  const bool negative = ordinal < 0;
  const Ordinal size = negative ? -1 - ordinal : ordinal;
  if (size > infinite_ordinal(format)) return kNan;
  if (size == infinite_ordinal(format)) return negative ? -kInfinity : kInfinity;
  if (size == 0) return negative ? -Wide{0} : Wide{0};
  const auto above =
      static_cast<std::int64_t>(std::max<Ordinal>((size >> (format.count - 1)) - 1, 0));
  const auto significand = static_cast<WideBits>(size - (Ordinal{above} << (format.count - 1)));
  const int width = width_of(significand);
  return pack(negative, {significand << (kWideBits - width),
                         format.min_exponent + above - (format.count - width)});
}

FullRange::FullRange() {
  mpfr_set_emin(mpfr_get_emin_min());
  mpfr_set_emax(mpfr_get_emax_max());
}

FullRange::~FullRange() {
  mpfr_set_emin(least_);
  mpfr_set_emax(greatest_);
  mpfr_flags_restore(flags_, MPFR_FLAGS_ALL);
}

void assign(mpfr_ptr out, Wide x) {
  const WideBits size = std::bit_cast<WideBits>(x) & ~kSignBit;
  if (size == 0 || size >= std::bit_cast<WideBits>(kInfinity)) {
    const double special = size == 0 ? 0 : HUGE_VAL;
    mpfr_set_d(out, is_nan(x) ? std::nan("") : (sign_bit(x) ? -special : special), MPFR_RNDN);
    return;
  }
  const Unpacked parts = unpack(x);
  const WideBits aligned = parts.significand << (128 - kWideBits);
  mp_limb_t limbs[] = {static_cast<mp_limb_t>(aligned), static_cast<mp_limb_t>(aligned >> 64)};
  mpfr_t view;
  mpfr_custom_init_set(view, sign_bit(x) ? -MPFR_REGULAR_KIND : MPFR_REGULAR_KIND, parts.exponent,
                       kWideBits, limbs);
  mpfr_set(out, view, MPFR_RNDN);
}

Wide to_wide(mpfr_srcptr value) {
  if (!mpfr_regular_p(value)) return mpfr_get_d(value, MPFR_RNDN);
  const auto* limbs = static_cast<const mp_limb_t*>(mpfr_custom_get_significand(value));
  const WideBits aligned =
      mpfr_get_prec(value) > 64 ? WideBits{limbs[1]} << 64 | limbs[0] : WideBits{limbs[0]} << 64;
  return pack(mpfr_signbit(value), {aligned >> (128 - kWideBits), mpfr_get_exp(value)});
}

Wide round_to(Type type, RealInput x, Rounding rounding) {
  return to_wide(rounded(x, format_of(type), rounding));
}

Wide round_wide(Type type, Wide x, Rounding rounding) {
  Mpfr exact;
  assign(exact, x);
  return round_to(type, exact.get(), rounding);
}

Value read_as(Type type, std::string_view text) {
  if (text.size() == 1 && files::is_digit(text[0]))
    return {text[0] == '0' ? 0 : widened(text[0] - '0')};
  Value value;
  if (read_quickly(type, text, value) || read_complex_quickly(type, text, value)) return value;

  const ExactComplex number = exact_complex(text);
  return {round_to(type, number.real), number.has_imag ? round_to(type, number.imag) : 0,
          number.has_imag};
}

std::string text_of(Wide x, Notation notation) {
  if (is_nan(x)) return "nan";
  if (!is_finite(x)) return sign_bit(x) ? "-inf" : "inf";
  if (notation == Notation::hex) return hex_of(x);
  if (x == 0) return sign_bit(x) ? "-0" : "0";
  if (notation == Notation::whole) {
    const bool is_whole = magnitude(x) < 0x1p63 && static_cast<std::int64_t>(x) == x;
    return is_whole ? std::to_string(static_cast<std::int64_t>(x)) : hex_of(x);
  }
  Mpfr exact;
  assign(exact, x);
  mpq_class ratio;
  mpfr_get_q(ratio.get_mpq_t(), exact);
  return files::text_of(ratio);
}

std::string text_of(const Value& x, Notation notation) {
  return files::complex_text(text_of(x.real, notation),
                             x.has_imag ? text_of(x.imag, notation) : "");
}

}  // namespace unbessel::reference

namespace unbessel {

table::Type table::type_named(std::string_view text) {
  using reference::kTypes;
  const std::string word = files::lowered(text);
  for (std::size_t i = 0; i < std::size(kTypes); ++i) {
    const std::vector<std::string_view> aliases = files::split(kTypes[i].aliases, ' ');
    if (kTypes[i].name == word || std::ranges::find(aliases, word) != aliases.end())
      return static_cast<Type>(i);
  }
  for (const std::string_view spelling :
       {"long-double", "longdouble", "long_double", "long double"}) {
    if (word != spelling) continue;
    if (reference::kHasFloat80) return Type::float80;
    return LDBL_MANT_DIG == 53 ? Type::float64 : Type::float128;
  }
  files::refuse("unknown type {}; known are half bfloat16 float double long-double float128",
                files::excerpt(text));
}

}  // namespace unbessel
