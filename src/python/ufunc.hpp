// What all ufuncs share: their making, and the way their loops meet Python.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstring>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "python/bindings.hpp"

namespace unbessel::python {

/// The strided operands of one call of a loop: first the inputs, then the outputs.
struct Operands {
  char* const* data;
  const std::ptrdiff_t* strides;
  std::ptrdiff_t count;

  char* at(std::size_t operand, std::ptrdiff_t k) const {
    return data[operand] + k * strides[operand];
  }
  template <class T>
  T get(std::size_t operand, std::ptrdiff_t k) const {
    T value;
    std::memcpy(&value, at(operand, k), sizeof(T));
    return value;
  }
  template <class T>
  void set(std::size_t operand, std::ptrdiff_t k, const T& value) const {
    std::memcpy(at(operand, k), &value, sizeof(T));
  }
};

/// The types of a loop, in NumPy's letters.
struct LoopTypes {
  std::string inputs;
  std::string outputs;
};

class Loop {
 public:
  virtual ~Loop() = default;
  /// A bound on the microseconds that it typically takes, or infinity.
  virtual double cost(const Operands& operands) const = 0;
  /// Goes on from the element `done`, and keeps that up to date. It may throw Cancelled.
  virtual void run(const Operands& operands, std::ptrdiff_t& done,
                   const std::atomic<bool>* cancel) const = 0;
};

/// Each of `signatures` is written as in `ufunc.types`, such as "dD->D".
nb::object make_ufunc(const std::string& name, const std::string& doc,
                      const std::vector<std::string>& signatures,
                      const std::function<std::unique_ptr<Loop>(const LoopTypes&)>& loop_for);

}  // namespace unbessel::python
