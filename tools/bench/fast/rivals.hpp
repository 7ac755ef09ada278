// The other libraries, each through its quickest call for the function.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "oracle.hpp"

namespace unbessel::bench {

using testing::Form;
using testing::Kind;

template <class T>
struct Contender {
  std::string name;
  std::function<void(std::span<const T>, std::span<T>)> run;
};

/// Calls `function` on each element. It is inlined where its library is made of headers.
template <class T, class Function>
Contender<T> looped(const std::string& name, Function function) {
  return {name, [function](std::span<const T> x, std::span<T> out) {
            for (std::size_t k = 0; k < x.size(); ++k) out[k] = static_cast<T>(function(x[k]));
          }};
}

template <class T>
std::vector<Contender<T>> rivals(Kind kind, Form form, double order);

/// GSL's values at the orders 0, 1, ...; no other rival has sequences.
void gsl_sequence(Kind kind, Form form, double x, std::span<double> out);

}  // namespace unbessel::bench
