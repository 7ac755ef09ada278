#include "table/recompute.hpp"

#include <algorithm>
#include <cmath>

#include "catalog/catalog.hpp"
#include "files/literal.hpp"
#include "files/message.hpp"
#include "files/text.hpp"
#include "reference/truth.hpp"

namespace unbessel::table {
namespace {

using Evaluate = std::function<Complex(Precision, Rounding)>;

struct Mismatch {
  const char* column;
  std::string expected;
};

bool is_same(reference::Wide a, reference::Wide b) {
  return a == b || (reference::is_nan(a) && reference::is_nan(b));
}
bool is_same(const reference::Value& a, const reference::Value& b) {
  return is_same(a.real, b.real) && (is_same(a.imag, b.imag) || !(a.has_imag || b.has_imag));
}

std::optional<Mismatch> compare_typed(const files::Row& row, const VerifySpec& spec,
                                      const Evaluate& evaluate) {
  const auto truncated = [&](Precision precision) { return evaluate(precision, Rounding::zero); };
  const Type type = spec.type.value();
  const reference::Residual right = reference::with_residual(
      truncated(reference::residual_precision(type)), type, spec.rounding, truncated);
  const reference::Notation notation =
      files::has(row.value, "0x") ? reference::Notation::hex : reference::Notation::decimal;
  if (!is_same(reference::read_as(type, row.value), right.value))
    return {{"value", reference::text_of(right.value, notation)}};
  if (row.residual.empty() || is_same(reference::read_as(type, row.residual), right.rest))
    return std::nullopt;
  return {{"residual", reference::text_of(right.rest, notation)}};
}

// One part of a decimal value.
class DecimalPart {
 public:
  DecimalPart(const std::string& text, const VerifySpec& spec)
      : number_(text),
        form_(files::written_form(text)),
        rounding_(spec.rounding),
        is_fixed_(spec.digits != 0) {
    if (!form_ && files::has(text, "0x") && !is_fixed_)
      files::refuse("a hexadecimal value needs --type");
    digits_ =
        is_fixed_ ? spec.digits : (form_ && form_->digits > 0 ? form_->digits : kDigitsOfOthers);
  }

  std::int64_t digits_to_compute() const { return digits_; }
  std::int64_t digits_shown() const {
    return is_fixed_ || (form_ && form_->digits > 0) ? digits_ : 0;
  }

  // `right` has digits_to_compute() digits.
  bool matches(const Real& right) const {
    const Real written = rounded(number_, digits(digits_));
    if (mpfr_zero_p(written.mpfr()) && mpfr_zero_p(right.mpfr())) return true;
    if (written.ternary() == 0 && written.str() == right.str()) return true;
    return !is_fixed_ && form_ && !form_->has_exponent && form_->last_place < -1 &&
           rounds_to_it(written, right);
  }

 private:
  static constexpr std::int64_t kDigitsOfOthers = 30;

  // With a fixed number of places, 0.000 and 1.000 stand also for values that have a digit fewer.
  bool rounds_to_it(const Real& written, const Real& right) const {
    const std::optional<mpq_class> shown = files::rational_of(written.str());
    const std::optional<mpq_class> truth = files::rational_of(right.str());
    if (!shown || rounding_ == Rounding::away) return false;
    if (!truth)
      return *shown == 0 && mpfr_regular_p(right.mpfr()) && mpfr_get_exp(right.mpfr()) < 0;
    const mpq_class unit = files::rational_of(fmt::format("1e{}", form_->last_place)).value_or(0);
    if (rounding_ != Rounding::nearest)
      return *shown == 0 && rounding_ == Rounding::zero && abs(*truth) < unit;
    return 2 * abs(*truth - *shown) < unit;
  }

  Exact number_;
  std::optional<files::Written> form_;
  Rounding rounding_;
  bool is_fixed_;
  std::int64_t digits_;
};

std::optional<Mismatch> compare_decimal(const files::Row& row, const VerifySpec& spec,
                                        const Evaluate& evaluate, std::int64_t& shown) {
  const files::Parts parts = files::parts_of(row.value);
  const DecimalPart real(parts.real, spec);
  const DecimalPart imag(parts.imag.empty() ? "0" : parts.imag, spec);
  shown = std::max(real.digits_shown(), imag.digits_shown());
  const Complex first = evaluate(digits(real.digits_to_compute()), spec.rounding);
  const bool serves_both = first.is_real() || imag.digits_to_compute() == real.digits_to_compute();
  const Complex second =
      serves_both ? first : evaluate(digits(imag.digits_to_compute()), spec.rounding);
  const bool both_are_real = parts.imag.empty() && first.is_real();
  if (real.matches(first.real()) && (both_are_real || imag.matches(second.imag())))
    return std::nullopt;
  return {{"value",
           files::complex_text(first.real().str(), first.is_real() ? "" : second.imag().str())}};
}

double size_of(const ExactComplex& number) {
  return std::hypot(rounded(number.real, bits(53)).to_double(),
                    rounded(number.imag, bits(53)).to_double());
}

// Those that would not take much longer than the planner's choice.
std::vector<Method> other_methods(const ExactComplex& order, const ExactComplex& argument,
                                  const catalog::FunctionRow& traits, const Report& report) {
  if (report.methods == "exact") return {};
  const double nu = size_of(order);
  // The cost goes by the argument of the cylinder function, which for an Airy function is zeta.
  double x = size_of(argument);
  if (traits.has_index()) x = nu + 3.2 * x;
  if (traits.waves == catalog::Waves::airy) x *= std::sqrt(x) / 1.5;
  const auto bits = static_cast<double>(report.working_bits);
  std::vector<Method> methods;
  const auto offer = [&](Method method, bool is_cheap) {
    if (is_cheap && !files::has(report.methods, name(method))) methods.push_back(method);
  };
  offer(Method::series, x < 500 + bits && nu < 1e4);
  offer(Method::asymptotic, x > bits / 3 && nu * nu < 100 * x);
  offer(Method::miller, x < 2000 && nu < 2000 && bits < 20000);
  offer(Method::debye, nu > 20 && bits < 4000);
  offer(Method::integral, x > 1e-3 && x < 1e4 && nu < 200 && bits < 1000);
  offer(Method::stepping, x > 1e-3 && x < 1e4 && nu < 200 && bits < 4000);
  offer(Method::fee, x < 500 && nu < 1e4);
  return methods;
}

}  // namespace

Recomputed recompute(const files::Row& row, const VerifySpec& spec, const Control& control) {
  const Function function = row.function.value();
  const catalog::FunctionRow& traits = catalog::row_of(function);
  const auto input = [&](const std::string& text, bool is_typed) {
    return exact_complex(is_typed ? reference::text_of(reference::read_as(*spec.type, text))
                                  : text);
  };
  const ExactComplex order = input(traits.has_order() ? row.order : "0", spec.type.has_value());
  const ExactComplex argument = input(row.argument, spec.type && !traits.has_index());
  Report report;
  Options options;
  options.cancel = control.cancel;
  options.report = &report;
  Recomputed result;
  const Evaluate value = [&](Precision precision, Rounding rounding) {
    options.rounding = rounding;
    return evaluate(function, order, argument, precision, options);
  };
  const auto compare = [&] {
    return spec.type && spec.digits == 0 ? compare_typed(row, spec, value)
                                         : compare_decimal(row, spec, value, result.digits);
  };

  std::optional<Mismatch> mismatch = compare();
  for (const Method method : other_methods(order, argument, traits, report)) {
    options.method = method;
    try {
      const std::optional<Mismatch> second = compare();
      if (second.has_value() != mismatch.has_value() ||
          (second && second->expected != mismatch->expected)) {
        if (!mismatch) mismatch = second;
        mismatch->expected +=
            fmt::format(" (but the method {} disagrees: a fault in unbessel)", name(method));
      }
      result.by_two_methods = true;
      break;
    } catch (const std::invalid_argument&) {
      // It does not apply here.
    } catch (const LimitExceeded&) {
      // It would take too long.
    }
  }
  if (mismatch) {
    const bool is_value = std::string_view(mismatch->column) == "value";
    result.wrong = {row.line,
                    function,
                    files::printable(row.order),
                    files::printable(row.argument),
                    mismatch->column,
                    files::printable(is_value ? row.value : row.residual),
                    mismatch->expected};
  }
  return result;
}

}  // namespace unbessel::table
