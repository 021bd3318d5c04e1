// An instance that failed or is missing never passes for a finished one.

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "base/random.h"
#include "experiments/internal/records/record_file.h"
#include "gmock/gmock.h"
#include "tests/experiments/shell.h"

namespace cflobdd {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

class UnfinishedTest : public ShellTest {
 protected:
  // Without gnuplot, which would take most of the time.
  Result Aggregate(const std::string& files) {
    Result result =
        Shell("PATH=$ROOT/experiments; aggregate --out=report " + files);
    EXPECT_EQ(result.status, 0) << result.err;
    return result;
  }

  // What follows the word `edges` in each such line of summary.csv.
  std::vector<std::string> Summary(const std::string& files) {
    Aggregate(files);
    std::vector<std::string> lines;
    for (absl::string_view line :
         absl::StrSplit(Read("report/summary.csv"), '\n')) {
      if (const size_t at = line.find(",edges,"); at != line.npos)
        lines.emplace_back(line.substr(at + 7));
    }
    return lines;
  }

  void WriteRecords(const std::string& name,
                    const std::vector<Record>& records) {
    std::string text;
    for (const Record& record : records)
      text += Encode(record, internal::experiments::Encoding::kJsonLines);
    Write(name, text);
  }

  // Makes the file what the first release would have written.
  void AsFirstRelease(const std::string& name) {
    std::vector<Record> records = ReadRecords(name);
    for (Record& record : records) {
      record.mutable_provenance()->clear_outline();
      record.mutable_method()->clear_order_digest();
    }
    WriteRecords(name, records);
  }
};

TEST_F(UnfinishedTest, FailuresInAGivenOrderCountUntilARerun) {
  const std::string command =
      "measure --family=cnf:variables=32,density=1.5 --samples=20 "
      "--order=@rev.order --jobs=1 ";
  ASSERT_EQ(
      Shell("seq -f x%g 31 -1 0 >rev.order; " + command + "--out=all.jsonl; " +
            command + "--max_memory=12M --out=r.jsonl")
          .status,
      3);
  const std::vector<Record> records = ReadRecords("r.jsonl");
  const auto finished =
      std::count_if(records.begin(), records.end(),
                    [](const Record& r) { return r.outcome() == Record::OK; });
  ASSERT_GT(finished, 0);
  for (int release = 0; release < 2; ++release) {
    EXPECT_THAT(Summary("r.jsonl"), ElementsAre(StartsWith(absl::StrCat(
                                        finished, ",", 20 - finished, ","))));
    EXPECT_THAT(Summary("r.jsonl all.jsonl"),
                ElementsAre(StartsWith("20,0,178641")));
    AsFirstRelease("r.jsonl");
  }
}

TEST_F(UnfinishedTest, AMissingShardCountsAndEntersNoFit) {
  ASSERT_EQ(
      Shell("measure --family=cnf:variables=8,16,24,density=2 --samples=20 "
            "--shard=0/4 --out=r.jsonl")
          .status,
      0);
  for (int release = 0; release < 2; ++release) {
    EXPECT_THAT(Summary("r.jsonl"),
                ElementsAre(StartsWith("5,15,"), StartsWith("5,15,"),
                            StartsWith("5,15,")));
    EXPECT_FALSE(Exists("report/tables/measure_exponents.csv"));
    AsFirstRelease("r.jsonl");
  }
}

TEST_F(UnfinishedTest, ALimitDoesNotWidenTheRangeOfAFit) {
  ASSERT_EQ(Shell("measure --family=majority:n=125..128,20000 --time_limit=1s "
                  "--out=r.jsonl")
                .status,
            3);
  Aggregate("r.jsonl");
  EXPECT_FALSE(Exists("report/tables/measure_exponents.csv"));
}

TEST_F(UnfinishedTest, AnOutcomeOfALaterReleaseIsUnfinished) {
  ASSERT_EQ(
      Shell("measure --family=uniform:4 --samples=3 --out=r.jsonl").status, 0);
  std::vector<Record> records = ReadRecords("r.jsonl");
  records[1].set_outcome(static_cast<Record::Outcome>(17));
  std::string bytes;
  for (const Record& record : records)
    bytes += Encode(record, internal::experiments::Encoding::kBinary);
  Write("r.binpb", bytes);
  Shell("sed '2s/\"OK\"/\"DISK_FULL\"/' r.jsonl >later.jsonl");
  for (const char* file : {"r.binpb", "later.jsonl"})
    EXPECT_THAT(Summary(file), ElementsAre(StartsWith("2,1,")));
  EXPECT_EQ(
      Shell("measure --family=uniform:4 --samples=3 --out=later.jsonl --resume")
          .status,
      3);
}

TEST_F(UnfinishedTest, ASearchSaysWhetherItRanOutOfSteps) {
  const std::string command =
      "measure --family=multiplier:4 --order=sift_cflobdd --study=orders";
  const Record whole = Records(command).at(0);
  EXPECT_TRUE(whole.has_ran_out_of_steps() && !whole.ran_out_of_steps());
  EXPECT_TRUE(Records(command + " --sift_steps=500 --out=r.jsonl")
                  .at(0)
                  .ran_out_of_steps());
  EXPECT_THAT(Aggregate("r.jsonl").err,
              HasSubstr("1 instance ran out of steps"));
  EXPECT_THAT(Read("report/report.md"), HasSubstr("For 1 of 1 function, sift"));
}

TEST_F(UnfinishedTest, ATotalReachesATableAndSaysWhatItCovers) {
  const Record::Total total =
      Records("measure examples/adder2.blif --out=r.jsonl").at(2).total();
  Aggregate("r.jsonl r.jsonl");
  EXPECT_THAT(
      Read("report/tables/totals.csv"),
      testing::EndsWith(absl::StrCat(
          "stored_bytes\nmeasure,examples/adder2.blif,default,3,3,",
          total.reduced_nodes(), ",", total.bdd_stored_bytes(), ",",
          total.cflobdd().groupings(), ",", total.cflobdd().vertices(), ",",
          total.cflobdd().edges(), ",", total.cflobdd().stored_bytes(), "\n")));
}

TEST_F(UnfinishedTest, ResumingKeepsDecompositionsApart) {
  ASSERT_EQ(Shell("measure --family=majority:7 --decomposition=fibonacci "
                  "--save=f.dd")
                .status,
            0);
  const std::string flags[] = {"", " --decomposition=balanced"};
  for (int first = 0; first < 2; ++first) {
    const std::string command = "measure f.dd --out=r.jsonl";
    ASSERT_EQ(Shell(command + " --overwrite" + flags[first]).status, 0);
    EXPECT_EQ(Shell(command + " --resume" + flags[first]).status, 0);
    EXPECT_THAT(Shell(command + " --resume" + flags[1 - first]).err,
                HasSubstr("another sweep"));
  }
}

TEST_F(UnfinishedTest, ReproducingOneStudyKeepsTheOthersTables) {
  ASSERT_EQ(Shell("mkdir out; tight_instances --k=7..9 "
                  "--out=out/tight_instances.binpb; "
                  "PATH=$ROOT/experiments; aggregate out/*.binpb --out=out; "
                  "reproduce --studies=separation --resume --out=out")
                .status,
            0);
  EXPECT_TRUE(Exists("out/tables/separation_sizes.csv"));
  EXPECT_THAT(Read("out/tables/tight_sizes.csv"), HasSubstr("2234186"));
}

// Up to three parts, each with some methods, and with samples, formulas or
// files.
std::string RandomSweep(Random& random) {
  const auto pick = [&](const std::vector<std::string>& choices) {
    return choices[random.Below(choices.size())];
  };
  std::string sweep;
  for (uint64_t parts = 1 + random.Below(3); parts > 0; --parts) {
    const std::string orders =
        pick({"", "order: ['file', 'reverse']", "order: 'dfs'"});
    absl::StrAppend(
        &sweep, "part { samples: ", 1 + random.Below(5),
        " seed: ", 1 + random.Below(2), " ",
        pick({"", "decomposition: ['balanced', 'linear']", "route: 'apply'",
              "route: 'both' also: 'sdd'", "also: 'weighted'"}),
        " ",
        pick({"family: 'cnf:variables=6,8,density=1,2' " + orders,
              "family: ['uniform:5', 'majority:3..5'] " + orders,
              "family: 'uniform:3' order: ['@a.order', '@b.order']",
              "expr: ['a & b', 'a ^ b', 'a | b | c'] " + orders,
              "file: ['examples/adder2.blif', 'examples/counter3.aag'] " +
                  orders}),
        " }\n");
  }
  return sweep;
}

// The line of summary.csv that a record belongs to, in the test's own words.
std::string GroupOf(const Record& record) {
  const Record::Function& function = record.function();
  return absl::StrCat(
      record.method().ShortDebugString(), " ",
      !function.file().empty() ? function.file()
      : function.family().empty()
          ? absl::StrCat(function.variables())
          : function.name().substr(0, function.name().find(",seed=")));
}

// "count,unfinished,mean" for each group. `all` lists the sweep's instances
// with their true sizes, and `seen` is what the runs left.
std::multiset<std::string> NaiveSummary(const std::vector<Record>& all,
                                        const std::vector<Record>& seen) {
  std::map<std::string, std::map<std::string, uint64_t>> edges;
  std::set<std::string> files, begun;
  std::set<std::pair<std::string, std::string>> finished;
  for (const Record& record : all) {
    edges[GroupOf(record)][record.function().name()] =
        std::stoull(record.cflobdd().edges());
    if (!record.function().file().empty()) files.insert(GroupOf(record));
  }
  for (const Record& record : seen) {
    begun.insert(GroupOf(record));
    if (record.outcome() == Record::OK)
      finished.emplace(GroupOf(record), record.function().name());
  }
  std::multiset<std::string> lines;
  for (const auto& [group, functions] : edges) {
    uint64_t count = 0, sum = 0;
    for (const auto& [name, size] : functions) {
      if (!finished.contains({group, name})) continue;
      ++count;
      sum += size;
    }
    // Nobody knows how many outputs a file has that was never opened.
    const bool is_unopened = files.contains(group) && !begun.contains(group);
    lines.insert(
        absl::StrCat(count, ",", is_unopened ? 1 : functions.size() - count,
                     ",", count == 0 ? "" : absl::StrCat(1.0 * sum / count)));
  }
  return lines;
}

TEST_F(UnfinishedTest, TheSummaryIsThatOfTheSweepsOwnList) {
  Write("a.order", "x2\nx0\nx1\n");
  Write("b.order", "x1\n-\nx2\nx0\n");
  for (uint64_t seed = 0; seed < 60; ++seed) {
    Random random(seed);
    Write("sweep", RandomSweep(random));
    const std::vector<Record> all = Records("measure --sweep=sweep");
    std::vector<Record> seen;
    for (uint64_t runs = 1 + random.Below(4); runs > 0; --runs) {
      const uint64_t shards = 1 + random.Below(4);
      const bool fails = random.Below(3) == 0;
      Shell(absl::StrCat(
          "measure --sweep=sweep --overwrite --out=run.binpb --shard=",
          random.Below(shards), "/", shards, fails ? " --time_limit=1ns" : ""));
      // A killed run leaves any of its records.
      const uint64_t tenths_lost = random.Bit() ? 0 : random.Below(10);
      for (const Record& record : ReadRecords("run.binpb")) {
        if (random.Below(10) >= tenths_lost) seen.push_back(record);
      }
    }
    if (seen.empty()) continue;
    WriteRecords("seen.jsonl", seen);
    std::multiset<std::string> lines;
    for (const std::string& line : Summary("seen.jsonl")) {
      const std::vector<std::string> fields = absl::StrSplit(line, ',');
      lines.insert(absl::StrCat(
          fields[0], ",", fields[1], ",",
          fields[2].empty() ? "" : absl::StrCat(std::stod(fields[2]))));
    }
    ASSERT_EQ(lines, NaiveSummary(all, seen)) << "seed " << seed << "\n"
                                              << Read("sweep");
  }
}

// Lets a run lack what a run with less memory can lack, and gives it a new
// time.
void Impoverish(Record& record, Random& random) {
  record.mutable_timing()->set_total_seconds(0.001 * (1 + random.Below(5)));
  if (random.Below(4) > 0) return;
  if (random.Bit()) {
    record.clear_weighted_bdd();
    record.clear_weighted_bounds();
  } else {
    record.set_outcome(Record::MEMORY_LIMIT);
    record.clear_cflobdd();
  }
}

// Changes one result that the record has, and says whether it could.
bool Falsify(Record& record, Random& random) {
  if (record.outcome() != Record::OK) return false;
  const Record::Circuit& circuit = record.circuit();
  if (circuit.has_equivalent()) {
    record.mutable_circuit()->set_equivalent(!circuit.equivalent());
  } else if (circuit.probabilities_size() > 0 && random.Bit()) {
    record.mutable_circuit()->mutable_probabilities(0)->set_exact("1/3");
  } else if (record.has_sdd() && random.Bit()) {
    record.mutable_sdd()->set_size(record.sdd().size() + 1);
  } else if (record.has_weighted_cflobdd() && random.Bit()) {
    record.mutable_weighted_cflobdd()->set_stored_bytes(1);
  } else if (record.has_cflobdd()) {
    record.mutable_cflobdd()->set_edges(record.cflobdd().edges() + "1");
  } else {
    return false;
  }
  return true;
}

TEST_F(UnfinishedTest, RerunsMergeAndOnlyFalseResultsConflict) {
  const std::string circuits = "simulate --family=ghz:k=1..2 ";
  Write("ghz.qasm", "qreg q[2]; U(pi/2, 0, pi) q[0]; CX q[0], q[1];");
  std::vector<Record> all;
  for (const std::string& command : std::vector<std::string>{
           "measure --family=majority:3..5 --also=sdd,weighted",
           "measure --family=majority:3..5 --also=sdd --route=both",
           "measure --family=majority:4..6 --route=apply",
           "measure --family=majority:3..4 --also=weighted",
           circuits + "--also=cflobdd,weighted",
           circuits + "--shots=9 --most_likely=2",
           "simulate ghz.qasm --equivalent_to=ghz.qasm"}) {
    for (Record& record : Records(command)) {
      record.clear_place();
      all.push_back(record);
    }
  }
  for (uint64_t seed = 0; seed < 40; ++seed) {
    Random random(seed);
    std::vector<Record> seen;
    std::multiset<std::string> outcomes;
    std::set<std::string> compared;  // Functions with both diagrams.
    for (const Record& truth : all) {
      std::string outcome = "MEMORY_LIMIT";
      for (uint64_t runs = 1 + random.Below(3); runs > 0; --runs) {
        Impoverish(seen.emplace_back(truth), random);
        if (seen.back().outcome() == Record::OK) outcome = "OK";
      }
      if (Record lie = seen.back();
          random.Below(6) == 0 && Falsify(lie, random)) {
        seen.push_back(lie);
        outcome = "CONFLICT";
      }
      outcomes.insert(outcome);
      if (outcome == "OK" && truth.has_bdd() && truth.has_cflobdd())
        compared.insert(truth.function().name());
    }
    SCOPED_TRACE(seed);
    WriteRecords("seen.jsonl", seen);
    Aggregate("seen.jsonl");
    const std::string files =
        Read("report/records.csv") + Read("report/timing.csv");
    for (const char* outcome : {"OK", "MEMORY_LIMIT", "CONFLICT"}) {
      ASSERT_EQ(
          Shell(absl::StrCat("grep -c ,", outcome, ", report/records.csv")).out,
          absl::StrCat(outcomes.count(outcome), "\n"));
    }
    ASSERT_THAT(Read("report/report.md"),
                HasSubstr(absl::StrCat("Study measure. Over ", compared.size(),
                                       " function")));
    std::reverse(seen.begin(), seen.end());
    WriteRecords("seen.jsonl", seen);
    Aggregate("seen.jsonl");
    ASSERT_EQ(Read("report/records.csv") + Read("report/timing.csv"), files);
  }
}

TEST_F(UnfinishedTest, ARerunWithMoreMemoryIsNoConflict) {
  const std::string command = "measure --family=parity:k=16 --also=weighted ";
  Shell(command + "--max_memory=4M --out=a.binpb; " + command +
        "--out=b.binpb");
  ASSERT_FALSE(ReadRecords("a.binpb").at(0).has_bdd());
  Aggregate("a.binpb b.binpb");
  EXPECT_THAT(Read("report/records.csv"), HasSubstr(",OK,131073,"));
}

TEST_F(UnfinishedTest, FindingsComeFirstAndCountFunctions) {
  const std::string command =
      "measure --study=sdd --family=multiplier:bits=3..5 --also=sdd ";
  Shell(command + "--out=a.binpb; " + command + "--route=both --out=b.binpb");
  Aggregate("a.binpb b.binpb");
  for (const std::string name : {"report.md", "report.tex", "report.html"}) {
    const std::string page = Read("report/" + name);
    EXPECT_LT(page.find("On 3 functions"), page.find("The records")) << name;
  }
}

TEST_F(UnfinishedTest, AFindingTakesTheLargestInstancesThatFinished) {
  std::vector<Record> records =
      Records("measure --study=sdd --family=tags:letters=2,k=4..6 --also=sdd");
  records.back().set_outcome(Record::TIME_LIMIT);
  WriteRecords("r.jsonl", records);
  Aggregate("r.jsonl");
  EXPECT_THAT(Read("report/report.md"),
              HasSubstr("two largest sizes that finished"));
}

}  // namespace
}  // namespace cflobdd
