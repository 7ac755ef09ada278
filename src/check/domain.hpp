// The orders and the arguments at which a function under test is called.
#pragma once

#include <vector>

#include "check/subject.hpp"

namespace unbessel::check {

/// Numbers of the type from one ordinal to another, both included.
struct Span {
  Ordinal first = 0;
  Ordinal last = 0;

  reference::WideBits size() const { return static_cast<reference::WideBits>(last) - first + 1; }
  bool holds(Ordinal place) const { return place >= first && place <= last; }
};

struct Domain {
  /// Refuses what the signature cannot take.
  Domain(const Spec& spec, const Signature& signature);

  Value point(Ordinal real_place, Ordinal imag_place = 0) const;

  Type type;
  std::vector<std::string> warnings;
  std::vector<Wide> orders;
  Span real;
  Span imag;
  bool is_complex;
  bool is_index;  ///< of a zero: whole, and from 1
  bool has_nan;   ///< no range was given
};

}  // namespace unbessel::check
