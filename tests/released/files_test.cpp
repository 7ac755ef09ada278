// The files that releases wrote still open, and the shell examples of the first one's manual still
// run.
#include <cfloat>

#include <unbessel/check.hpp>

#include "table/tables.hpp"

namespace unbessel::testing {
namespace {

// Each test works on a copy of the files.
class Released : public InScratch {
 protected:
  void SetUp() override {
    InScratch::SetUp();
    ASSERT_EQ(sh(R"(cp "$SOURCE"/tests/released/files/* .)").status, 0);
  }

  std::string command_of(const std::string& manifest) const {
    const std::string text = get(manifest);
    const std::string key = R"("command": ")";
    const std::size_t start = text.find(key) + key.size();
    std::string command = text.substr(start, text.find("\",\n", start) - start);
    // The files were written on x86-64, and release 0.1.0 called its long double by this name.
    const std::string native = "long-double";
    const std::size_t at = command.find(native);
    if (at != std::string::npos && LDBL_MANT_DIG != 64)
      command.replace(at, native.size(), "float80");
    return command;
  }

  // A later release may add keys, so the old lines need only come in their order.
  void expect_lines_of(const std::string& name, const std::string& json) const {
    const Texts lines = pieces_of(get(name));
    EXPECT_GT(lines.size(), 100);
    std::size_t at = 0;
    for (std::string line : lines) {
      if (line.ends_with(',')) line.pop_back();
      at = std::min(json.find(line + ",\n", at), json.find(line + "\n", at));
      ASSERT_NE(at, std::string::npos) << line << " is missing from\n" << json;
      at += line.size();
    }
  }

  void expect_resumed() const {
    const Ran ran = sh(command_of("stopped.csv.resume.json") + " --output stopped.csv --resume");
    EXPECT_EQ(ran.status, 0);
    EXPECT_EQ(ran.err, "");  // a start from the beginning would draw a warning
    // This is the sum of the whole table as the release wrote it.
    EXPECT_EQ(sh("cksum <stopped.csv").out, "3865975297 3012\n");
    EXPECT_TRUE(table::verify(path("stopped.csv")).passed());
  }
};

constexpr const char* kWholeTables[] = {"hard.csv",   "typed.jsonl", "typed.inc",
                                        "boost.ipp",  "zeros.md",    "wide.tsv",
                                        "mixed.json", "typed.npy",   "cross.csv"};

TEST_F(Released, AllIsKeptAsItWas) {
  const Ran ran =
      sh(R"(cd "$SOURCE/tests"; sha256sum --check --quiet --strict released/SHA256SUMS)");
  EXPECT_EQ(ran.status, 0) << ran.out << ran.err;
}

TEST_F(Released, TablesAndShardsVerify) {
  Texts names = {"part-1.csv", "part-2.csv"};
  names.insert(names.end(), std::begin(kWholeTables), std::end(kWholeTables));
  for (const std::string& name : names) {
    const table::Verification result = table::verify(path(name));
    EXPECT_TRUE(result.passed() && result.has_manifest && result.recomputed > 0) << name;
  }
}

TEST_F(Released, TheCommandOfAManifestMakesTheSameBytes) {
  for (const std::string name : kWholeTables) {
    EXPECT_EQ(sh(command_of(name + ".manifest.json")).out, get(name));
  }
}

TEST_F(Released, ShardsOfATableMerge) {
  std::ostringstream merged;
  table::merge({path("part-2.csv"), path("part-1.csv")}, merged);
  EXPECT_EQ(merged.str(), text_of({.functions = {Function::j},
                                   .orders = "0,1/3",
                                   .args = "log:1:5:3,random:0:9:2,lograndom:1:9:1",
                                   .seed = 7,
                                   .digits = 20}));
}

TEST_F(Released, AShardOfATableMergesWithOneOfToday) {
  const std::string whole = sh("unbessel merge part-1.csv part-2.csv").out;
  ASSERT_EQ(sh(command_of("part-2.csv.manifest.json") + " --shard 2/2 --output new.csv").status, 0);
  ASSERT_FALSE(contains(get("new.csv.manifest.json"), "unbessel 0.1.0"));
  ASSERT_EQ(sh("unbessel merge new.csv part-1.csv --output whole.csv").status, 0);
  EXPECT_EQ(get("whole.csv"), whole);
  EXPECT_TRUE(table::verify(path("whole.csv")).passed());
}

TEST_F(Released, AnInterruptedTableResumes) { expect_resumed(); }

TEST_F(Released, AnInterruptedTableResumesUnderAnotherVersionNumber) {
  std::string journal = get("stopped.csv.resume.json");
  put("stopped.csv.resume.json", journal.replace(journal.find("0.1.0"), 5, "0.0.1"));
  expect_resumed();
}

TEST_F(Released, AFileOfResultsIsJudgedAlike) {
  const Ran ran = sh("unbessel check results.csv --function j --max-ulp 2 --json");
  EXPECT_EQ(ran.status, 1);
  expect_lines_of("results.json", ran.out);
}

TEST_F(Released, ASavedCheckServesAsABaseline) {
  const std::string command = "unbessel check results.csv --function j --max-rel 1e-15";
  EXPECT_EQ(sh(command).status, 1);
  EXPECT_EQ(sh(command + " --baseline baseline.json").status, 0);
}

TEST_F(Released, ShardsOfACheckMerge) {
  expect_lines_of("sweep.json", check::merge({path("sweep-2.json"), path("sweep-1.json")}).json());
}

TEST_F(Released, ShardsOfACheckMergeAcrossReleases) {
  std::string shard = get("sweep-2.json");
  put("sweep-2.json", shard.replace(shard.find("0.1.0"), 5, version()));
  expect_lines_of("sweep.json", check::merge({path("sweep-2.json"), path("sweep-1.json")}).json());
}

TEST_F(Released, TheExamplesOfTablesRun) {
  ASSERT_EQ(sh("rm part-*").status, 0);  // an example writes shards of these names
  run_examples("tests/released/pages/tables.md", 6);
  run_examples("tests/released/pages/formats.md", 1);
}

TEST_F(Released, TheExamplesOfTheValidatorRun) {
  ASSERT_EQ(sh("rm sweep*").status, 0);  // an example writes shards of these names
  run_examples("tests/released/pages/validator.md", 4);
}

}  // namespace
}  // namespace unbessel::testing
