// Release 0.1 picked a few hard points with the C library's functions. Its tables must go on.
#include "table/output.hpp"
#include "table/rows.hpp"
#include "table/tables.hpp"

namespace unbessel::testing {
namespace {

using FirstRelease = InScratch;

TEST_F(FirstRelease, AnUnfinishedTableOfHardPointsGoesOnWithThem) {
  table::Spec spec = {{Function::j}, "1:12", "1:30"};
  spec.hard = true;
  const table::Control control = {};
  const reference::FullRange range;
  const table::RowPoints earlier(spec, control, true);
  if (earlier.recipe().points_checksum == table::RowPoints(spec, control).recipe().points_checksum)
    GTEST_SKIP() << "this C library picks the same points";
  const auto write = [&](const std::string& path, std::uint64_t rows) {
    write_file(manifest_for(earlier.recipe()), path, table::Existing::refuse, control,
               [&](std::uint64_t done, const table::Sink& sink) {
                 compute_rows(earlier, done, rows, control, sink);
                 if (rows < earlier.recipe().total_rows) throw Cancelled();
               });
  };
  const std::string whole = put("anchor", "") + "-whole";
  const std::string stopped = put("anchor", "") + "-stopped";
  write(whole, earlier.recipe().total_rows);
  EXPECT_THROW(write(stopped, earlier.recipe().total_rows / 2), Cancelled);
  ASSERT_TRUE(files::exists(stopped + ".resume.json"));

  // The second run finds the table finished.
  for (int run = 0; run < 2; ++run) {
    table::write(spec, stopped, table::Existing::resume);
    EXPECT_EQ(files::read_small_file(stopped), files::read_small_file(whole));
  }
}

}  // namespace
}  // namespace unbessel::testing
