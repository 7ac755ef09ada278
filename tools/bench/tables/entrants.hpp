// The libraries on the comparison page, and the functions on which they are compared.
#pragma once

#include <string>
#include <vector>

#include <unbessel/check.hpp>

namespace unbessel::compare {

struct Event {
  const char* title;
  Function function;
  const char* orders;
  check::Type type = check::Type::float64;
};

inline constexpr Event kEvents[] = {{"J0", Function::j, "0"},
                                    {"Y1", Function::y, "1"},
                                    {"I0", Function::i, "0"},
                                    {"K1", Function::k, "1"},
                                    {"J, whole orders", Function::j, "2:50"},
                                    {"J, real orders", Function::j, "random:0:50:50"},
                                    {"K, real orders", Function::k, "random:0:50:50"},
                                    {"J0 in float", Function::j, "0", check::Type::float32}};

/// f(order, x). In an event of floats it gets floats, and returns one.
using Entry = double (*)(double, double);

struct Entrant {
  std::string name;
  std::string version;
  /// For each event; null where the library lacks the function.
  std::vector<Entry> entries;
};

std::vector<Entrant> entrants();

}  // namespace unbessel::compare
