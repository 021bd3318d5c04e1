// What all formats share: limits, encodings, compression, and telling them
// apart.

#include "formats/read.h"

#include <filesystem>
#include <fstream>
#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "tests/formats/inputs.h"
#include "tests/formats/truth_tables.h"

namespace cflobdd {
namespace {

using namespace std::string_literals;  // NOLINT(google-build-using-namespace)
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::StartsWith;

std::string WriteTemporary(const std::string& name, const std::string& bytes) {
  const std::string path = testing::TempDir() + "/" + name;
  std::ofstream(path, std::ios::binary) << bytes;
  return path;
}

TEST(Limits, DepthNeedsNoStack) {
  constexpr int kDepth = 100'001;
  std::string bench = "INPUT(n0)\n" + absl::StrCat("OUTPUT(n", kDepth, ")\n");
  std::string blif;
  for (int i = kDepth; i > 0; --i) {
    absl::StrAppend(&bench, "n", i, " = NAND(n", i - 1, ", n", i - 1, ")\n");
    absl::StrAppend(&blif, ".model m", i, "\n.inputs i\n.outputs o\n.subckt m",
                    i - 1, " i=i o=o\n");
  }
  blif += ".model m0\n.inputs i\n.outputs o\n.names i o\n0 1\n";
  EXPECT_THAT(TruthTables(Read("bench", bench)), ElementsAre("10"));
  EXPECT_THAT(TruthTables(Read("blif", blif)), ElementsAre("10"));
  const std::string nested = std::string(kDepth, '(') +
                             std::string(kDepth, '!') + "a" +
                             std::string(kDepth, ')');
  EXPECT_THAT(TruthTables({Must(ParseExpression(nested))}), ElementsAre("10"));
}

TEST(Limits, ManyVariablesCostNothing) {
  EXPECT_EQ(
      std::get<Netlist>(Read("cnf", "p cnf 67108864 1\n67108864 0\n").content)
          .inputs(),
      1 << 26);
  EXPECT_THAT(Read("aiger", "aig 67108864 67108864 0 1 0\n2\ni67108863 last\n")
                  .warnings,
              ElementsAre(HasSubstr("too many unnamed")));
  EXPECT_THAT(Read("dddmp",
                   ".nvars 1073741824\n.permids 0\n.suppvarnames a\n.nnodes "
                   "1\n.rootids 1\n.nodes\n1 T 0 0\n.end")
                  .warnings,
              ElementsAre(HasSubstr("too many unnamed")));
}

TEST(Limits, RefusesHugeFileWithoutReadingIt) {
  const std::string path = WriteTemporary("sparse.cnf", "");
  std::filesystem::resize_file(path, uint64_t{1} << 31);
  EXPECT_THAT(ErrorOf(ReadFile(path)), HasSubstr("limit of 2 GiB"));
  std::filesystem::remove(path);
}

// Each byte becomes one unit, so the text is taken as Latin-1.
std::string Widen(const std::string& text, size_t width, bool big_endian) {
  std::string wide(text.size() * width, '\0');
  for (size_t i = 0; i < text.size(); ++i)
    wide[i * width + (big_endian ? width - 1 : 0)] = text[i];
  return wide;
}

Strings MessyVariants(const std::string& text) {
  const auto replace = [&](const char* from, const char* to) {
    return absl::StrReplaceAll(text, {{from, to}});
  };
  return {"\xef\xbb\xbf" + text,
          "\xff\xfe" + Widen(replace("\n", "\r\n"), 2, false),
          "\xfe\xff" + Widen(text, 2, true),
          Widen(text, 2, false),
          "\xff\xfe\0\0"s + Widen(text, 4, false),
          replace("\n", "\r\n"),
          replace("\n", "\r"),
          "\n" + replace("\n", " \n\t\n  "),
          replace(" ", "\t"),
          text.substr(0, text.size() - 1),
          text + "\x1a",
          Gzip(text),
          Gzip(text.substr(0, 20)) + Gzip(text.substr(20)) + "\0\0"s,
          Gzip("\xff\xfe" + Widen(text, 2, false))};
}

TEST(EveryFormat, MessyVariantsReadTheSame) {
  for (const char* name :
       {"adder2.aag", "adder2.bench", "adder2.blif", "adder2.dddmp",
        "adder2.pla", "counter3.blif", "ones3.dddmp", "two_of_three.cnf"}) {
    const std::string text = Bytes("examples/"s + name);
    const Input clean = Must(ReadBytes(text, name));
    for (const std::string& variant : MessyVariants(text)) {
      SCOPED_TRACE(testing::PrintToString(variant));
      const Input messy = Must(ReadBytes(variant, "no extension"));
      EXPECT_EQ(TruthTables(messy), TruthTables(clean));
      EXPECT_EQ(InputNames(messy), InputNames(clean));
      EXPECT_EQ(OutputNames(messy), OutputNames(clean));
      EXPECT_EQ(messy.warnings.size(), clean.warnings.size());
    }
    EXPECT_EQ(TruthTables(Must(ReadBytes(absl::AsciiStrToUpper(text), "f"))),
              TruthTables(clean))
        << name;
  }
}

TEST(EveryFormat, NamesBecomeUtf8) {
  const auto name = [](const std::string& bytes) {
    return InputNames(Must(ReadBytes(bytes, "f")))[0];
  };
  const auto circuit = [](const std::string& input) {
    return "aag 1 1 0 1 0\n2\n2\ni0 " + input;
  };
  EXPECT_EQ(name(circuit("größe €😀")), "größe €😀");
  EXPECT_EQ(name(circuit("gr\xf6\xdf"
                         "e \x80")),
            "größe €");
  EXPECT_EQ(name("aig 1 1 0 1 0\n2\ni0 caf\xe9"), "café");
  EXPECT_EQ(name(circuit("\xed\xa0\x80\xc0\xaf")),
            "í\u00a0€À¯");  // Neither is valid UTF-8.
  EXPECT_EQ(name(Widen(circuit("\xe9"), 2, true) + "\xd8\x3d\xde\x00"s), "é😀");
}

TEST(EveryFormat, RefusesDamagedContainers) {
  const std::string packed = Gzip("p cnf 1 1\n1 0\n");
  for (size_t size = 2; size < packed.size(); ++size) {
    EXPECT_EQ(ErrorOf(ReadBytes(packed.substr(0, size), "f")),
              "f: the gzip data is cut short");
  }
  EXPECT_THAT(ErrorOf(ReadBytes(packed + "2 0\n", "f")), HasSubstr("damaged"));
  EXPECT_THAT(ErrorOf(ReadBytes("PK\x03\x04", "f")), HasSubstr("`unzip`"));
  EXPECT_THAT(ErrorOf(ReadBytes("\xff\xfep\0 "s, "f")),
              HasSubstr("inside a character"));
  EXPECT_THAT(ErrorOf(ReadBytes("\xff\xfe\0\xd8p\0"s, "f")),
              HasSubstr("invalid at byte 2"));
  EXPECT_EQ(ErrorOf(ReadBytes("", "f.blif")), "f.blif:1: the file is empty");
  EXPECT_THAT(ErrorOf(ReadBytes("p cnf 1 1\r\n\r\ry 1 0", "f")),
              StartsWith("f:4: "));
}

TEST(EveryFormat, OptionThenContentThenExtensionDecide) {
  const std::string unsigned_bench = "y = vdd\nOUTPUT(y)\n";
  EXPECT_TRUE(ReadBytes("p cnf 0 0", "f.blif").ok());
  EXPECT_FALSE(ReadBytes("p cnf 0 0", "f.cnf", {.format = "blif"}).ok());
  EXPECT_TRUE(ReadBytes(unsigned_bench, "F.BENCH.GZ").ok());
  EXPECT_THAT(ErrorOf(ReadBytes(unsigned_bench, "f.txt")),
              HasSubstr("--input_format"));
  EXPECT_THAT(ErrorOf(ReadBytes(unsigned_bench, "f", {.format = "bensh"})),
              HasSubstr("did you mean \"bench\""));
  for (const char* path : {"a.aig", "b/c.Pla", "d.cnf.gz", "e.dd", "f.cnf.XZ",
                           "g.eblif.bz2", "h.bdd", "i.add"})
    EXPECT_TRUE(HasKnownExtension(path)) << path;
  for (const char* path : {"pla", "a.gz", "b.pla/c", "d.cnf.txt"})
    EXPECT_FALSE(HasKnownExtension(path)) << path;
}

TEST(EveryFormat, ContentTellsLookalikesApart) {
  const std::pair<const char*, const char*> cases[] = {
      {".model m\n.i 1\n.o 1\n", "pla"},
      {"a title\n# note\n.i 1\n.o 1\n", "pla"},
      {".model m\n.inputs a\n.outputs a\n", "blif"},
      {"1 1\n0\n2 0 0 1\n", "buddy"},
      {"0 0 1\n", "buddy"},
      {"p pcnf 1 0 0\n", "cnf"},
      {"BZh is a title\n.i 1\n.o 1\n", "pla"}};
  for (const auto& [text, format] : cases) {
    EXPECT_EQ(Must(ReadBytes(text, "f.bdd")).format, format) << text;
    EXPECT_TRUE(HasKnownContent(WriteTemporary("known", Gzip(text)))) << text;
  }
  for (const char* text : {"", "1 2\n3 4\n", "Notes\n"})
    EXPECT_FALSE(HasKnownContent(WriteTemporary("unknown", text))) << text;
}

TEST(EveryFormat, OtherLanguagesGetACommand) {
  const std::string verilog = "/* a\nnote */\n// more\n(* top *) module m;\n";
  EXPECT_THAT(ErrorOf(ReadBytes(verilog, "it's; here")),
              HasSubstr("write_blif converted.blif' 'it'\\''s; here'"));
  EXPECT_THAT(ErrorOf(ReadBytes(verilog, "f.blif")),
              HasSubstr("this is Verilog"));
  EXPECT_THAT(ErrorOf(ReadBytes("package p;", "-f.sv")), HasSubstr(" ./-f.sv"));
  EXPECT_THAT(ErrorOf(ReadBytes("INORDER = a;", "a;quit.eqn")),
              HasSubstr("read_eqn DESIGN.eqn;"));
  EXPECT_THAT(ErrorOf(ReadBytes(".model m\n.oops\n", "f.v")),
              HasSubstr(".oops"));
}

TEST(Files, ComeFromPathsAndStandardInput) {
  EXPECT_TRUE(absl::IsNotFound(ReadFile("no/such.aig").status()));
  EXPECT_THAT(ErrorOf(ReadFile("examples")),
              StartsWith("examples: cannot read"));
  EXPECT_EQ(
      Must(ReadTextFile(WriteTemporary("order.gz", Gzip("a\r\n\rcaf\xe9")))),
      "a\n\ncafé\n");

  ASSERT_NE(
      freopen(WriteTemporary("piped", "p cnf 1 1\n1 0\n").c_str(), "r", stdin),
      nullptr);
  const Input piped = Must(ReadFile("-"));
  EXPECT_THAT(TruthTables(piped), ElementsAre("01"));
  EXPECT_THAT(piped.warnings, IsEmpty());
  EXPECT_EQ(piped.crc32, 0xc7c9d43a);  // As gzip computes it.
}

}  // namespace
}  // namespace cflobdd
