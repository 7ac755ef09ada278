// A row that is a JSON object. It is read by events, since a parsed number would have lost its
// digits.
#include "files/fields.hpp"
#include "files/json.hpp"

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

}  // namespace

void json_fields(std::string_view line, Fields& keys, Fields& values) {
  keys.clear();
  values.clear();
  FieldCollector collector(keys, values);
  const CLocale plain;
  Json::sax_parse(line, static_cast<Json::json_sax_t*>(&collector));
  if (keys.empty()) refuse("{} is no JSON object with numbers", excerpt(line));
}

}  // namespace unbessel::files
