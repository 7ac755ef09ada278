// Tables on disk: interruptions, full disks, shards and what is never overwritten.
#include <cmath>
#include <csignal>

#include <fcntl.h>
#include <sys/file.h>

#include "table/tables.hpp"

namespace unbessel::testing {
namespace {

class Files : public InScratch {
 protected:
  void expect_plain(const std::string& name) const {
    table::write(spec_, path("plain"), Existing::replace);
    EXPECT_TRUE(get(name) == get("plain"));
    EXPECT_EQ(get(name + ".manifest.json"), get("plain.manifest.json"));
    EXPECT_FALSE(exists(name + ".partial") || exists(name + ".resume.json"));
  }

  // Returns the rows that were written.
  std::size_t interrupt(const std::string& name) const {
    std::atomic<bool> cancel = false;
    const table::Control control = {2, &cancel, [&](double share) { cancel = share > 0.3; }};
    EXPECT_TRUE(contains(
        refusal_of<Cancelled>([&] { table::write(spec_, path(name), Existing::resume, control); }),
        "cancelled"));
    EXPECT_FALSE(exists(name) || exists(name + ".manifest.json"));
    return pieces_of(get(name + ".partial")).size() - 1;
  }

  std::vector<std::string> make_shards(std::uint64_t count,
                                       const std::string& stem = "part") const {
    std::vector<std::string> paths;
    table::Spec spec = spec_;
    for (spec.shard = {count, count}; spec.shard.index > 0; --spec.shard.index) {
      table::write(spec, paths.emplace_back(path(stem + std::to_string(spec.shard.index))),
                   Existing::replace);
    }
    return paths;
  }

  table::Spec spec_ = {.functions = {Function::j}, .orders = "0:9", .args = "0.1:30:0.1"};
  const std::string command_ = "unbessel table j --orders 0:9 --args 0.1:30:0.1 ";
};

TEST_F(Files, TheChecksumIsThatOfCksum) {
  table::write(spec_, path("t"));
  EXPECT_EQ(get("t"), text_of(spec_));
  const Texts words = pieces_of(sh("cksum t").out, ' ');
  EXPECT_TRUE(contains(get("t.manifest.json"), "\"value\": " + words.at(0) + "\n"));
  EXPECT_TRUE(contains(get("t.manifest.json"), "\"bytes\": " + words.at(1) + ","));
}

TEST_F(Files, NothingIsOverwrittenUnlessToldTo) {
  put("t", "mine");
  for (const Existing existing : {Existing::refuse, Existing::resume}) {
    EXPECT_TRUE(contains(refusal_of([&] { table::write(spec_, path("t"), existing); }), "--force"));
  }
  // Nor is the old file lost if the new one fails.
  EXPECT_TRUE(contains(refusal_of([&] {
                         table::write({.functions = {Function::log_k}, .args = "-1"}, path("t"),
                                      Existing::replace);
                       }),
                       "its logarithm is not real"));
  EXPECT_EQ(get("t"), "mine");
  EXPECT_FALSE(exists("t.partial"));
  table::write(spec_, path("t"), Existing::replace);
  expect_plain("t");
}

TEST_F(Files, ACancelledRunGoesOnWhereItWas) {
  const std::size_t rows = interrupt("t");
  ASSERT_GT(rows, 900);
  EXPECT_TRUE(contains(refusal_of([&] { table::write(spec_, path("t")); }), "--resume"));
  table::Spec other = spec_;
  other.digits = 31;
  EXPECT_TRUE(contains(refusal_of([&] { table::write(other, path("t"), Existing::resume); }),
                       "digits is 30 in one and 31"));
  int blocks = 0;
  double first_share = 0;
  table::write(
      spec_, path("t"), Existing::resume,
      {1, nullptr, [&](double share) { first_share = blocks++ == 0 ? share : first_share; }});
  // Its first block is a share of what was left, and ends with an argument's last order.
  EXPECT_NEAR(std::remainder(first_share * static_cast<double>(3000 - rows), 10), 0, 1e-6);
  expect_plain("t");
  table::write(spec_, path("t"), Existing::resume, {1, nullptr, [](double) { ADD_FAILURE(); }});
  expect_plain("t");
}

TEST_F(Files, AnUnfinishedReplacementCanBeResumedToo) {
  interrupt("t");
  put("t", "old");
  EXPECT_TRUE(contains(refusal_of([&] { table::write(spec_, path("t"), Existing::resume); }),
                       "--resume --force"));
  EXPECT_EQ(get("t"), "old");
  EXPECT_EQ(sh(command_ + "--output t --resume --force").status, 0);
  expect_plain("t");
}

TEST_F(Files, ADamagedPartStartsAfresh) {
  interrupt("t");
  put("t.partial", get("t.partial").replace(100, 1, "x"));
  std::string warning;
  table::write(spec_, path("t"), Existing::resume,
               {.warn = [&](const std::string& text) { warning = text; }});
  EXPECT_TRUE(contains(warning, "damaged"));
  expect_plain("t");
}

TEST_F(Files, AKilledRunResumes) {
  spec_.format = Format::cpp;
  const pid_t child = fork();
  if (child == 0) {
    table::write(spec_, path("t"), Existing::refuse, {1, nullptr, [](double share) {
                                                        if (share > 0.5) raise(SIGKILL);
                                                      }});
    _exit(0);
  }
  int status = 0;
  waitpid(child, &status, 0);
  ASSERT_TRUE(WIFSIGNALED(status));
  EXPECT_FALSE(exists("t") || exists("t.manifest.json"));
  put("t.partial", get("t.partial") + "    {\"j\", \"half a ro");
  table::write(spec_, path("t"), Existing::resume,
               {.warn = [](const std::string& text) { ADD_FAILURE() << text; }});
  expect_plain("t");
}

TEST_F(Files, AFullDiskIsAnErrorThatCanBeResumed) {
  for (const char* kibibytes : {"30", "90"}) {
    const Ran ran =
        sh(std::string("ulimit -f ") + kibibytes + "; " + command_ + "--output t --resume");
    EXPECT_EQ(ran.status, 2);
    EXPECT_TRUE(contains(ran.err, "File too large"));
    EXPECT_TRUE(contains(ran.err, "--resume"));
    EXPECT_FALSE(exists("t"));
    EXPECT_GT(get("t.partial").size(), (std::stoul(kibibytes) - 20) * 1024);
  }
  EXPECT_EQ(sh(command_ + "--output t --resume").status, 0);
  expect_plain("t");
  for (const char* to : {">/dev/full", "--output /dev/full"}) {
    const Ran ran = sh(command_ + to);
    EXPECT_EQ(ran.status, 2);
    EXPECT_TRUE(contains(ran.err, "No space left"));
  }
}

TEST_F(Files, CtrlCEndsTheCommandCleanly) {
  const Ran ran = sh(R"(unbessel table j --args 1:1e7 --output t --progress &
until test -e t.resume.json; do sleep 0.02; done; kill -INT $!; wait $!)");
  EXPECT_EQ(ran.status, 130);
  EXPECT_TRUE(contains(ran.err, " left"));
  EXPECT_TRUE(contains(ran.err, "--resume"));
  EXPECT_FALSE(exists("t"));
  EXPECT_TRUE(get("t.partial").ends_with('\n'));
}

TEST_F(Files, TwoWritersDoNotMix) {
  const int other = open(put("t.partial", "theirs").c_str(), O_RDWR);
  ASSERT_EQ(flock(other, LOCK_EX), 0);
  EXPECT_TRUE(contains(refusal_of([&] { table::write(spec_, path("t"), Existing::replace); }),
                       "another process"));
  EXPECT_EQ(get("t.partial"), "theirs");
  close(other);
}

TEST_F(Files, ShardsMergeIntoAPlainRun) {
  for (const Format format :
       {Format::csv, Format::jsonl, Format::cpp, Format::boost, Format::markdown}) {
    spec_ = {.functions = {Function::j},
             .orders = "0:6",
             .args = format == Format::cpp ? "1" : "random:0:9:11",
             .format = format};
    const std::vector<std::string> shards = make_shards(8);
    table::merge(shards, path("t"), Existing::replace);
    expect_plain("t");
    std::ostringstream out;
    table::merge(shards, out);
    EXPECT_EQ(out.str(), get("plain"));
    for (const std::string& shard : {shards[0], shards[7]})
      EXPECT_TRUE(table::verify(shard).passed());
  }
}

TEST_F(Files, AMergeRefusesWhatDoesNotFit) {
  spec_.args = "1:5";
  const std::vector<std::string> parts = make_shards(3);
  const auto refused = [&](const std::vector<std::string>& shards) {
    return refusal_of([&] { table::merge(shards, path("t")); });
  };
  EXPECT_TRUE(contains(refused({parts[0], parts[2]}), "shard 2/3 is missing"));
  EXPECT_TRUE(contains(refused({parts[0], parts[1], parts[1]}), "both shard 2/3"));
  EXPECT_TRUE(contains(refused({parts[0], parts[1], make_shards(4, "four")[3]}),
                       "shards is 3 in one and 4"));
  EXPECT_TRUE(contains(refused({parts[0], parts[1], put("bare", get("part1"))}), "no manifest"));
  spec_.args = "2:6";
  EXPECT_TRUE(contains(refused({parts[0], parts[1], make_shards(3, "other")[2]}), "args is"));
  put("part2", get("part2").replace(50, 1, "x"));
  EXPECT_TRUE(contains(refused(parts), "damaged"));
  EXPECT_FALSE(exists("t"));

  spec_ = {.functions = {Function::j}, .points = put("x", "1\n2\n")};
  const std::string first = make_shards(2)[1];
  put("x", "1\n3\n");
  EXPECT_TRUE(contains(refused({first, make_shards(2, "other")[0]}), "the points differ"));
}

TEST_F(Files, ExitStatusesAndHelp) {
  EXPECT_TRUE(fails_with(sh("unbessel table j --args 0:1:0"), 2, "the step is zero"));
  EXPECT_TRUE(fails_with(sh("unbessel table j --args 1 --orders ''"), 2, "--orders is empty"));
  EXPECT_TRUE(fails_with(sh("unbessel table j --args 1 --shard 1-2"), 2, "--shard needs I/N"));
  EXPECT_TRUE(
      fails_with(sh("unbessel table j --args 0:1e15"), 3, "rows are past the limit of 1e+09"));
  EXPECT_TRUE(fails_with(sh("unbessel table j --args 1:20 --max-rows 19"), 3,
                         "rows are past the limit of 19"));
  EXPECT_TRUE(fails_with(sh("unbessel verify nothing"), 2, "cannot read 'nothing'"));
  EXPECT_TRUE(fails_with(sh("echo j,0,1,0.7653 | unbessel verify -"), 1, "should be 7.652e-01"));
  EXPECT_EQ(sh("unbessel table j --orders -1:1 --args -1:1 | unbessel verify -").status, 0);
  for (const std::string command : {"table", "verify", "merge", "check"}) {
    EXPECT_TRUE(
        contains(sh("unbessel " + command + " --help").out, "Examples:\n  unbessel " + command));
  }
}

TEST_F(Files, TheExamplesOfTheManualRun) { run_examples("docs/tables.md", 6); }

TEST_F(Files, TheReadyTablesAreWhatTheirCommandMakes) {
  const Ran ran = sh(R"(mkdir made; cd made; sh "$SOURCE/tables/reference/remake.sh"
diff -r -q -x '*.json' -x '*.sh' . "$SOURCE/tables/reference"
test $(cat "$SOURCE"/tables/reference/* | wc -c) -lt 2000000
for table in "$SOURCE"/tables/reference/*.csv; do unbessel verify "$table" --sample 20; done)");
  EXPECT_EQ(ran.status, 0) << ran.out << ran.err;
}

}  // namespace
}  // namespace unbessel::testing
