// Strict reading of JSON files. This header is slow to compile: include it in few units.
#pragma once

#include <cstdint>
#include <limits>

#include <nlohmann/json.hpp>

#include "files/c_locale.hpp"
#include "files/message.hpp"

namespace unbessel::files {

using Json = nlohmann::ordered_json;

/// Refuses deep nesting, since copying a value recurses.
inline Json parse_json(std::string_view text) {
  const CLocale plain;
  return Json::parse(text, [](int depth, Json::parse_event_t, const Json&) {
    if (depth > 16) refuse("it is nested too deeply");
    return true;
  });
}

inline std::string json_text(const Json& value, int indent = -1) {
  const CLocale plain;
  return value.dump(indent, ' ', false, Json::error_handler_t::replace);
}

/// Without the wrapping and truncation of a plain conversion.
template <class Whole = std::uint64_t>
Whole whole_from(const Json& value, const char* key) {
  if (!value.is_number_unsigned() ||
      value.get<std::uint64_t>() > static_cast<std::uint64_t>(std::numeric_limits<Whole>::max())) {
    refuse("\"{}\" is no whole number of a fitting size", key);
  }
  return value.get<Whole>();
}

template <class Whole = std::uint64_t>
Whole whole_at(const Json& object, const char* key) {
  return whole_from<Whole>(object.at(key), key);
}

inline std::string text_at(const Json& object, const char* key) {
  return object.at(key).get<std::string>();
}

/// Refuses what a later release wrote in a form that this one does not know.
inline void require_version(const Json& object, const char* key, std::uint64_t latest) {
  const std::uint64_t found = whole_at(object, key);
  if (found >= 1 && found <= latest) return;
  refuse("its {} is {}, and this release reads up to {}; upgrade unbessel", key, found, latest);
}

}  // namespace unbessel::files
