#include <regex>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "families/define.h"
#include "families/family.h"
#include "gmock/gmock.h"
#include "tests/experiments/shell.h"
#include "tests/oracle/programs.h"

namespace cflobdd {

namespace {

class DocsTest : public ShellTest {
 protected:
  std::string Block(const std::string& page, const std::string& name) {
    const Result result =
        Shell(absl::StrCat("$ROOT/tests/docs/extract $ROOT/", page, " ", name));
    EXPECT_EQ(result.status, 0) << result.err;
    return result.out;
  }

  // Compiles the schema, and gives a Python that can import it, or else "".
  std::string Python() {
    return Shell(
               "protoc -I $ROOT/experiments --python_out=. record.proto && "
               "for p in python3 /usr/bin/python3; do "
               "$p -c 'import record_pb2' && printf $p && break; done")
        .out;
  }
};

TEST_F(DocsTest, ProgramsPrintWhatThePagesSay) {
  for (const auto& [name, page] :
       std::vector<std::pair<std::string, std::string>>{
           {"example", "README.md"},
           {"first", "docs/tutorial.md"},
           {"budget", "docs/library.md"},
           {"tree", "docs/trees.md"},
           {"matrices", "docs/quantum.md"},
           {"weighted", "docs/weighted.md"}}) {
    const std::string expected = Block(page, name + ".cc output");
    const Result result = Shell("$ROOT/tests/docs/" + name);
    EXPECT_EQ(result.status, 0) << name;
    EXPECT_NE(expected, "") << name;
    EXPECT_EQ(result.out, expected) << name;
  }
}

TEST_F(DocsTest, TheLongerProgramsPrintWhatTheirCommentsSay) {
  for (const std::string name : {"generic", "multiplier", "preimage", "queens",
                                 "save", "sift", "states"}) {
    const std::string program = "$ROOT/examples/programs/" + name;
    const std::string expected =
        Shell("sed -n '/It prints:/,/^$/s|^//   ||p' " + program + ".cc").out;
    const Result result = Shell(program);
    EXPECT_EQ(result.status, 0) << name;
    EXPECT_NE(expected, "") << name;
    EXPECT_EQ(result.out, expected) << name;
  }
  EXPECT_EQ(Shell("$ROOT/examples/programs/queens").out,
            Block("docs/tutorial.md", "queens.cc output"));
}

TEST_F(DocsTest, ExcerptsAreThoseOfThePrograms) {
  const std::regex blanks("\\s+");
  for (const auto& [name, page] :
       std::vector<std::pair<std::string, std::string>>{
           {"queens.cc", "docs/tutorial.md"},
           {"my_study.cc", "docs/extending.md"}}) {
    const std::string source = std::regex_replace(
        Shell("cat $ROOT/examples/programs/" + name).out, blanks, " ");
    const std::string block = Block(page, name);
    // The first line only names the file.
    const std::string code = block.substr(block.find('\n') + 1);
    EXPECT_THAT(source,
                testing::HasSubstr(std::regex_replace(code, blanks, " ")));
  }
}

TEST_F(DocsTest, TheTutorialsCommandsPrintWhatItSays) {
  const std::string page = "docs/tutorial.md";
  const auto run = [&](const std::string& name) {
    return Shell(std::regex_replace(
        Block(page, name), std::regex("./bazelw run //experiments:(\\w+) --"),
        "$1"));
  };
  const std::regex time(" +<?[0-9.]+m?s\n");
  Write("mine/queens.txtpb", Block(page, "queens.txtpb"));
  for (const std::string name : {"best", "study"}) {
    const Result result = run(name);
    EXPECT_EQ(result.status, 0) << result.err;
    EXPECT_EQ(std::regex_replace(result.out, time, "\n"),
              std::regex_replace(Block(page, name + " output"), time, "\n"));
  }
  SKIP_UNLESS_RUNS("dot -V");
  EXPECT_EQ(run("picture").status, 0);
  EXPECT_THAT(Read("picture.svg"), testing::HasSubstr(">n0 n2 n3 n4<"));
}

TEST_F(DocsTest, TheCounterHasTheStatesThatThePageSays) {
  const std::regex time("time: .*");
  EXPECT_EQ(
      std::regex_replace(Shell(Block("docs/reach.md", "counter")).out, time,
                         ""),
      std::regex_replace(Block("docs/reach.md", "counter output"), time, ""));
}

TEST_F(DocsTest, AFamilyMayUseEveryOperationThatGivesADiagram) {
  const Definition definition = ByOperations(4, [](const auto& m) {
    const auto f = (m.Projection(3) & m.Projection(1)).Exists({1}).ForAll({0});
    return (f.Not().Restrict({{0, true}}).Rename({{3, 2}}) / m.True())
        .Map([](Value value) { return value; })
        .Compose(2, m.Projection(0))
        .RelationalProduct(m.Projection(1), {1});
  });
  const BddManager manager(4);
  EXPECT_EQ(definition.bdd(manager), ~manager.Projection(0));
  EXPECT_TRUE(ValidateOrder(definition.depth_first_order(), 4).ok());
}

TEST_F(DocsTest, TheOwnStudyPrintsWhatThePageSays) {
  const Result result = Shell("PATH=$ROOT/examples/programs:$PATH\n" +
                              Block("docs/extending.md", "run"));
  EXPECT_EQ(result.status, 0) << result.err;
  EXPECT_EQ(result.out, Block("docs/extending.md", "run output"));
  EXPECT_THAT(Read("report/report.md"), testing::HasSubstr("Decision trees"));
  EXPECT_THAT(Read("report/tables/trees.tex"),
              testing::HasSubstr("tree leaves"));
  const std::vector<Record> records =
      Records("$ROOT/examples/programs/my_study --family=any_pair:10 --check");
  ASSERT_EQ(records.size(), 1);
  // A Fibonacci number of strings has no two ones in a row.
  EXPECT_EQ(records[0].models(), absl::StrCat(1024 - 144));
  EXPECT_EQ(records[0].checks().rbegin()->name(), "same_counts");
}

TEST_F(DocsTest, TheOtherTwoWaysGiveTheSameFamily) {
  constexpr Variable n = 11;
  const Member member = ParseMembers("majority:1")->front();
  const Definition automaton = [&] {
#include "tests/docs/automaton.inc"
  }();
  const Definition layers = [&] {
#include "tests/docs/layers.inc"
  }();
  const CflobddManager groupings(n);
  const BddManager nodes(n);
  const auto any_pair = [](const auto& m) {
    auto any = m.False();
    for (Variable i = 1; i < n; ++i)
      any |= m.Projection(i - 1) & m.Projection(i);
    return any;
  };
  for (const Definition& definition : {automaton, layers}) {
    EXPECT_EQ(definition.cflobdd(groupings), any_pair(groupings));
    EXPECT_EQ(definition.bdd(nodes), any_pair(nodes));
  }
}

TEST_F(DocsTest, PythonReadsTheRecordsOfTheNewStudy) {
  Write("queens.txtpb", Block("docs/tutorial.md", "queens.txtpb"));
  ASSERT_EQ(Shell("cp $ROOT/examples/programs/read_*.py .").status, 0);
  std::string expected;
  for (const Record& record :
       Records("measure --sweep=queens.txtpb --out=r.binpb")) {
    absl::StrAppend(&expected, record.function().name(), " ",
                    record.bdd().nodes(), " ", record.cflobdd().edges(), "\n");
  }
  Write("r.jsonl", Read(".out"));
  ASSERT_THAT(expected, testing::ContainsRegex("^queens:n=6 [0-9]+ 423\n"));
  const std::string python = Python();
  SKIP_UNLESS(!python.empty(), "Python with protobuf");
  EXPECT_EQ(Shell(python + " read_jsonl.py r.jsonl").out, expected);
  EXPECT_EQ(Shell(python + " read_binpb.py r.binpb").out, expected);
}

TEST_F(DocsTest, PythonReadsRecordsThatLackADiagram) {
  ASSERT_EQ(Shell("cp $ROOT/examples/programs/read_*.py .").status, 0);
  const std::string python = Python();
  SKIP_UNLESS(!python.empty(), "Python with protobuf");
  const Result result = Shell(absl::StrCat(
      "measure --family=tight:7 --route=bdd --out=r.binpb --format=jsonl "
      ">r.jsonl && ",
      python, " read_jsonl.py r.jsonl && ", python, " read_binpb.py r.binpb"));
  EXPECT_EQ(result.out, "tight:k=7 1294 None\ntight:k=7 1294 None\n")
      << result.err;
}

TEST_F(DocsTest, TheReadmeShowsTheRealTable) {
  const std::string readme = Shell("cat $ROOT/README.md").out;
  const std::string table = Shell("tight_instances --k=7,12").out;
  const std::vector<absl::string_view> lines =
      absl::StrSplit(table, '\n', absl::SkipEmpty());
  ASSERT_EQ(lines.size(), 4);
  for (absl::string_view line : lines) {
    EXPECT_THAT(readme, testing::HasSubstr(std::string(
                            line.substr(0, 74))));  // Without the time.
  }
}

}  // namespace
}  // namespace cflobdd
