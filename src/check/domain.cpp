#include "check/domain.hpp"

#include <climits>

#include "files/literal.hpp"
#include "files/message.hpp"
#include "files/text.hpp"
#include "reference/axis.hpp"

namespace unbessel::check {
namespace {

using files::refuse;

constexpr std::uint64_t kMostOrdersTried = 100'000;

std::vector<Wide> orders_of(const Spec& spec, const Signature& signature,
                            std::vector<std::string>& warnings) try {
  const reference::Axis axis(spec.orders.empty() ? "0" : spec.orders, spec.seed);
  for (const std::string& doubt : axis.doubts()) warnings.push_back("--order: " + doubt);
  if (axis.traits().has_complex)
    refuse("a function is called at real orders only; check a file of its results");
  if (axis.size() > kMostOrdersTried) {
    refuse<LimitExceeded>("{} orders are past the limit of {}", axis.size(), kMostOrdersTried);
  }
  if (axis.size() > 1 && !signature.takes_order) {
    refuse("a function of x alone has one order; for a library, --shape says if it takes one");
  }
  std::vector<Wide> orders;
  for (std::uint64_t k = 0; k < axis.size(); ++k) {
    const Wide order = orders.emplace_back(reference::read_as(spec.type.value(), axis.at(k)).real);
    const bool is_int = reference::magnitude(order) <= INT_MAX && static_cast<int>(order) == order;
    if (signature.takes_whole_order && !is_int) {
      refuse("the function takes an int, which {} is not", files::excerpt(axis.at(k)));
    }
  }
  return orders;
} catch (...) {
  files::rethrow_at("--order");
}

Span span_of(const std::string& from, const std::string& to, Type type) {
  const auto place = [&](const std::string& end, Rounding inwards) {
    const Wide x = reference::round_to(type, exact(end.empty() ? "0" : end),
                                       from == to ? Rounding::nearest : inwards);
    if (reference::is_nan(x) && from != to) refuse("an end is NaN");
    return reference::ordinal_of(x, type);
  };
  const Span span = {place(from, Rounding::up), place(to, Rounding::down)};
  if (span.first > span.last)
    refuse("the range is empty: no {} lies from its start to its end", reference::name_of(type));
  return span;
}

}  // namespace

Domain::Domain(const Spec& spec, const Signature& signature)
    : type(spec.type.value()),
      orders(orders_of(spec, signature, warnings)),
      is_complex(signature.takes_complex),
      is_index(catalog::row_of(spec.function.value()).has_index()),
      has_nan(spec.range.empty() && !is_index) {
  const char* const usual = is_index ? "1:10000" : (is_complex ? "-100-100i:100+100i" : "-inf:inf");
  const std::string range = spec.range.empty() ? usual : spec.range;
  try {
    const std::vector<std::string_view> ends = files::split(range, ':');
    if (ends.size() > 2) refuse("expected FROM:TO, without a step");
    const files::Parts from = files::parts_of(files::canonical(ends.front()));
    const files::Parts to = files::parts_of(files::canonical(ends.back()));
    if (!is_complex && !(from.imag + to.imag).empty()) refuse("the function takes real arguments");
    real = span_of(from.real, to.real, type);
    imag = span_of(from.imag, to.imag, type);
    if (is_index && (reference::value_at(real.first, type) < 1 ||
                     !(reference::value_at(real.last, type) <= INT_MAX))) {
      refuse("the index of a zero is from 1 to {}", INT_MAX);
    }
  } catch (...) {
    files::rethrow_at("--range " + files::excerpt(range));
  }
}

Value Domain::point(Ordinal real_place, Ordinal imag_place) const {
  const Wide x = reference::value_at(real_place, type);
  return {is_index ? static_cast<int>(x) : x,
          is_complex ? reference::value_at(imag_place, type) : 0, is_complex};
}

}  // namespace unbessel::check
