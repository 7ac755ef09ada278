// A row that is a JSON object. It is read by events, since a parsed number would have lost its
// digits.
#include <algorithm>

#include "files/fields.hpp"
#include "files/json.hpp"
#include "files/literal.hpp"
#include "files/text.hpp"

namespace unbessel::files {
namespace {

class FieldCollector final : public Json::json_sax_t {
 public:
  FieldCollector(Fields& keys, Fields& values) : keys_(keys), values_(values) {}

  bool null() override { return add(""); }
  bool boolean(bool value) override { return add(value ? "true" : "false"); }
  // Only a number with a minus sign comes here.
  bool number_integer(std::int64_t value) override {
    return add(value == 0 ? "-0" : std::to_string(value));
  }
  bool number_unsigned(std::uint64_t value) override { return add(std::to_string(value)); }
  bool number_float(double /*value*/, const std::string& text) override { return add(text); }
  bool string(std::string& text) override { return add(text); }
  bool binary(Json::binary_t& /*bytes*/) override { return add(""); }
  bool start_object(std::size_t /*size*/) override { return enter("{...}"); }
  bool start_array(std::size_t /*size*/) override { return enter("[...]"); }
  bool end_object() override { return --depth_ >= 0; }
  bool end_array() override { return --depth_ >= 0; }
  bool key(std::string& text) override {
    if (depth_ == 1) keys_.push_back(text);
    return true;
  }
  bool parse_error(std::size_t position, const std::string& token,
                   const Json::exception& /*error*/) override {
    const bool is_special = token.ends_with('N') || token.ends_with('I');
    refuse("this is no line of JSON: see {} at character {}{}", excerpt(token), position,
           is_special ? "; JSON has no NaN or Infinity, so write them in quotes" : "");
  }

 private:
  bool add(const std::string& text) {
    if (depth_ == 1) values_.push_back(text);
    return true;
  }
  bool enter(const char* stand_in) {
    add(stand_in);
    ++depth_;
    return true;
  }

  Fields& keys_;
  Fields& values_;
  int depth_ = 0;
};

// Takes text in quotes from the start of `rest`, unless it has an escape.
bool take_plain_string(std::string_view& rest, std::string& text) {
  const std::size_t end = rest.starts_with('"') ? rest.find('"', 1) : std::string_view::npos;
  if (end == std::string_view::npos) return false;
  text.assign(rest.substr(1, end - 1));
  rest = trimmed(rest.substr(end + 1));
  return !has(text, '\\');
}

// Nearly every row is flat and has only numbers and plain strings, which need no parser.
bool take_plain_object(std::string_view rest, Fields& keys, Fields& values) {
  std::size_t count = 0;
  for (char joint = '{'; rest.starts_with(joint); joint = ',', ++count) {
    keys.resize(std::max(keys.size(), count + 1));
    values.resize(keys.size());
    rest = trimmed(rest.substr(1));
    if (!take_plain_string(rest, keys[count]) || !rest.starts_with(':')) return false;
    rest = trimmed(rest.substr(1));
    if (rest.starts_with('"')) {
      if (!take_plain_string(rest, values[count])) return false;
      continue;
    }
    const std::size_t end = std::min(rest.find(','), rest.size() - 1);
    if (!written_form(values[count].assign(trimmed(rest.substr(0, end))))) return false;
    rest.remove_prefix(end);
  }
  keys.resize(count);
  values.resize(count);
  return rest == "}" && count > 0;
}

}  // namespace

void json_fields(std::string_view line, Fields& keys, Fields& values) {
  if (take_plain_object(line, keys, values)) return;
  keys.clear();
  values.clear();
  FieldCollector collector(keys, values);
  const CLocale plain;
  Json::sax_parse(line, static_cast<Json::json_sax_t*>(&collector));
  if (keys.empty()) refuse("{} is no JSON object with numbers", excerpt(line));
}

}  // namespace unbessel::files
