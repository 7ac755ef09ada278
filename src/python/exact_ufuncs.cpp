// The ufuncs of unbessel.special, whose values the core rounds correctly.
#include <cmath>
#include <complex>
#include <optional>
#include <stdexcept>

#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <unbessel/unbessel.hpp>

#include "catalog/catalog.hpp"
#include "python/quick.hpp"
#include "python/ufunc.hpp"

namespace unbessel::python {
namespace {

using Pair = std::complex<double>;

// The members are those of `exact_ufunc` in _core.pyi.
struct Recipe {
  std::vector<Function> functions;
  std::optional<double> order;
  bool truncates_order;
  bool needs_natural_order;
  std::vector<int> parities;
};

struct Element {
  double order;
  Pair argument;
  long derivative;
};

class ExactLoop final : public Loop {
 public:
  ExactLoop(Recipe recipe, LoopTypes types)
      : recipe_(std::move(recipe)),
        types_(std::move(types)),
        argument_at_(recipe_.order ? 0 : 1),
        is_complex_(is_complex(types_.inputs.at(argument_at_))),
        is_single_(types_.outputs[0] == 'f' || types_.outputs[0] == 'F') {}

  double cost(const Operands& operands) const override {
    constexpr double kMicrosecondsEach = 20;
    if (operands.count > 256) return HUGE_VAL;
    for (std::ptrdiff_t k = 0; k < operands.count; ++k) {
      const auto [order, z, derivative] = element(operands, k);
      if (derivative != 0 ||
          !is_quick({std::abs(order), 0}, {std::abs(z.real()), std::abs(z.imag())}, 53, 0))
        return HUGE_VAL;
    }
    return kMicrosecondsEach * static_cast<double>(operands.count);
  }

  void run(const Operands& operands, std::ptrdiff_t& done,
           const std::atomic<bool>* cancel) const override {
    constexpr std::size_t kMostOutputs = 4;
    Options options;
    options.cancel = cancel;
    const std::size_t outputs = std::min(types_.outputs.size(), kMostOutputs);
    const bool has_pairs = recipe_.functions.size() == 2 * outputs;
    for (; done < operands.count; ++done) {
      const Element inputs = element(operands, done);
      // An output may be the input itself, so none is written before all are known.
      Pair values[kMostOutputs];
      for (std::size_t i = 0; i < outputs; ++i) {
        values[i] = has_pairs ? Pair(value(2 * i, inputs, options).real(),
                                     value(2 * i + 1, inputs, options).real())
                              : value(i, inputs, options);
      }
      for (std::size_t i = 0; i < outputs; ++i) write(operands, i, done, values[i]);
    }
  }

 private:
  static bool is_complex(char letter) { return letter == 'F' || letter == 'D'; }

  Pair read(const Operands& operands, std::size_t input, std::ptrdiff_t k) const {
    switch (types_.inputs[input]) {
      case 'l':
        return static_cast<double>(operands.get<long>(input, k));
      case 'f':
        return operands.get<float>(input, k);
      case 'd':
        return operands.get<double>(input, k);
      case 'F':
        return operands.get<std::complex<float>>(input, k);
      default:
        return operands.get<Pair>(input, k);
    }
  }

  void write(const Operands& operands, std::size_t output, std::ptrdiff_t k, Pair number) const {
    const std::size_t operand = types_.inputs.size() + output;
    switch (types_.outputs[output]) {
      case 'f':
        return operands.set(operand, k, static_cast<float>(number.real()));
      case 'd':
        return operands.set(operand, k, number.real());
      case 'F':
        return operands.set(operand, k, std::complex<float>(number));
      default:
        return operands.set(operand, k, number);
    }
  }

  Element element(const Operands& operands, std::ptrdiff_t k) const {
    double order = recipe_.order ? *recipe_.order : read(operands, 0, k).real();
    // An int that a double cannot hold must not pass for its neighbour.
    if (types_.inputs[0] == 'l' && std::abs(order) >= 0x1p53) order = NAN;
    if (recipe_.truncates_order) order = std::trunc(order);
    if (recipe_.needs_natural_order && order < 0) order = NAN;
    const bool has_derivative = types_.inputs.size() > argument_at_ + 1;
    return {order, read(operands, argument_at_, k),
            has_derivative ? operands.get<long>(argument_at_ + 1, k) : 0};
  }

  // The result is rounded once, to the type of the output, and a double holds it exactly.
  Pair value(std::size_t which, const Element& inputs, Options& options) const {
    const Pair none(NAN, NAN);
    const Function function = recipe_.functions.at(which);
    const Precision format = is_single_ ? binary_format<float>() : binary_format<double>();
    if (inputs.derivative < 0 || inputs.derivative > INT_MAX) return none;
    options.derivative = static_cast<unsigned>(inputs.derivative);
    try {
      if (is_complex_) {
        const Complex result = evaluate(function, inputs.order, inputs.argument, format, options);
        return {result.real().to_double(), result.imag().to_double()};
      }
      const double x = inputs.argument.real();
      const int parity = recipe_.parities[which];
      const bool reflects = parity != 0 && std::signbit(x);
      const bool is_whole = inputs.order == std::floor(inputs.order);
      if (x < 0 && !reflects && !catalog::row_of(function).is_real_below_zero(is_whole))
        return none;
      const double result =
          evaluate_real(function, inputs.order, reflects ? -x : x, format, options).to_double();
      return reflects ? parity * result : result;
    } catch (const std::domain_error&) {
      return none;
    } catch (const LimitExceeded&) {
      return none;
    }
  }

  Recipe recipe_;
  LoopTypes types_;
  std::size_t argument_at_;
  bool is_complex_;
  bool is_single_;
};

nb::object exact_ufunc(const std::string& name, const std::string& doc,
                       const std::vector<std::string>& signatures,
                       const std::vector<std::string>& functions, std::optional<double> order,
                       bool truncates_order, bool needs_natural_order, std::vector<int> parities) {
  parities.resize(functions.size());
  Recipe recipe = {{}, order, truncates_order, needs_natural_order, std::move(parities)};
  for (const std::string& function : functions)
    recipe.functions.push_back(function_named(function));
  return make_ufunc(name, doc, signatures, [&](const LoopTypes& types) {
    return std::make_unique<ExactLoop>(recipe, types);
  });
}

}  // namespace

void bind_exact_ufuncs(nb::module_& module) {
  module.def("exact_ufunc", exact_ufunc, nb::arg("name"), nb::arg("doc"), nb::arg("signatures"),
             nb::arg("functions"), nb::arg("order") = nb::none(),
             nb::arg("truncates_order") = false, nb::arg("needs_natural_order") = false,
             nb::arg("parities") = nb::tuple());
}

}  // namespace unbessel::python
