// Files that Yosys, ABC, xz and bzip2 really write.

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <functional>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "gmock/gmock.h"
#include "tests/formats/inputs.h"
#include "tests/oracle/programs.h"

namespace cflobdd {
namespace {

using testing::HasSubstr;

// Each test runs in a directory of its own, with a copy of the designs.
class ToolsTest : public testing::Test {
 protected:
  void SetUp() override {
    directory_ = testing::TempDir() + "/" +
                 testing::UnitTest::GetInstance()->current_test_info()->name();
    std::filesystem::create_directories(directory_);
    for (const char* design : {"/alu.v", "/counter.v", "/shifter.v"})
      Write(design, Bytes(std::string("tests/formats/data") + design));
  }
  void TearDown() override { std::filesystem::remove_all(directory_); }

  std::string Path(const std::string& name) { return directory_ + "/" + name; }
  void Write(const std::string& name, const std::string& text) {
    std::ofstream(Path(name), std::ios::binary) << text;
  }
  void Run(const std::string& command) {
    ASSERT_EQ(std::system(absl::StrCat("cd '", directory_, "' && (", command,
                                       ") >log 2>&1")
                              .c_str()),
              0)
        << command << "\n"
        << Bytes(Path("log"));
  }
  // The command that the refusal of a file ends with.
  std::string AdviceFor(const std::string& name) {
    const std::string error = ErrorOf(ReadBytes(Bytes(Path(name)), name));
    return error.substr(error.rfind("with: ") + 6);
  }

  std::string directory_;
};

// Values of ports by name. "q[1]" is bit 1 of "q".
using Ports = std::map<std::string, int>;

std::pair<std::string, int> WordAndBit(absl::string_view name) {
  const std::pair<std::string, std::string> parts = absl::StrSplit(name, '[');
  return {parts.first, parts.second.empty() ? 0 : parts.second[0] - '0'};
}

struct Design {
  std::string name;
  size_t inputs, outputs, latches;
  // Gives the outputs, and "next" for the next value of q.
  std::function<Ports(Ports)> behave;
};

std::vector<Design> Designs() {
  return {{"alu", 6, 4, 0,
           [](Ports in) -> Ports {
             const int a = in["a"], b = in["b"];
             const int results[] = {a + b, a - b, a * b, b};
             return {{"y", results[in["op"]] & 7}, {"less", a < b}};
           }},
          {"counter", 3, 4, 2,
           [](Ports in) -> Ports {
             const int q = in["q"];
             return {{"q", q},
                     {"empty", q == 0},
                     {"one", 1},
                     {"next", in["reset"] != 0 ? 2 : (q + in["enable"]) % 4}};
           }},
          {"shifter", 4, 4, 3, [](Ports in) -> Ports {
             const int q = in["q"];
             const int shifted = in["clear_n"] * ((2 * q + in["in"]) % 8);
             return {{"q", q},
                     {"odd", (q ^ q >> 1 ^ q >> 2) & 1},
                     {"next", in["hold"] != 0 ? q : shifted}};
           }}};
}

void ExpectBehavesLike(const Design& design, const std::string& path) {
  const absl::StatusOr<Input> input = ReadFile(path);
  ASSERT_TRUE(input.ok()) << input.status();
  EXPECT_THAT(input->warnings, testing::IsEmpty());
  const Strings inputs = InputNames(*input), outputs = OutputNames(*input);
  ASSERT_EQ(inputs.size(), design.inputs + design.latches);
  ASSERT_EQ(outputs.size(), design.outputs + design.latches);
  for (uint64_t bits = 0; bits >> inputs.size() == 0; ++bits) {
    Ports given, found;
    for (size_t i = 0; i < inputs.size(); ++i) {
      const auto [word, bit] = WordAndBit(inputs[i]);
      given[word] |= static_cast<int>(bits >> i & 1) << bit;
    }
    const std::vector<Value> values =
        Evaluate(std::get<Netlist>(input->content), bits);
    for (size_t i = 0; i < outputs.size(); ++i) {
      const bool is_next = i >= design.outputs;
      const auto [word, bit] = WordAndBit(
          is_next ? inputs[design.inputs + i - design.outputs] : outputs[i]);
      found[is_next ? "next" : word] |= int{values[i].IsTrue()} << bit;
    }
    ASSERT_EQ(found, design.behave(given));
  }
}

TEST_F(ToolsTest, EveryWayToWriteADesignGivesItsFunctions) {
  SKIP_UNLESS_RUNS("yosys -V && berkeley-abc -q version");
  const std::string flat = "synth -flatten -auto-top; dffunmap; ";
  const std::string yosys[] = {
      "synth; write_blif out.blif",
      "synth -auto-top; write_blif -gates out.blif",
      "synth; write_blif -icells -conn -attr -param -cname -impltf out.blif",
      "synth; abc -g all; opt_clean; write_blif -icells -noalias out.blif",
      "synth -auto-top -lut 3; write_blif out.blif",
      flat + "aigmap; opt_clean -purge; write_aiger -symbols out.aig",
      flat + "aigmap; opt_clean -purge; write_aiger -ascii -symbols out.aag",
      flat + "opt_clean -purge; write_blif plain.blif"};
  const std::string abc[] = {"write_blif out.blif",
                             "strash; if -K 4; write_blif out.blif",
                             "strash; write_bench out.bench",
                             "strash; write_bench -l out.bench",
                             "strash; write_aiger -s out.aig",
                             "comb; collapse; write_pla out.pla"};
  for (const Design& design : Designs()) {
    const auto check = [&](const std::string& program,
                           const std::string& script) {
      SCOPED_TRACE(design.name + ": " + script);
      Run(absl::StrCat("rm -f out.*; ", program, script, "'"));
      ExpectBehavesLike(design, Path(script.substr(script.rfind(' ') + 1)));
    };
    for (const std::string& script : yosys)
      check("yosys -p 'read_verilog " + design.name + ".v; ", script);
    for (const std::string& script : abc)
      check("berkeley-abc -q 'read plain.blif; ", script);
  }
}

TEST_F(ToolsTest, TheAdvisedCommandsWork) {
  SKIP_UNLESS_RUNS("yosys -V && berkeley-abc -q version");
  const Design alu = Designs()[0];
  const auto follow = [&](const std::string& name) {
    SCOPED_TRACE(name);
    Run("rm -f converted.blif; " + AdviceFor(name));
    ExpectBehavesLike(alu, Path("converted.blif"));
  };
  follow("alu.v");
  Write("LIBRARY.genlib",
        "GATE zero 0 O=CONST0;\nGATE one 0 O=CONST1;\n"
        "GATE buf 1 O=a; PIN * NONINV 1 9 1 0 1 0\n"
        "GATE inv 1 O=!a; PIN * INV 1 9 1 0 1 0\n"
        "GATE nand 2 O=!(a*b); PIN * INV 1 9 1 0 1 0\n");
  Run("berkeley-abc -q 'read_library LIBRARY.genlib; read converted.blif; "
      "strash; write_eqn alu.eqn; map; write_blif mapped.blif'");
  Run("cp alu.v DESIGN.v; cp alu.v 'my alu.sv'; "
      "yosys -p 'synth; write_blif empty.blif; hierarchy -auto-top; proc; "
      "write_blif words.blif; write_rtlil alu.il' alu.v");
  for (const char* name : {"my alu.sv", "alu.il", "alu.eqn", "mapped.blif",
                           "words.blif", "empty.blif"})
    follow(name);
}

// Yosys lists its cells, and turns each into covers and a plain latch.
TEST_F(ToolsTest, EachCellMeansWhatYosysSays) {
  SKIP_UNLESS_RUNS("yosys -V");
  Run("yosys -p 'read_verilog -lib +/simcells.v; write_blif -blackbox "
      "all.blif'");
  std::string wrappers, cell, ports, bindings;
  Strings cells;
  const std::string all = Bytes(Path("all.blif"));
  for (absl::string_view line : absl::StrSplit(all, '\n')) {
    const Strings words = absl::StrSplit(line, ' ');
    if (words[0] == ".model") {
      cell = std::string(absl::StripPrefix(words[1], "\\"));
      ports = bindings = "";
    } else if (words[0] == ".inputs" || words[0] == ".outputs") {
      absl::StrAppend(&ports, line, "\n");
      for (size_t i = 1; i < words.size(); ++i)
        absl::StrAppend(&bindings, " ", words[i], "=", words[i]);
    } else if (words[0] == ".end" && cell != "$_TBUF_") {
      cells.push_back("of" + cell);
      absl::StrAppend(&wrappers, ".model ", cells.back(), "\n", ports,
                      ".subckt ", cell, bindings, "\n.end\n");
    }
  }
  ASSERT_GT(cells.size(), 140);
  Write("cells.blif", wrappers);
  Run("yosys -p 'read_blif cells.blif; async2sync; dffunmap; "
      "techmap -map +/simcells.v t:$_MUX4_ t:$_MUX8_ t:$_MUX16_; techmap; "
      "opt_clean; write_blif plain.blif'");
  const std::string plain = Bytes(Path("plain.blif"));
  ASSERT_FALSE(absl::StrContains(plain, ".subckt"));
  for (const std::string& name : cells) {
    const Input ours = Must(ReadBytes(wrappers, "f", {.top = name}));
    const Input theirs = Must(ReadBytes(plain, "f", {.top = name}));
    const Strings ports = InputNames(ours), sorted = InputNames(theirs);
    ASSERT_EQ(sorted.size(), ports.size()) << name;
    // What a level-sensitive latch will store shows at its output already.
    const bool is_latch = absl::StartsWith(name, "of$_DLATCH") ||
                          absl::StartsWith(name, "of$_SR");
    // The widest multiplexer gets a sample of its assignments.
    for (uint64_t bits = 0; bits >> ports.size() == 0;
         bits += ports.size() > 12 ? 257 : 1) {
      // Yosys sorts the ports, and renames the state, which comes last.
      uint64_t same = 0;
      for (size_t i = 0; i < sorted.size(); ++i) {
        const size_t port =
            std::find(ports.begin(), ports.end() - 1, sorted[i]) -
            ports.begin();
        same |= (bits >> port & 1) << i;
      }
      ASSERT_EQ(Evaluate(std::get<Netlist>(ours.content), bits).back(),
                Evaluate(std::get<Netlist>(theirs.content),
                         same)[is_latch ? 0 : OutputNames(theirs).size() - 1])
          << name << " at " << bits;
    }
  }
}

TEST_F(ToolsTest, XzAndBzip2AreUnpacked) {
#if !defined(CFLOBDD_HAS_LZMA) || !defined(CFLOBDD_HAS_BZIP2)
  SKIP_UNLESS(false, "a build with liblzma and libbz2");
#endif
  SKIP_UNLESS_RUNS("xz --help && bzip2 --help");
  Write("start", "p cnf 2 2\n1 0\n" + std::string(300'000, '\n'));
  Write("end", "-2 0\n");
  for (const std::string program : {"xz -0", "xz -6", "bzip2 -1", "bzip2 -9"}) {
    SCOPED_TRACE(program);
    Run(absl::StrCat(program, " <start >first; (cat first; ", program,
                     " </dev/null; ", program, " <end) >whole"));
    const std::string first = Bytes(Path("first")),
                      whole = Bytes(Path("whole"));
    EXPECT_EQ(TruthTables(Must(ReadBytes(whole, "f"))), Strings{"0100"});
    EXPECT_TRUE(HasKnownContent(Path("whole")));
    for (size_t size = 7; size < first.size(); size += 3)
      EXPECT_THAT(ErrorOf(ReadBytes(first.substr(0, size), "f")),
                  HasSubstr("data is cut short"));
    std::string damaged = whole;
    damaged[10] ^= 1;  // Both have a checksum there.
    EXPECT_THAT(ErrorOf(ReadBytes(damaged, "f")), HasSubstr("data is "));
    EXPECT_THAT(ErrorOf(ReadBytes(whole + "2 0\n", "f")), HasSubstr("damaged"));
  }
  // One stream of 64 MiB, 33 times over.
  Run("head -c 67108864 /dev/zero | xz -0 >part; for i in $(seq 33); do cat "
      "part; done >bomb");
  EXPECT_THAT(ErrorOf(ReadFile(Path("bomb"))), HasSubstr("limit of 2 GiB"));
}

}  // namespace
}  // namespace cflobdd
