// The public functions as lists, for tests and tools that treat them all alike.
#pragma once

#include <span>
#include <stdexcept>
#include <string>
#include <type_traits>

#include <unbessel/fast.hpp>

#include "fast/instruction_set.hpp"
#include "oracle.hpp"

namespace unbessel::testing {

template <class T>
struct FixedOrder {
  const char* name;
  Kind kind;
  int order;
  Form form;
  T (*one)(T);
  void (*many)(std::span<const T>, std::span<T>);

  bool is_entire() const { return kind == Kind::j || kind == Kind::i; }
};

// Written out, so that a slip in the library's own list of names shows.
template <class T>
inline constexpr FixedOrder<T> kFixedOrder[] = {
    {"j0", Kind::j, 0, Form::plain, fast::j0, fast::j0},
    {"j1", Kind::j, 1, Form::plain, fast::j1, fast::j1},
    {"y0", Kind::y, 0, Form::plain, fast::y0, fast::y0},
    {"y1", Kind::y, 1, Form::plain, fast::y1, fast::y1},
    {"i0", Kind::i, 0, Form::plain, fast::i0, fast::i0},
    {"i1", Kind::i, 1, Form::plain, fast::i1, fast::i1},
    {"k0", Kind::k, 0, Form::plain, fast::k0, fast::k0},
    {"k1", Kind::k, 1, Form::plain, fast::k1, fast::k1},
    {"i0_scaled", Kind::i, 0, Form::scaled, fast::i0_scaled, fast::i0_scaled},
    {"i1_scaled", Kind::i, 1, Form::scaled, fast::i1_scaled, fast::i1_scaled},
    {"k0_scaled", Kind::k, 0, Form::scaled, fast::k0_scaled, fast::k0_scaled},
    {"k1_scaled", Kind::k, 1, Form::scaled, fast::k1_scaled, fast::k1_scaled}};

template <class T>
inline constexpr FixedOrder<T> kRough[] = {
    {"rough_j0", Kind::j, 0, Form::plain, rough::j0, rough::j0},
    {"rough_j1", Kind::j, 1, Form::plain, rough::j1, rough::j1}};

/// The promised absolute errors of the rough functions.
template <class T>
constexpr double rough_bound(int order) {
  return std::is_same_v<T, double> ? 5e-12 : order == 0 || order == 1 ? 4e-6 : 1e-5;
}

struct AnyOrder {
  const char* name;
  Kind kind;
  Form form;
  double (*one)(double, double);
  void (*many)(double, std::span<const double>, std::span<double>);
  void (*sequence)(double, double, std::span<double>);
};

inline constexpr AnyOrder kAnyOrder[] = {
    {"j", Kind::j, Form::plain, fast::bessel_j, fast::bessel_j, fast::bessel_j_sequence},
    {"y", Kind::y, Form::plain, fast::bessel_y, fast::bessel_y, fast::bessel_y_sequence},
    {"i", Kind::i, Form::plain, fast::bessel_i, fast::bessel_i, fast::bessel_i_sequence},
    {"k", Kind::k, Form::plain, fast::bessel_k, fast::bessel_k, fast::bessel_k_sequence},
    {"i_scaled", Kind::i, Form::scaled, fast::bessel_i_scaled, fast::bessel_i_scaled,
     fast::bessel_i_scaled_sequence},
    {"k_scaled", Kind::k, Form::scaled, fast::bessel_k_scaled, fast::bessel_k_scaled,
     fast::bessel_k_scaled_sequence},
    {"log_i", Kind::i, Form::logarithm, fast::log_bessel_i, fast::log_bessel_i, nullptr},
    {"log_k", Kind::k, Form::logarithm, fast::log_bessel_k, fast::log_bessel_k, nullptr}};

/// Calls `body` with each instruction set that this processor has, then restores the best.
template <class Body>
void on_every_instruction_set(Body body) {
  const auto sets = fast::detail::available_instruction_sets();
  for (const fast::detail::InstructionSet* set : sets) {
    fast::detail::use_instruction_set(*set);
    body();
  }
  fast::detail::use_instruction_set(*sets.front());
}

inline void use_instruction_set_named(const std::string& name) {
  std::string known;
  for (const fast::detail::InstructionSet* set : fast::detail::available_instruction_sets()) {
    if (name == set->name) return fast::detail::use_instruction_set(*set);
    known.append(" ").append(set->name);
  }
  throw std::invalid_argument("no instruction set " + name + " here; there are:" + known);
}

}  // namespace unbessel::testing
