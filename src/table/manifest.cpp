#include "table/manifest.hpp"

#include "files/dialect.hpp"
#include "files/file.hpp"
#include "files/json.hpp"
#include "reference/ordered.hpp"

namespace unbessel::table {
namespace {

// Raise it only for a change that an older release would misread, and keep reading all before it.
constexpr std::uint64_t kManifestVersion = 1;
constexpr std::string_view kWidePrefix = "wide-";

files::Json recipe_json(const Recipe& recipe) {
  const Spec& spec = recipe.spec;
  files::Json out;
  for (const Function function : spec.functions) out["functions"].push_back(name(function));
  out["orders"] = spec.orders;
  if (!spec.ratio.empty()) out["ratio"] = spec.ratio;
  out["args"] = spec.args;
  out["points"] = spec.points;
  out["point_columns"] = spec.columns;
  if (files::is_given(spec.dialect)) {
    const files::DialectWords words = files::words_of(spec.dialect);
    out["point_dialect"] = {{"delimiter", words.delimiter},
                            {"decimal_mark", words.decimal_mark},
                            {"header", words.header}};
  }
  out["points_cksum"] = recipe.points_checksum;
  out["hard"] = spec.hard;
  out["seed"] = spec.seed;
  out["type"] = spec.type ? reference::portable_name_of(*spec.type) : "";
  // An older release would overlook a new key, but it refuses digits of null and an unknown format.
  out["digits"] = spec.decimals ? files::Json() : files::Json(spec.digits);
  if (spec.decimals) out["decimals"] = *spec.decimals;
  out["rounding"] = name(spec.rounding);
  out["format"] = fmt::format("{}{}", spec.wide ? kWidePrefix : "", name_of(spec.format));
  if (spec.wide) out["headings"] = recipe.headings;
  out["decimal"] = spec.decimal;
  out["name"] = spec.name;
  out["complex_inputs"] = recipe.has_complex_inputs;
  out["complex_values"] = recipe.has_complex_values;
  out["total_rows"] = recipe.total_rows;
  return out;
}

Recipe recipe_from(const files::Json& in) {
  Recipe recipe;
  Spec& spec = recipe.spec;
  for (const files::Json& function : in.at("functions")) {
    spec.functions.push_back(function_named(files::printable(function.get<std::string>())));
  }
  spec.orders = files::text_at(in, "orders");
  if (in.contains("ratio")) spec.ratio = files::text_at(in, "ratio");
  spec.args = files::text_at(in, "args");
  spec.points = files::text_at(in, "points");
  spec.columns = files::text_at(in, "point_columns");
  if (in.contains("point_dialect")) {
    const auto word = [&](const char* key) {
      return files::printable(files::text_at(in.at("point_dialect"), key));
    };
    spec.dialect = files::dialect_from({word("delimiter"), word("decimal_mark"), word("header")});
  }
  recipe.points_checksum = files::whole_at<std::uint32_t>(in, "points_cksum");
  spec.hard = in.at("hard").get<bool>();
  spec.seed = files::whole_at(in, "seed");
  if (!files::text_at(in, "type").empty()) spec.type = type_named(files::text_at(in, "type"));
  if (in.contains("decimals")) {
    spec.decimals = files::whole_at<std::int32_t>(in, "decimals");
  } else {
    spec.digits = files::whole_at<std::int64_t>(in, "digits");
  }
  spec.rounding = rounding_named(files::printable(files::text_at(in, "rounding")));
  const std::string format = files::text_at(in, "format");
  spec.wide = format.starts_with(kWidePrefix);
  spec.format = format_named(format.substr(spec.wide ? kWidePrefix.size() : 0));
  if (spec.wide) recipe.headings = in.at("headings").get<std::vector<std::string>>();
  spec.decimal = in.at("decimal").get<bool>();
  spec.name = files::text_at(in, "name");
  recipe.has_complex_inputs = in.at("complex_inputs").get<bool>();
  recipe.has_complex_values = in.at("complex_values").get<bool>();
  recipe.total_rows = files::whole_at(in, "total_rows");
  if (spec.functions.empty()) files::refuse("it names no function");
  if (recipe.has_typed_values() && !spec.type) files::refuse("it has neither digits nor a type");
  require_valid_layout(spec);
  return recipe;
}

}  // namespace

Manifest manifest_for(const Recipe& recipe) {
  return {"unbessel " + std::string(version()), recipe, Layout(recipe).columns()};
}

std::string text_of(const Manifest& manifest) {
  files::Json out;
  out["manifest_version"] = kManifestVersion;
  out["generator"] = manifest.generator;
  out["command"] = command_of(manifest.recipe.spec);
  out["table"] = recipe_json(manifest.recipe);
  out["shard"]["index"] = manifest.recipe.spec.shard.index;
  out["shard"]["count"] = manifest.recipe.spec.shard.count;
  out["columns"] = manifest.columns;
  out["rows"] = manifest.rows;
  out["bytes"] = manifest.bytes;
  out["header_bytes"] = manifest.header_bytes;
  out["footer_bytes"] = manifest.footer_bytes;
  out["checksum"]["algorithm"] = "cksum";
  out["checksum"]["value"] = manifest.checksum;
  return files::json_text(out, 2) + "\n";
}

Manifest parse_manifest(std::string_view text) try {
  const files::Json in = files::parse_json(text);
  files::require_version(in, "manifest_version", kManifestVersion);
  Manifest manifest = {files::text_at(in, "generator"), recipe_from(in.at("table")),
                       in.at("columns").get<std::vector<std::string>>()};
  manifest.recipe.spec.shard = {files::whole_at(in.at("shard"), "index"),
                                files::whole_at(in.at("shard"), "count")};
  reference::require_valid(manifest.recipe.spec.shard);
  manifest.rows = files::whole_at(in, "rows");
  manifest.bytes = files::whole_at(in, "bytes");
  manifest.header_bytes = files::whole_at(in, "header_bytes");
  manifest.footer_bytes = files::whole_at(in, "footer_bytes");
  if (files::text_at(in.at("checksum"), "algorithm") != "cksum")
    files::refuse("its checksum is of an unknown kind");
  manifest.checksum = files::whole_at<std::uint32_t>(in.at("checksum"), "value");
  if (manifest.header_bytes > manifest.bytes ||
      manifest.footer_bytes > manifest.bytes - manifest.header_bytes) {
    files::refuse("its header and footer are longer than its table");
  }
  return manifest;
} catch (const files::Json::exception& error) {
  files::refuse("{}", files::printable(error.what()));
}

Manifest read_manifest(const std::string& path) try {
  return parse_manifest(files::read_small_file(path));
} catch (...) {
  files::rethrow_at(fmt::format("the manifest '{}' cannot be used", files::printable(path)));
}

std::string difference(const Manifest& first, const Manifest& second) {
  const auto identity = [](const Manifest& manifest) {
    files::Json facts = recipe_json(manifest.recipe);
    facts.erase("points");  // the same points may have another path on another machine
    facts.erase("point_dialect");
    facts.erase("headings");
    facts["decimals"] = manifest.recipe.spec.decimals.value_or(0);
    facts["ratio"] = manifest.recipe.spec.ratio;
    facts["shards"] = manifest.recipe.spec.shard.count;
    return facts;
  };
  const files::Json one = identity(first);
  const files::Json other = identity(second);
  for (const auto& [key, value] : one.items()) {
    if (value == other.at(key)) continue;
    if (key == "points_cksum") return "the points differ";
    return files::printable(fmt::format("{} is {} in one and {} in the other", key,
                                        files::json_text(value), files::json_text(other.at(key))));
  }
  return "";
}

}  // namespace unbessel::table
