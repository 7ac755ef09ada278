// The roles that columns can have, and the names that give them.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "files/fields.hpp"

namespace unbessel::files {

enum Role {
  kFunction,
  kOrder,
  kOrderImag,
  kArgument,
  kArgumentImag,
  kValue,
  kValueImag,
  kResidual,
  kResidualImag,
  kUnused
};

/// Ignores case and punctuation. kUnused for a name that is not known.
Role role_named(std::string_view name);
std::string_view name_of(Role role);
/// The role of the first column of a wide table, whose corner may name both sides, as x\nu does.
Role corner_role(std::string_view name);

class Columns {
 public:
  static constexpr std::size_t kNone = SIZE_MAX;

  Columns() { places_.fill(kNone); }
  /// Refuses two columns of one role.
  explicit Columns(const Fields& names);

  std::size_t width() const { return width_; }
  std::size_t place(Role role) const { return places_[role]; }
  bool holds(Role role) const { return places_[role] != kNone; }

 private:
  std::array<std::size_t, kUnused> places_;
  std::size_t width_ = 0;
};

}  // namespace unbessel::files
