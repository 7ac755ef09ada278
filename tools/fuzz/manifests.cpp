// The manifests of tables, and the JSON of a check, as a shard and as a baseline.
#include "check/baseline.hpp"
#include "check/shard_state.hpp"
#include "table/manifest.hpp"
#include "table/output.hpp"
#include "target.hpp"

void unbessel::fuzz::feed(std::string_view text) {
  const reference::FullRange range;
  if (text.find("\"profile\"") != std::string_view::npos &&
      text.find("\"shard\"") == std::string_view::npos) {
    const check::Result nothing =
        check::result_of(check::record_for({.function = Function::j}, "input"));
    require(!check::judged_by(check::parse_saved(text), nothing).text().empty(),
            "there is a report");
    return;
  }
  if (text.find("check_version") != std::string_view::npos) {
    const check::Result result = check::result_of(check::parse_shard(text).record);
    require(result.html().find("<script") == std::string::npos, "text stays text");
    require(!result.text().empty() && !result.json().empty(), "there are reports");
    check::judged_by(check::parse_saved(result.json()), result).text();
    return;
  }
  const table::Manifest manifest = table::parse_manifest(text);
  table::Layout(manifest.recipe).header(table::rows_of(manifest.recipe));
  const std::string again = text_of(manifest);
  require(text_of(table::parse_manifest(again)) == again, "a manifest reads back");
  require(difference(manifest, manifest).empty(), "a table is the same as itself");
}
