// A shield against the locale that the calling program may have set.
#pragma once

#include <clocale>

namespace unbessel::files {

/// Gives this thread the "C" locale while it lives. The C library would otherwise translate its
/// messages, and nlohmann-json would write the locale's decimal mark into the text of a number.
/// Do not call a user's function under it.
class CLocale {
 public:
  CLocale() : outer_(uselocale(plain())) {}
  CLocale(const CLocale&) = delete;
  CLocale& operator=(const CLocale&) = delete;
  ~CLocale() { uselocale(outer_); }

 private:
  static locale_t plain() {
    static const auto kept = newlocale(LC_ALL_MASK, "C", nullptr);
    return kept;
  }

  locale_t outer_;
};

}  // namespace unbessel::files
