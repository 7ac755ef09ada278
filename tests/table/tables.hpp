// Tables as text and as columns, and values for them from outside the library.
#pragma once

#include <mpfr.h>

#include <unbessel/table.hpp>

#include "files/scratch.hpp"

namespace unbessel::testing {

using table::Existing;
using table::Format;
using table::Type;
using Texts = std::vector<std::string>;

inline std::string text_of(const table::Spec& spec, unsigned threads = 1) {
  std::ostringstream out;
  table::write(spec, out, {.threads = threads});
  return out.str();
}

/// The fields of each row of a CSV table, without its header.
inline std::vector<Texts> rows_of(const table::Spec& spec) {
  std::vector<Texts> rows;
  for (const std::string& line : pieces_of(text_of(spec))) rows.push_back(pieces_of(line, ','));
  rows.erase(rows.begin());
  return rows;
}

inline Texts column_of(const table::Spec& spec, std::size_t column) {
  Texts fields;
  for (const Texts& row : rows_of(spec)) fields.push_back(row.at(column));
  return fields;
}

class Big {
 public:
  explicit Big(const std::string& text, long bits = 1400) {
    mpfr_init2(value_, bits);
    EXPECT_EQ(mpfr_set_str(value_, text.c_str(), 0, MPFR_RNDN), 0) << text;
  }
  /// MPFR's J or Y.
  Big(const std::string& function, const std::string& order, const std::string& x, long bits = 1400)
      : Big(x, bits) {
    (function == "j" ? mpfr_jn : mpfr_yn)(value_, std::stol(order), value_, MPFR_RNDN);
  }
  Big(const Big&) = delete;
  Big& operator=(const Big&) = delete;
  ~Big() { mpfr_clear(value_); }

  mpfr_ptr get() { return value_; }
  double to_double() const { return mpfr_get_d(value_, MPFR_RNDN); }
  std::string text(int digits, mpfr_rnd_t rounding = MPFR_RNDN) const {
    char buffer[256];
    mpfr_snprintf(buffer, sizeof(buffer), "%.*R*e", digits - 1, rounding, value_);
    return buffer;
  }

 private:
  mpfr_t value_;
};

}  // namespace unbessel::testing
