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

std::vector<Contender<double>> airy_rivals(testing::AiryForm form);

/// GSL's values at an argument and the orders 0, 1, ...; no other rival has sequences.
std::function<void(double, std::span<double>)> gsl_sequence(Kind kind, Form form);

/// Replaces each of `values` by SciPy's J, Y, I or K there, and returns the nanoseconds that a
/// value took among the first `timed`. It throws if `python` cannot do that.
double run_scipy(const std::string& python, const std::string& letter, double order,
                 std::size_t timed, std::vector<double>& values);

std::string rival_versions();

}  // namespace unbessel::bench
