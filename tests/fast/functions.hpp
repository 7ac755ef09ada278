// The public functions as lists, for tests and tools that treat them all alike.
#pragma once

#include <span>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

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

template <class Order>
struct WithOrder {
  const char* name;
  Kind kind;
  Form form;
  double (*one)(Order, double);
  void (*many)(Order, std::span<const double>, std::span<double>);
  void (*pairs)(std::span<const Order>, std::span<const double>, std::span<double>);
  void (*sequence)(Order, double, std::span<double>) = nullptr;
};
using AnyOrder = WithOrder<double>;

#define UNBESSEL_CALLS(name) fast::name, fast::name, fast::name

// The names are those of the arbitrary-precision library.
inline constexpr AnyOrder kAnyOrder[] = {
    {"j", Kind::j, Form::plain, UNBESSEL_CALLS(bessel_j), fast::bessel_j_sequence},
    {"y", Kind::y, Form::plain, UNBESSEL_CALLS(bessel_y), fast::bessel_y_sequence},
    {"i", Kind::i, Form::plain, UNBESSEL_CALLS(bessel_i), fast::bessel_i_sequence},
    {"k", Kind::k, Form::plain, UNBESSEL_CALLS(bessel_k), fast::bessel_k_sequence},
    {"i_scaled", Kind::i, Form::scaled, UNBESSEL_CALLS(bessel_i_scaled),
     fast::bessel_i_scaled_sequence},
    {"k_scaled", Kind::k, Form::scaled, UNBESSEL_CALLS(bessel_k_scaled),
     fast::bessel_k_scaled_sequence},
    {"log_i", Kind::i, Form::logarithm, UNBESSEL_CALLS(log_bessel_i)},
    {"log_k", Kind::k, Form::logarithm, UNBESSEL_CALLS(log_bessel_k)}};

inline constexpr AnyOrder kRelatives[] = {
    {"j_prime", Kind::j, Form::derivative, UNBESSEL_CALLS(bessel_j_prime)},
    {"y_prime", Kind::y, Form::derivative, UNBESSEL_CALLS(bessel_y_prime)},
    {"i_prime", Kind::i, Form::derivative, UNBESSEL_CALLS(bessel_i_prime)},
    {"k_prime", Kind::k, Form::derivative, UNBESSEL_CALLS(bessel_k_prime)},
    {"i_ratio", Kind::i, Form::ratio, UNBESSEL_CALLS(bessel_i_ratio)},
    {"i_ratio_c", Kind::i, Form::ratio_complement, UNBESSEL_CALLS(bessel_i_ratio_c)},
    {"k_ratio", Kind::k, Form::ratio, UNBESSEL_CALLS(bessel_k_ratio)},
    {"k_dnu", Kind::k, Form::order_derivative, UNBESSEL_CALLS(bessel_k_dnu)}};

inline constexpr WithOrder<int> kSpherical[] = {
    {"sph_j", Kind::j, Form::spherical, UNBESSEL_CALLS(sph_bessel_j), fast::sph_bessel_j_sequence},
    {"sph_y", Kind::y, Form::spherical, UNBESSEL_CALLS(sph_bessel_y), fast::sph_bessel_y_sequence},
    {"sph_i", Kind::i, Form::spherical, UNBESSEL_CALLS(sph_bessel_i), fast::sph_bessel_i_sequence},
    {"sph_k", Kind::k, Form::spherical, UNBESSEL_CALLS(sph_bessel_k), fast::sph_bessel_k_sequence}};

#undef UNBESSEL_CALLS

/// Both lists of functions whose order is a double.
inline std::vector<AnyOrder> with_real_order() {
  std::vector<AnyOrder> all(std::begin(kAnyOrder), std::end(kAnyOrder));
  all.insert(all.end(), std::begin(kRelatives), std::end(kRelatives));
  return all;
}

struct Airy {
  const char* name;
  AiryForm form;
  double (*one)(double);
  void (*many)(std::span<const double>, std::span<double>);
};

inline constexpr Airy kAiry[] = {
    {"airy_ai", {false, false, false}, fast::airy_ai, fast::airy_ai},
    {"airy_bi", {true, false, false}, fast::airy_bi, fast::airy_bi},
    {"airy_ai_prime", {false, true, false}, fast::airy_ai_prime, fast::airy_ai_prime},
    {"airy_bi_prime", {true, true, false}, fast::airy_bi_prime, fast::airy_bi_prime},
    {"airy_ai_scaled", {false, false, true}, fast::airy_ai_scaled, fast::airy_ai_scaled},
    {"airy_bi_scaled", {true, false, true}, fast::airy_bi_scaled, fast::airy_bi_scaled},
    {"airy_ai_prime_scaled",
     {false, true, true},
     fast::airy_ai_prime_scaled,
     fast::airy_ai_prime_scaled},
    {"airy_bi_prime_scaled",
     {true, true, true},
     fast::airy_bi_prime_scaled,
     fast::airy_bi_prime_scaled}};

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
