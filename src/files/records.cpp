#include "files/records.hpp"

#include <string_view>

#include "files/content.hpp"
#include "files/delimited.hpp"
#include "files/nested.hpp"
#include "files/npy.hpp"
#include "files/text.hpp"

namespace unbessel::files {
namespace {

using namespace std::string_view_literals;

// This many bytes tell all the formats below apart.
constexpr std::size_t kSignatureBytes = 64;

// Refuses the formats that are not read, and says how to get at their rows.
void require_readable(std::string_view head) {
  struct Foreign {
    std::string_view signature;
    const char* name;
    const char* remedy;
  };
  constexpr const char* kWorkbook =
      "save it as CSV, as with pandas.read_excel(FILE).to_csv(\"rows.csv\")";
  constexpr Foreign kForeign[] = {
      {"PK\x03\x04", "a workbook (.xlsx or .ods) or a zip archive", kWorkbook},
      {"\xd0\xcf\x11\xe0", "an Excel workbook (.xls)", kWorkbook},
      {"\x1f\x8b", "compressed with gzip", "pipe it in: zcat FILE | unbessel ... -"},
      {"BZh", "compressed with bzip2", "pipe it in: bzcat FILE | unbessel ... -"},
      {"\xfd\x37zXZ", "compressed with xz", "pipe it in: xzcat FILE | unbessel ... -"},
      {"\x28\xb5\x2f\xfd", "compressed with zstd", "pipe it in: zstdcat FILE | unbessel ... -"},
      {"\x04\x22\x4d\x18", "compressed with lz4", "pipe it in: lz4cat FILE | unbessel ... -"},
      {"PAR1\x15", "a Parquet file",
       "save it as CSV, as with pandas.read_parquet(FILE).to_csv(\"rows.csv\")"},
      {"ARROW1", "a Feather file",
       "save it as CSV, as with pandas.read_feather(FILE).to_csv(\"rows.csv\")"},
      {"\x89HDF", "an HDF5 file", "load it with h5py, and save the array with numpy.save"},
      {"MATLAB 5.0 MAT-file", "a MAT-file", "load it, and save the matrix with writematrix"},
      {"MATLAB 7.3 MAT-file", "a MAT-file", "load it, and save the matrix with writematrix"},
      {"SQLite format 3\0"sv, "an SQLite database", "export it with sqlite3 -csv -header"},
      {"\x80\x04\x95", "a Python pickle", "load it, and save it as CSV or with numpy.save"},
      {"\x80\x05\x95", "a Python pickle", "load it, and save it as CSV or with numpy.save"},
      {"%PDF-", "a PDF document", "extract its text, as with pdftotext -layout"}};
  if (head.starts_with("PK\x03\x04") && has(head, ".npy"))
    refuse("this is a NumPy archive (.npz); unzip it, and give one of its .npy files");
  for (const Foreign& format : kForeign) {
    if (head.starts_with(format.signature))
      refuse("this is {}, not text; {}", format.name, format.remedy);
  }
}

}  // namespace

std::string Origin::place(std::uint64_t line) const {
  return line == 0 ? label_ : fmt::format("{}, {} {}", label_, unit, line);
}

void Origin::note(std::uint64_t line, const std::string& message) {
  constexpr std::size_t kMostNotes = 200;
  if (said_.size() < kMostNotes && said_.insert(message).second)
    warn(control_, place(line) + ": " + message);
}

std::unique_ptr<Records> open_records(Source source, const ReadSpec& spec, Origin& origin) {
  std::string head(kSignatureBytes, '\0');
  std::size_t filled = 0;
  for (std::size_t got = 1; got > 0 && filled < head.size(); filled += got)
    got = source(head.data() + filled, head.size() - filled);
  head.resize(filled);
  require_readable(head);
  const bool is_npy = head.starts_with(kNpySignature);
  Source whole = [head, source = std::move(source), has_more = filled == kSignatureBytes](
                     char* to, std::size_t count) mutable -> std::size_t {
    if (head.empty()) return has_more ? source(to, count) : 0;
    const std::size_t given = head.copy(to, count);
    head.erase(0, given);
    return given;
  };
  if (is_npy) return open_npy(std::move(whole), origin);
  Content content(std::move(whole), spec.is_source, origin);
  if (!spec.is_source && starts_nested(content)) return open_nested(std::move(content), origin);
  return open_delimited(std::move(content), spec, origin);
}

}  // namespace unbessel::files
