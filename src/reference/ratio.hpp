// The ratio of `cross_zero`, which is the same for a whole table or check.
#pragma once

#include <optional>
#include <string>

#include <unbessel/unbessel.hpp>

namespace unbessel::reference {

class Ratio {
 public:
  /// Empty text stands for none.
  explicit Ratio(const std::string& text);

  /// Refuses a ratio that the function needs and lacks, or at which it is not defined.
  void require_fit(Function function) const;
  /// As the core's `evaluate`. A function that takes no ratio ignores it.
  Complex evaluate(Function function, const Input& order, const Input& argument,
                   Precision precision, const Options& options) const;

 private:
  std::optional<Exact> value_;
};

}  // namespace unbessel::reference
