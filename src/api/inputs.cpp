// Exact inputs from the callers' types.
#include <stdexcept>

#include "api/access.hpp"
#include "arithmetic/convert.hpp"
#include "exact/parse.hpp"
#include "runtime/call.hpp"

namespace unbessel {

Exact::Exact(std::string_view text) {
  const Options options;
  const detail::Call call(options);
  detail::Parsed parsed = detail::parse_number(text);
  if (parsed.has_imag) {
    throw std::invalid_argument("'" + std::string(text.substr(0, 60)) + "' is not a real number");
  }
  value_ = std::make_shared<const detail::Exact>(std::move(parsed.value.real));
}

ExactComplex exact_complex(std::string_view text) {
  const Options options;
  const detail::Call call(options);
  detail::Parsed parsed = detail::parse_number(text);
  return {detail::Access::wrap(std::move(parsed.value.real)),
          detail::Access::wrap(std::move(parsed.value.imag)), parsed.has_imag};
}

namespace detail {

Exact Access::read(const RealInput& input) {
  using Tag = RealInput::Tag;
  if (input.tag_ >= Tag::mpz && input.pointer_ == nullptr)
    throw std::invalid_argument("an input is a null pointer");
  switch (input.tag_) {
    case Tag::signed_integer:
      return Exact(Ball(int64_t{input.signed_}));
    case Tag::unsigned_integer:
      return Exact(Ball(&input.unsigned_, 1, 0, false, {}, kExact));
    case Tag::binary64:
      return Exact::from(input.double_);
    case Tag::extended:
      return Exact::from(input.extended_);
    case Tag::mpz:
      return Exact(to_ball(static_cast<mpz_srcptr>(input.pointer_)));
    case Tag::mpq: {
      const auto* ratio = static_cast<mpq_srcptr>(input.pointer_);
      if (mpz_sgn(mpq_denref(ratio)) == 0)
        throw std::invalid_argument("a fraction has the denominator 0");
      mpq_class value{mpz_class(mpq_numref(ratio)), mpz_class(mpq_denref(ratio))};
      const int64_t lengths[] = {bit_length(value.get_num()), bit_length(value.get_den())};
      book_operation(kProductsInGcd *
                         multiplication_cost(static_cast<double>(std::min(lengths[0], lengths[1]))),
                     static_cast<double>(std::max(lengths[0], lengths[1])));
      value.canonicalize();
      return Exact(value);
    }
    case Tag::mpf: {
      const auto* value = static_cast<mpf_srcptr>(input.pointer_);
      const int64_t size = std::abs(value->_mp_size);
      return Exact(
          Ball(value->_mp_d, size, value->_mp_exp - size, value->_mp_size < 0, {}, kExact));
    }
    case Tag::mpfr:
      return Exact::from(static_cast<mpfr_srcptr>(input.pointer_));
    case Tag::exact:
      break;
  }
  const auto& value = static_cast<const unbessel::Exact*>(input.pointer_)->value_;
  if (value == nullptr) throw std::invalid_argument("an input has been moved from");
  return *value;
}

}  // namespace detail
}  // namespace unbessel
