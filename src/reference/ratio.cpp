#include "reference/ratio.hpp"

#include "catalog/catalog.hpp"
#include "files/message.hpp"

namespace unbessel::reference {

Ratio::Ratio(const std::string& text) try {
  if (!text.empty()) value_.emplace(text);
} catch (...) {
  files::rethrow_at("--ratio");
}

void Ratio::require_fit(Function function) const {
  if (!catalog::row_of(function).has_parameter()) return;
  try {
    if (evaluate(function, 0, 1, bits(2), {}).real().str() == "nan")
      files::refuse("--ratio is not a number");
  } catch (const std::domain_error& error) {
    files::refuse("--ratio: {}", error.what());
  }
}

Complex Ratio::evaluate(Function function, const Input& order, const Input& argument,
                        Precision precision, const Options& options) const {
  if (!catalog::row_of(function).has_parameter()) {
    return unbessel::evaluate(function, order, argument, precision, options);
  }
  if (!value_) files::refuse("{} needs its ratio; give --ratio", name(function));
  return evaluate_with_parameter(function, order, *value_, argument, precision, options);
}

}  // namespace unbessel::reference
