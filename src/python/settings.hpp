// The keyword arguments of `table` and `check`, which the Python side has put into a dict.
#pragma once

#include <climits>
#include <cstdint>
#include <optional>
#include <string>

#include <unbessel/table.hpp>

#include "python/inputs.hpp"
#include "python/job.hpp"

namespace unbessel::python {

/// A key that is missing or None gives the default.
class Settings {
 public:
  explicit Settings(nb::dict values) : values_(std::move(values)) {}

  nb::object any(const char* key) const { return values_.attr("get")(key); }
  bool has(const char* key) const { return !any(key).is_none(); }
  bool flag(const char* key) const { return is_true(any(key)); }
  std::string text(const char* key) const {
    return has(key) ? std::string(text_of(any(key), key)) : "";
  }
  /// A path comes as the bytes of os.fsencode.
  std::string path(const char* key) const {
    if (!has(key)) return "";
    const auto bytes = nb::cast<nb::bytes>(any(key));
    std::string found(bytes.c_str(), bytes.size());
    if (found.find('\0') != std::string::npos) throw nb::value_error("the path holds a null byte");
    return found;
  }
  std::int64_t whole(const char* key, std::int64_t otherwise, std::int64_t least = 0) const {
    return has(key) ? whole_of(any(key), key, least, LONG_MAX) : otherwise;
  }
  std::optional<table::Type> type() const {
    if (!has("type")) return {};
    return table::type_named(text("type"));
  }
  Job job() const {
    const auto threads = has("threads") ? whole_of(any("threads"), "threads", 1, 1024) : 0;
    return {static_cast<unsigned>(threads), any("progress"), any("warn")};
  }

 private:
  nb::dict values_;
};

}  // namespace unbessel::python
