// Writes constants as C++, in hexadecimal so that they read back exactly.
#pragma once

#include <array>
#include <cstdio>
#include <string>
#include <vector>

#include "number.hpp"

namespace unbessel::generator {

/// Each number as a double and the double nearest to what that leaves.
inline Polynomial as_pairs(const Polynomial& numbers) {
  Polynomial parts;
  for (const Number& number : numbers) {
    parts.emplace_back(number.to_double());
    parts.push_back(number - number.to_double());
  }
  return parts;
}

inline void append(Polynomial& list, const Polynomial& more) {
  list.insert(list.end(), more.begin(), more.end());
}

/// part(0), ..., part(count - 1), end to end.
inline Polynomial joined(int count, const std::function<Polynomial(int)>& part) {
  Polynomial list;
  for (int k = 0; k < count; ++k) append(list, part(k));
  return list;
}

class TableText {
 public:
  enum class Type { binary32, binary64 };

  const std::string& text() const { return text_; }

  void comment(const std::string& line) { text_ += "\n// " + line + "\n"; }

  void integer(const std::string& name, int value) {
    text_ += "inline constexpr int " + name + " = " + std::to_string(value) + ";\n";
  }

  void real(const std::string& name, double value) {
    text_ += "inline constexpr double " + name + " = " + literal(value, Type::binary64) + ";\n";
  }

  void pair(const std::string& name, const Number& value) { array(name, {}, as_pairs({value})); }

  /// `outer` lists every extent but the last, which follows from the count of values.
  void array(const std::string& name, const std::vector<int>& outer, const Polynomial& values,
             Type type = Type::binary64) {
    std::vector<int> extents = outer;
    int last = static_cast<int>(values.size());
    for (const int extent : outer) last /= extent;
    extents.push_back(last);
    text_ +=
        std::string("UNBESSEL_TABLE ") + (type == Type::binary32 ? "float " : "double ") + name;
    for (const int extent : extents) text_ += "[" + std::to_string(extent) + "]";
    text_ += " = ";
    const Number* next = values.data();
    braces(extents, 0, next, type);
    text_ += ";\n";
  }

 private:
  static std::string literal(const Number& value, Type type) {
    const bool single = type == Type::binary32;
    std::array<char, 40> digits{};
    std::snprintf(digits.data(), digits.size(), single ? "%aF" : "%a",
                  single ? mpfr_get_flt(value.mpfr(), MPFR_RNDN) : value.to_double());
    return digits.data();
  }

  void braces(const std::vector<int>& extents, std::size_t depth, const Number*& next, Type type) {
    constexpr int kPerLine = 4;
    const bool innermost = depth + 1 == extents.size();
    text_ += "{";
    for (int k = 0; k < extents[depth]; ++k) {
      if (k > 0) text_ += ",";
      if (innermost) {
        if (k > 0) text_ += k % kPerLine == 0 ? "\n " : " ";
        text_ += literal(*next++, type);
      } else {
        text_ += "\n";
        braces(extents, depth + 1, next, type);
      }
    }
    text_ += "}";
  }

  std::string text_ = "// Written by unbessel-fast-tables (tools/generate/fast). Do not edit.\n";
};

}  // namespace unbessel::generator
