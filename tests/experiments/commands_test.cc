// What each binary measures, prints and refuses.

#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "experiments/internal/cli/terminal.h"
#include "gmock/gmock.h"
#include "tests/experiments/shell.h"
#include "tests/oracle/programs.h"

namespace cflobdd {
namespace {

using CommandsTest = ShellTest;
using testing::ElementsAre;
using testing::HasSubstr;

std::string Sizes(const Record& r) {
  return absl::StrCat(r.bdd().nodes(), " ", r.cflobdd().groupings(), " ",
                      r.cflobdd().vertices(), " ", r.cflobdd().edges());
}

std::vector<std::string> AllSizes(const std::vector<Record>& records) {
  std::vector<std::string> sizes;
  for (const Record& record : records)
    sizes.push_back(Sizes(record) + " " + record.models());
  return sizes;
}

void ExpectFitsTerminal(const std::string& text) {
  for (absl::string_view line : absl::StrSplit(text, '\n'))
    EXPECT_LE(internal::experiments::Columns(line), 80) << line;
}

TEST_F(CommandsTest, TightInstancesHaveTheKnownSizes) {
  const std::vector<Record> records = Records("tight_instances --k=7,8,12,16");
  ASSERT_EQ(records.size(), 4);
  EXPECT_EQ(Sizes(records[0]), "1294 813 69725 2234186");
  EXPECT_EQ(Sizes(records[1]), "2632 1828 271790 17315080");
  EXPECT_EQ(Sizes(records[2]), "42928 41277 67335987 68854008517");
  EXPECT_EQ(Sizes(records[3]), "688024 917812 17185048533 281509343530046");
  EXPECT_EQ(records[0].models(), "162259276829213363391578010288128");
  EXPECT_EQ(records[0].study(), "tight_instances");
  EXPECT_EQ(records[3].checks(0).name(), "spot_evaluations");
  EXPECT_EQ(records[3].checks(0).result(), Record::Check::PASSED);
  EXPECT_EQ(records[0].provenance().command(),
            "tight_instances --k=7,8,12,16 --format=jsonl");
}

TEST_F(CommandsTest, ARouteBuildsOnlyItsDiagrams) {
  for (const std::string route : {"convert", "apply", "bdd", "both"}) {
    const Record record =
        Records("measure examples/queens4.cnf --route=" + route).at(0);
    EXPECT_EQ(record.has_bdd(), route != "apply");
    EXPECT_EQ(record.has_bounds(), route != "apply");
    EXPECT_EQ(record.has_cflobdd(), route != "bdd");
    EXPECT_EQ(record.models(), "2");
  }
}

TEST_F(CommandsTest, AlsoAddsAKindOfDiagramToARoute) {
  const std::string command = "measure examples/adder2.blif --order=sift_bdd";
  const std::vector<std::string> both = AllSizes(Records(command));
  ASSERT_EQ(both.size(), 3);
  EXPECT_EQ(AllSizes(Records(command + " --route=apply --also=bdd")), both);
  EXPECT_EQ(AllSizes(Records(command + " --route=bdd --also=cflobdd")), both);
  EXPECT_THAT(Shell(command + " --also=bd").err,
              HasSubstr("did you mean \"bdd\""));
}

TEST_F(CommandsTest, OrderAndPaddingCanBeSearchedApart) {
  const std::string command =
      "measure --family=uniform:10 --samples=3 --order=";
  const std::vector<Record> sifted = Records(command + "sift_bdd"),
                            variables = Records(command + "sift_variables"),
                            padding = Records(command + "sift_padding");
  const auto sequence = [](const Record& record) {
    std::vector<std::string> names(record.order().begin(),
                                   record.order().end());
    std::erase(names, "-");
    return names;
  };
  for (size_t i = 0; i < 3; ++i) {
    const auto& order = variables.at(i).order();
    EXPECT_EQ(std::find(order.begin(), order.end(), "-") - order.begin(), 10);
    EXPECT_EQ(sequence(padding.at(i)), sequence(sifted.at(i)));
    EXPECT_LT(std::stoi(padding[i].cflobdd().edges()),
              std::stoi(sifted[i].cflobdd().edges()));
  }
}

TEST_F(CommandsTest, ABestCaseNeedsNoBdd) {
  const Record record =
      Records("measure --family=parity:k=30 --max_memory=1G").at(0);
  EXPECT_EQ(record.outcome(), Record::OK);
  EXPECT_FALSE(record.has_bdd());
  EXPECT_EQ(record.cflobdd().groupings(), 31);
  EXPECT_EQ(record.log2_models(), (1 << 30) - 1);
  EXPECT_THAT(record.note(), HasSubstr("only the CFLOBDD"));
}

TEST_F(CommandsTest, BadInputGivesOneLineAndNoOutput) {
  Write("bad.cnf", "p cnf 2 1\n1 3 0\n");
  Write("bad.txtpb", "study: 'a'\npart { famly: 'tight:7' }\n");
  Write("short.order", "a\n");
  for (const auto& [command, cause] : std::map<std::string, std::string>{
           {"measure", "name a file"},
           {"measure missing.aig", "missing.aig"},
           {"measure bad.cnf", "bad.cnf:2"},
           {"measure --expr=a --rout=bdd", "--route"},
           {"measure --expr=a --route=aply", "did you mean \"apply\""},
           {"measure --family=tigt:7", "did you mean \"tight\""},
           {"measure examples/adder2.blif --outputs=cary",
            "did you mean \"carry\""},
           {"measure --expr='a &'", "expr"},
           {"measure --expr='a & b' --order=@short.order", "\"b\" is missing"},
           {"measure --expr=a --max_memory=lots", "--max_memory"},
           {"measure --expr=a --time_limit=-1s", "--time_limit"},
           {"measure --expr=a --jobs=0", "--jobs"},
           {"measure --expr=a --shard=2/2", "--shard"},
           {"measure --family=parity:3,13 --decomposition=linear", "4096"},
           {"measure --family=parity:3,4 --save=x.dd", "2 instances"},
           {"measure --expr=a --save=./records.jsonl", "the same file"},
           {"measure - --order=file,reverse", "only once"},
           {"measure --sweep=bad.txtpb", "bad.txtpb:2"},
           {"measure --sweep=bad.txtpb --check", "in the sweep's file"},
           {"tight_instances --k=6..8", "7"},
           {"tight_instances 7", "not a flag"},
           {"random_functions --model=census --variables=5", "4"},
           {"random_functions --model=cnf --width=3", "--model=layered"},
           {"reproduce --scale=papr", "did you mean \"paper\""}}) {
    const Result result = Shell(command + " --out=records.jsonl");
    EXPECT_EQ(result.status, 1) << command;
    EXPECT_EQ(result.out, "") << command;
    EXPECT_THAT(result.err, HasSubstr(cause)) << command;
    EXPECT_EQ(std::count(result.err.begin(), result.err.end(), '\n'), 1)
        << result.err;
    EXPECT_FALSE(Exists("records.jsonl")) << command;
  }
}

TEST_F(CommandsTest, OneBadFileDoesNotStopADirectory) {
  Write("in/a.cnf", "p cnf 2 1\n1 2 0\n");
  Write("in/b.cnf", "p cnf 2 1\nx\n");
  Write("in/deeper/c.cnf", "p cnf 3 1\n1 0\n");
  Write("in/notes.txt", "Not a circuit.");
  const std::vector<Record> records = Records("measure in", 1);
  ASSERT_EQ(records.size(), 2);
  EXPECT_EQ(records[0].models(), "3");
  EXPECT_EQ(records[1].models(), "4");
  EXPECT_THAT(Read(".err"), HasSubstr("in/b.cnf:2"));
}

TEST_F(CommandsTest, RelativePathsStartWhereBazelWasRun) {
  Write("sub/f.cnf", "p cnf 1 1\n1 0\n");
  EXPECT_EQ(
      Shell("BUILD_WORKING_DIRECTORY=$PWD/sub measure f.cnf --out=f.binpb")
          .status,
      0);
  EXPECT_EQ(ReadRecords("sub/f.binpb").at(0).models(), "1");
}

TEST_F(CommandsTest, ATotalCountsSharedGroupingsOnce) {
  Write("twins.bench",
        "INPUT(a)\nINPUT(b)\nOUTPUT(f)\nOUTPUT(g)\nf = AND(a, b)\ng = NAND(a, "
        "b)\n");
  const std::vector<Record> records = Records("measure twins.bench");
  EXPECT_EQ(records.at(1).total().outputs(), 2);
  EXPECT_EQ(records[1].total().cflobdd().edges(), records[0].cflobdd().edges());
  EXPECT_EQ(records[1].total().reduced_nodes(), 6);
}

TEST_F(CommandsTest, ProjectionCountsTheShownVariables) {
  Write("p.cnf", "p cnf 3 2\nc p show 3 1 0\n1 2 0\n-2 3 0\n");
  EXPECT_EQ(Records("measure p.cnf").at(0).models(), "4");
  const Record projected =
      Records("measure p.cnf --project --route=both --order=reverse").at(0);
  EXPECT_EQ(projected.function().variables(), 2);
  EXPECT_EQ(projected.models(), "3");
  Write("wide.cnf", "p cnf 67108864 1\nc p show 1 2 0\n1 67108864 0\n");
  EXPECT_EQ(Records("measure wide.cnf --project --route=both --max_memory=8M")
                .at(0)
                .models(),
            "4");
}

TEST_F(CommandsTest, EveryOrderAndDecompositionKeepsTheFunction) {
  const std::string methods =
      " --order=file,reverse,dfs,sift_bdd,sift_cflobdd,exhaustive_bdd,"
      "sift_variables,sift_padding,"
      "exhaustive_cflobdd --sift_steps=20000"
      " --decomposition=balanced,unpadded,fibonacci,linear,ternary "
      "--route=both --check";
  for (const std::string input :
       {"--family=uniform:variables=0,1,5,values=3 --samples=2",
        "--family=cnf:variables=6,density=2 --samples=2",
        "--family=layered:variables=6,width=3", "--family=addition3:1",
        "examples/counter3.blif", "examples/ones3.dddmp"}) {
    std::map<std::string, std::string> models;
    const std::vector<Record> records = Records("measure " + input + methods);
    for (const Record& record : records) {
      EXPECT_EQ(record.models(),
                models.emplace(record.function().name(), record.models())
                    .first->second);
      EXPECT_GT(record.checks_size(), 10);
      for (const Record::Check& check : record.checks())
        EXPECT_EQ(check.result(), Record::Check::PASSED)
            << record.DebugString();
    }
    ASSERT_FALSE(records.empty()) << input;
    EXPECT_EQ(records.size(), 45 * models.size()) << input;
  }
}

TEST_F(CommandsTest, ARecordedOrderReproducesItsSizes) {
  for (const std::string input : {"--family=hidden_weighted_bit:11",
                                  "--family=majority:5 --decomposition=ternary",
                                  "examples/queens4.cnf"}) {
    const Record sifted =
        Records("measure --order=sift_cflobdd --sift_steps=500000 " + input)
            .at(0);
    Write("order", absl::StrJoin(sifted.order(), "\n"));
    EXPECT_EQ(AllSizes(Records("measure --order=@order --route=both " + input)),
              AllSizes({sifted}));
  }
}

TEST_F(CommandsTest, SiftingStartsFromTheSavedPadding) {
  const Record saved =
      Records("measure --family=multiplier:5 --order=sift_cflobdd --save=m.dd")
          .at(0);
  const Record again =
      Records("measure m.dd --order=sift_cflobdd --sift_steps=0 --route=both")
          .at(0);
  EXPECT_EQ(AllSizes({again}), AllSizes({saved}));
  const Record further =
      Records("measure m.dd --order=sift_cflobdd --route=both --save=n.dd")
          .at(0);
  EXPECT_LE(std::stoi(further.cflobdd().edges()),
            std::stoi(saved.cflobdd().edges()));
  EXPECT_EQ(AllSizes(Records("measure n.dd")), AllSizes({further}));
}

TEST_F(CommandsTest, EveryOutputCanBePicked) {
  Write("same.aag", "aag 1 1 0 3 0\n2\n0\n1\n2\no0 z\no1 z\no2 x,y\n");
  EXPECT_EQ(Records("measure same.aag --outputs=z").size(), 1);
  const std::vector<Record> records =
      Records("measure same.aag --outputs=x,y,z#1");
  EXPECT_EQ(records.at(0).models(), "2");
  EXPECT_EQ(records.at(1).models(), "1");
}

TEST_F(CommandsTest, AReportWarnsOfWhatItsTablesHide) {
  const std::string warnings = Shell(R"(
    printf 'p cnf 2 1\n1 2 0\n' >c.cnf; measure c.cnf --out=a.jsonl --route=apply --check
    printf 'p cnf 2 1\n1 0\n' >c.cnf; measure c.cnf --out=b.jsonl
    aggregate a.jsonl b.jsonl --out=report)")
                                   .err;
  EXPECT_THAT(warnings,
              HasSubstr("c.cnf was measured with 2 different contents"));
  EXPECT_THAT(warnings, HasSubstr("Checks were skipped in 1 record"));
}

TEST_F(CommandsTest, SavedDiagramsComeBackWhole) {
  for (const std::string input :
       {"examples/counter3.blif --order=reverse", "--family=tight:9",
        "--family=popcount:7 --decomposition=fibonacci",
        "--family=hidden_weighted_bit:11 --order=sift_cflobdd "
        "--sift_steps=500000"}) {
    const std::vector<Record> saved =
        Records("measure --overwrite --save=f.dd " + input);
    EXPECT_EQ(AllSizes(Records("measure f.dd --route=both")), AllSizes(saved))
        << input;
  }
  const std::vector<Record> dumped =
      Records("measure examples/adder2.aig --save=f.dddmp");
  EXPECT_EQ(AllSizes(Records("measure f.dddmp")), AllSizes(dumped));
  EXPECT_THAT(Shell("measure --expr=a --save=f.dd").err,
              HasSubstr("f.dd exists"));
  EXPECT_EQ(Shell("measure --expr=a --save=/dev/full").status, 1);

  const std::vector<Record> huge =
      Records("measure --family=equality:30 --save=huge.dd");
  EXPECT_EQ(AllSizes(Records("measure huge.dd")), AllSizes(huge));
}

TEST_F(CommandsTest, OddNamesSurvive) {
  const std::string name = "a \"<b>\" é";
  Write("odd.aag",
        "aag 1 1 0 1 0\n2\n2\ni0 in " + name + "\no0 " + name + "\n");
  EXPECT_EQ(Records("measure odd.aag --save=odd.dd").at(0).function().output(),
            name);
  EXPECT_THAT(Records("measure odd.dd --order=reverse").at(0).order(),
              ElementsAre("in " + name));
  SKIP_UNLESS_RUNS("dot -V");
  EXPECT_EQ(Shell("draw odd.dd --out=odd.svg").status, 0);
  EXPECT_THAT(Read("odd.svg"), HasSubstr("&lt;b&gt;"));
}

TEST_F(CommandsTest, LongFormulasAndDeepCircuitsFitTheStack) {
  ASSERT_EQ(Shell(R"sh(
    awk 'BEGIN { n = 100000; print "p cnf", n, n; for (i = 0; i < n; i++) print i * 7919 % n + 1, 0 }' >units.cnf
    awk 'BEGIN { n = 1000000; print "INPUT(a)\nINPUT(b)\nINPUT(g0)\nOUTPUT(g" n ")"
                 for (i = 1; i <= n; i++) print "g" i " = NAND(g" (i - 1) ", " (i % 2 ? "a" : "b") ")" }' >chain.bench)sh")
                .status,
            0);
  const std::vector<Record> records =
      Records("measure units.cnf chain.bench --route=both");
  EXPECT_EQ(records.at(0).bdd().reduced_nodes(), 100002);
  EXPECT_TRUE(records[0].has_log2_models() && records[0].log2_models() == 0);
  EXPECT_EQ(records.at(1).models(), "5");  // !b | (a & g0)
}

TEST_F(CommandsTest, TheCensusPassesEveryCheck) {
  const std::vector<Record> records = Records(
      "random_functions --model=census --variables=0..3 --check --route=both");
  EXPECT_EQ(records.size(), 2 + 4 + 16 + 256);
  for (const Record& record : records) {
    EXPECT_EQ(record.models(), absl::StrCat(__builtin_popcount(
                                   record.function().parameters(1).value())));
    // The seventeen lemmas that hold of every function, and the routes'
    // agreement.
    EXPECT_EQ(std::count_if(record.checks().begin(), record.checks().end(),
                            [](const Record::Check& check) {
                              return check.result() == Record::Check::PASSED;
                            }),
              18)
        << record.DebugString();
  }
}

TEST_F(CommandsTest, PicturesAreDrawnOrRefused) {
  for (const std::string show : {"bdd", "cflobdd", "both"}) {
    const Result plain = Shell("draw --expr='(a & !b) ^ c' --show=" + show);
    EXPECT_THAT(plain.out, HasSubstr("graph"));
    const Result marked =
        Shell("draw --expr='(a & !b) ^ c' --highlight=101 --show=" + show);
    EXPECT_NE(marked.out, plain.out);
    EXPECT_EQ(
        Shell("draw --expr='(a & !b) ^ c' --highlight=c=1,a=1 --show=" + show)
            .out,
        marked.out);
  }
  EXPECT_THAT(Shell("draw --family=tight:7 --out=big.svg").err,
              HasSubstr("too large"));
  EXPECT_FALSE(Exists("big.svg"));
  EXPECT_THAT(Shell("draw examples/adder2.blif").err,
              HasSubstr("--outputs=s0"));
}

TEST_F(CommandsTest, HelpAndTablesFitATerminal) {
  for (const std::string program :
       {"aggregate", "draw", "measure", "random_functions", "reproduce",
        "simulate", "tight_instances"}) {
    EXPECT_THAT(Shell(program + " --version").out,
                testing::StartsWith(program + " (cflobdd) "));
    const std::string help = Shell(program + " --help").out;
    EXPECT_THAT(help, HasSubstr("Example:\n  " + program));
    ExpectFitsTerminal(help);
  }
  for (const std::string arguments :
       {"--list_families", "--family=tight:7..15",
        "--family=addition:3..30/9 --route=apply --check",
        "examples --order=dfs",
        "--family=uniform:9,bias=0.123456789,values=1000000 --order=sift_bdd",
        "--family=multiplier:12 --max_memory=1M",
        "--family=parity:16 --route=bdd"}) {
    const std::string table = Shell("measure " + arguments).out;
    EXPECT_NE(table, "") << arguments;
    ExpectFitsTerminal(table);
  }
}

// These files must open, whole, in every release.
TEST_F(CommandsTest, RecordsOfVersion1StillOpen) {
  ASSERT_EQ(Shell("cp $ROOT/tests/experiments/data/version1.* . && aggregate "
                  "version1.binpb version1.jsonl --out=report")
                .status,
            0);
  const std::vector<Record> records = ReadRecords("version1.binpb");
  EXPECT_EQ(Essence(ReadRecords("version1.jsonl")), Essence(records));
  ASSERT_EQ(records.size(), 7);
  EXPECT_EQ(Sizes(records[0]), "1294 813 69725 2234186");
  EXPECT_EQ(records[2].outcome(), Record::MEMORY_LIMIT);
  EXPECT_EQ(records[6].total().outputs(), 3);
  for (const Record& record : records)
    EXPECT_TRUE(record.GetReflection()->GetUnknownFields(record).empty());

  // The same sweep has the same digest, and the same random functions.
  const std::vector<Record> again =
      Records("measure --sweep=version1.txtpb --max_memory=4M", 3);
  EXPECT_EQ(AllSizes(again), AllSizes(records));
  EXPECT_EQ(again.at(0).place().sweep(), records[0].place().sweep());
}

}  // namespace
}  // namespace cflobdd
