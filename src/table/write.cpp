// The entry points that make a table.
#include "table/output.hpp"
#include "table/rows.hpp"

namespace unbessel::table {
namespace {

Body computing(const RowPoints& points, const Control& control) {
  return [&](std::uint64_t done, const Sink& sink) {
    const Recipe& recipe = points.recipe();
    const std::uint64_t first = first_row(recipe.total_rows, recipe.spec.shard);
    compute_rows(points, first + done, first + rows_of(recipe), control, sink);
  };
}

}  // namespace

void write(const Spec& spec, std::ostream& out, const Control& control) {
  const reference::FullRange range;
  const RowPoints points(spec, control);
  write_stream(points.recipe(), out, computing(points, control));
}

void write(const Spec& spec, const std::string& path, Existing existing, const Control& control) {
  const reference::FullRange range;
  const RowPoints points(spec, control);
  const auto write_with = [&](const RowPoints& chosen) {
    write_file(manifest_for(chosen.recipe()), path, existing, control, computing(chosen, control));
  };
  const auto begun = spec.hard ? points_to_resume(path, existing) : std::nullopt;
  if (begun && *begun != points.recipe().points_checksum) {
    const RowPoints earlier(spec, control, true);
    if (*begun == earlier.recipe().points_checksum) return write_with(earlier);
  }
  write_with(points);
}

}  // namespace unbessel::table
