// The manifests of tables, and the JSON of the shards of a check.
#include "check/shard_state.hpp"
#include "table/manifest.hpp"
#include "table/output.hpp"
#include "target.hpp"

void unbessel::fuzz::feed(std::string_view text) {
  const reference::FullRange range;
  if (text.find("check_version") != std::string_view::npos) {
    const check::Result result = check::result_of(check::parse_shard(text).record);
    require(result.html().find("<script") == std::string::npos, "text stays text");
    require(!result.text().empty() && !result.json().empty(), "there are reports");
    return;
  }
  const table::Manifest manifest = table::parse_manifest(text);
  table::Layout(manifest.recipe).header(table::rows_of(manifest.recipe));
  const std::string again = text_of(manifest);
  require(text_of(table::parse_manifest(again)) == again, "a manifest reads back");
  require(difference(manifest, manifest).empty(), "a table is the same as itself");
}
