// Saving and loading, and the DDDMP writer.

#include "formats/saved.h"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <limits>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "base/random.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "tests/formats/truth_tables.h"

namespace cflobdd {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::StartsWith;

std::string TemporaryPath(const std::string& name) {
  return testing::TempDir() + "/" + name;
}

const std::vector<Value> kBoolean = {0, 1};
const std::vector<Value> kAwkwardValues = {
    0,
    1,
    1.0,
    -7,
    0.1,
    1e300,
    std::numeric_limits<int64_t>::min(),
    -std::numeric_limits<double>::infinity(),
    std::nan("")};

// A random function of some of the positions. Equal seeds give equal functions.
template <typename Manager>
typename Manager::Handle RandomFunction(const Manager& manager,
                                        absl::Span<const Variable> positions,
                                        const std::vector<Value>& values,
                                        Random& random) {
  if (positions.empty())
    return manager.Constant(values[random.Below(values.size())]);
  const auto low =
      RandomFunction(manager, positions.subspan(1), values, random);
  if (random.Below(4) == 0) return low;
  return manager.Projection(positions[0])
      .IfThenElse(RandomFunction(manager, positions.subspan(1), values, random),
                  low);
}

template <typename Manager>
std::vector<Named<typename Manager::Handle>> RandomFunctions(
    const Manager& manager, const Order& order,
    const std::vector<Value>& values, uint64_t seed) {
  std::vector<Variable> positions = Positions(order);
  std::sort(positions.begin(), positions.end());
  Random random(seed);
  return {
      {"plain", RandomFunction(manager, positions, values, random)},
      {"\"größe\" <b> #1", RandomFunction(manager, positions, values, random)}};
}

// Both kinds, in a shuffled order with padding inside it.
DiagramFile RandomFile(uint64_t seed, const std::vector<Value>& values) {
  Random random(seed, "description");
  const Variable variables = random.Below(7);
  Order order = random.Permutation(variables + random.Below(3));
  for (Variable& variable : order)
    variable = variable < variables ? variable : kPadding;
  const Strings grammars = Grammar::Names();
  const ManagerOptions options = {
      .grammar = Must(
          random.Bit() ? Grammar::Named(grammars[random.Below(grammars.size())])
                       : Grammar::Parse("TOP -> T (T T)\nT -> (x x) x"))};
  DiagramFile file = Must(ToDiagramFile(RandomFunctions(
      CflobddManager(order.size(), options), order, values, seed)));
  file.bdds = Must(ToDiagramFile(RandomFunctions(BddManager(order.size()),
                                                 order, values, seed)))
                  .bdds;
  file.variables = variables;
  file.order = order;
  for (Variable i = 0; i < variables; ++i)
    file.variable_names.push_back(absl::StrCat("é", i));
  return file;
}

void ExpectEqual(const DiagramFile& a, const DiagramFile& b) {
  EXPECT_EQ(a.variables, b.variables);
  EXPECT_EQ(a.variable_names, b.variable_names);
  EXPECT_EQ(a.order, b.order);
  EXPECT_EQ(a.grammar.name(), b.grammar.name());
  EXPECT_TRUE(Must(a.grammar.Over(a.positions())) ==
              Must(b.grammar.Over(b.positions())));
  EXPECT_EQ(a.names, b.names);
  EXPECT_TRUE(a.bdds == b.bdds);
  EXPECT_TRUE(a.cflobdds == b.cflobdds);
}

TEST(Saved, SaveThenLoadIsTheIdentity) {
  for (uint64_t seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    const DiagramFile file =
        RandomFile(seed, seed % 2 == 0 ? kBoolean : kAwkwardValues);
    const std::string bytes = Must(Serialize(file));
    ExpectEqual(Must(Deserialize(bytes, "f")), file);
    ExpectEqual(
        std::get<DiagramFile>(Must(ReadBytes(Gzip(bytes), "f")).content), file);
  }
}

template <typename Manager, typename Loader>
void ExpectHandlesComeBack(Loader load) {
  const Order order = IdentityOrder(7);
  const Manager manager(7, {.grammar = Must(Grammar::Named("fibonacci"))});
  const std::string path = TemporaryPath("handles.dd");
  ASSERT_EQ(Save(RandomFunctions(manager, order, kAwkwardValues, 1), path),
            absl::OkStatus());

  const auto loaded = Must(load(path, {}));
  ASSERT_EQ(loaded.size(), 2);
  const Manager fresh = loaded[0].function.manager();
  EXPECT_TRUE(fresh.decomposition() == manager.decomposition());
  const auto expected = RandomFunctions(fresh, order, kAwkwardValues, 1);
  for (size_t i = 0; i < loaded.size(); ++i) {
    EXPECT_EQ(loaded[i].name, expected[i].name);
    EXPECT_TRUE(loaded[i].function == expected[i].function);
  }
}

TEST(Saved, HandlesComeBackInNewManager) {
  ExpectHandlesComeBack<BddManager>(LoadBdds);
  EXPECT_THAT(ErrorOf(LoadCflobdds(TemporaryPath("handles.dd"))),
              HasSubstr("no CFLOBDDs"));
  ExpectHandlesComeBack<CflobddManager>(LoadCflobdds);
}

TEST(Saved, KeepsSharing) {
  const CflobddManager manager(kMaxVariables);
  const Cflobdd parity =
      FromAutomaton({.next = [](uint32_t odd, Variable, bool bit) -> uint32_t {
                       return odd ^ bit;
                     },
                     .value = [](uint32_t odd) { return Value(odd); }},
                    manager);
  const DiagramFile file =
      Must(ToDiagramFile<Cflobdd>({{"odd", parity}, {"even", ~parity}}));
  const std::string bytes = Must(Serialize(file));
  EXPECT_LT(bytes.size(), 400);
  ExpectEqual(Must(Deserialize(bytes, "f")), file);
}

// Files of version 1 must load for ever. This one has f = (c ? 2.5 : b ? 7 : 0)
// and g = a xor c as both kinds, in the order c, padding, a, b.
TEST(Saved, LoadsVersionOne) {
  const DiagramFile file = Must(Load("tests/formats/data/version1.dd"));
  EXPECT_THAT(file.variable_names, ElementsAre("a", "b", "c"));
  EXPECT_THAT(file.order, ElementsAre(2, kPadding, 0, 1));
  EXPECT_THAT(file.names, ElementsAre("f", "g"));
  EXPECT_THAT(TruthTables({file}), ElementsAre("00772.52.52.52.5", "01011010"));
  const std::vector<Named<Cflobdd>> functions = Must(CflobddsOf(file));
  const CflobddManager manager = functions[0].function.manager();
  const Cflobdd c = manager.Projection(0);
  EXPECT_TRUE(functions[0].function ==
              c.IfThenElse(manager.Constant(2.5),
                           manager.Projection(3) * manager.Constant(7)));
  EXPECT_TRUE(functions[1].function == (manager.Projection(2) ^ c));
}

// So must those of version 3, which restore their manager's variables.
TEST(Saved, LoadsVersionThree) {
  const std::vector<Named<Cflobdd>> functions =
      Must(LoadCflobdds("tests/formats/data/version3.dd"));
  const CflobddManager manager = functions[0].function.manager();
  EXPECT_THAT(manager.names(), ElementsAre("a", "b", "c"));
  EXPECT_THAT(manager.order(), ElementsAre(2, kPadding, 0, 1));
  EXPECT_EQ(functions[0].name, "f");
  EXPECT_TRUE(functions[0].function ==
              (manager.Projection(0) & !manager.Projection(2)));
}

DiagramFile Sample() { return Must(Load("tests/formats/data/version1.dd")); }

TEST(Saved, RefusesEveryDamagedByteAndTruncation) {
  const std::string bytes = Must(Serialize(Sample()));
  for (size_t i = 0; i < bytes.size(); ++i) {
    EXPECT_FALSE(ReadBytes(bytes.substr(0, i), "f.dd").ok()) << i;
    for (int flip = 1; flip < 256; ++flip) {
      std::string damaged = bytes;
      damaged[i] ^= flip;
      ASSERT_FALSE(ReadBytes(damaged, "f.dd").ok()) << i << " " << flip;
    }
  }
  EXPECT_THAT(ErrorOf(Deserialize(bytes + "\n", "f")),
              StartsWith("f: the checksum does not match"));
  EXPECT_THAT(ErrorOf(Load("examples/adder2.blif")),
              HasSubstr("not a saved diagram"));
}

// Replaces part of a file, and gives it the right checksum again.
std::string Forge(const DiagramFile& file, const std::string& from,
                  const std::string& to) {
  std::string bytes = Must(Serialize(file));
  bytes.resize(bytes.size() - 5);
  EXPECT_EQ(absl::StrReplaceAll({{from, to}}, &bytes), 1);
  const uint32_t checksum =
      crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
  bytes += '\x7d';
  for (int shift = 0; shift < 32; shift += 8)
    bytes += static_cast<char>(checksum >> shift);
  return bytes;
}

TEST(Saved, RefusesNewerVersionAndWrongDescription) {
  const auto error = [](const std::string& from, const std::string& to) {
    return ErrorOf(Deserialize(Forge(Sample(), from, to), "f"));
  };
  EXPECT_THAT(error("diagrams\x15\x01", "diagrams\x15\x04"),
              HasSubstr("version 4, which is newer"));
  EXPECT_THAT(error("balanced", "balancex"),
              HasSubstr("unknown decomposition"));
  EXPECT_THAT(error("\x42\x01g", ""), HasSubstr("1 names for 2 BDDs"));
  EXPECT_THAT(error("\x2a\x04\x03", "\x2a\x04\x01"),
              HasSubstr("appears twice"));
}

TEST(Saved, RefusesBrokenInvariantsDespiteRightChecksum) {
  const std::vector<void (*)(DiagramFile&)> faults = {
      [](DiagramFile& file) { file.bdds->roots[0] = 99; },
      [](DiagramFile& file) { file.bdds->nodes[0].low = 99; },
      [](DiagramFile& file) { file.bdds->nodes.back().variable = 3; },
      [](DiagramFile& file) { file.bdds->nodes[0].variable = 4; },
      [](DiagramFile& file) { file.cflobdds->groupings[0].a_callee = 2; },
      [](DiagramFile& file) { file.cflobdds->return_maps[0].push_back(0); },
      [](DiagramFile& file) { file.cflobdds->connection_lists[0].clear(); },
      [](DiagramFile& file) {
        file.cflobdds->roots[1].values = {1, 1};
      },
      [](DiagramFile& file) { file.cflobdds->roots[1].values.pop_back(); },
      [](DiagramFile& file) { file.grammar = Must(Grammar::Named("linear")); },
      [](DiagramFile& file) {
        file.order = {kPadding, 2, 0, 1}, file.bdds.reset();
      },
      [](DiagramFile& file) {
        file.order = {kPadding, 2, 0, 1}, file.cflobdds.reset();
      },
  };
  for (size_t i = 0; i < faults.size(); ++i) {
    DiagramFile file = Sample();
    faults[i](file);
    EXPECT_THAT(ErrorOf(Deserialize(Must(Serialize(file)), "f")),
                StartsWith("f: the saved diagram is invalid: "))
        << i;
  }
}

TEST(Saved, FailedSaveLeavesOldFile) {
  const std::string path = TemporaryPath("kept.dd");
  ASSERT_EQ(Save(Sample(), path), absl::OkStatus());
  const BddManager manager(1);
  EXPECT_FALSE(Save<Bdd>({{"not UTF-8 \xff", manager.True()}}, path).ok());
  EXPECT_FALSE(Save<Bdd>({{"failed", manager.Projection(1)}}, path).ok());
  EXPECT_FALSE(Save<Bdd>({{"one", manager.True()},
                          {"other manager", BddManager(1).True()}},
                         path)
                   .ok());
  EXPECT_FALSE(Save<Bdd>({}, path).ok());
  ExpectEqual(Must(Load(path)), Sample());
}

TEST(Saved, FullDiskIsAnError) {
  if (!std::filesystem::is_character_file("/dev/full")) GTEST_SKIP();
  EXPECT_THAT(std::string(Save(Sample(), "/dev/full").message()),
              HasSubstr("No space left"));
  EXPECT_THAT(ErrorOf(SaveDddmp(Sample(), "/dev/full")),
              HasSubstr("No space left"));
}

TEST(DddmpWriter, UsesOneTerminalAndNoComplementedThenEdge) {
  const BddManager manager(3);
  const Bdd f = manager.Projection(0) & ~manager.Projection(2);
  const DddmpText dump = Must(ToDddmp(Must(
      ToDiagramFile<Bdd>({{"f", f}, {"not_f", ~f}, {"no", manager.False()}}))));
  EXPECT_EQ(dump.text,
            ".ver DDDMP-2.0\n.mode A\n.varinfo 0\n.nnodes 3\n.nvars "
            "3\n.nsuppvars 2\n.ids 0 2\n.permids 0 2\n"
            ".nroots 3\n.rootids -3 3 -1\n.rootnames f not_f no\n"
            ".nodes\n1 T 1 0 0\n2 2 1 1 -1\n3 0 0 2 1\n.end\n");
  EXPECT_THAT(dump.warnings, IsEmpty());

  // CUDD wrote this example, in as many nodes.
  const Input by_cudd = Must(ReadFile("examples/adder2.dddmp"));
  EXPECT_THAT(Must(ToDddmp(std::get<DiagramFile>(by_cudd.content))).text,
              HasSubstr(".nnodes 11\n"));
}

TEST(DddmpWriter, ReadsBackInLevelOrder) {
  for (uint64_t seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    const DiagramFile file =
        RandomFile(seed, seed % 2 == 0 ? kBoolean : kAwkwardValues);
    const Input input = Must(ReadBytes(Must(ToDddmp(file)).text, "f"));
    const Strings names = InputNames(input);
    ASSERT_EQ(names.size(), file.variables);
    for (uint64_t by_level = 0; by_level < uint64_t{1} << names.size();
         ++by_level) {
      uint64_t by_variable = 0;
      for (size_t level = 0; level < names.size(); ++level)
        by_variable |= (by_level >> level & 1) << (names[level].back() - '0');
      ASSERT_EQ(Evaluate(std::get<DiagramFile>(input.content), by_level),
                Evaluate(file, by_variable));
    }
  }
}

TEST(DddmpWriter, ReplacesNamesAndSaysSo) {
  DiagramFile file = Sample();
  file.variable_names = {"a b", "a_b", "c#\n"};
  const std::string path = TemporaryPath("names.dddmp");
  EXPECT_THAT(
      Must(SaveDddmp(file, path)),
      ElementsAre(HasSubstr("\"a b\" is written as \"a_b_2\", and 1 more")));
  EXPECT_THAT(InputNames(Must(ReadFile(path))),
              ElementsAre("c__", "a_b_2", "a_b"));
  EXPECT_THAT(Must(ReadTextFile(path)), HasSubstr("\n.add\n"));
  file.bdds.reset();
  EXPECT_TRUE(absl::IsFailedPrecondition(ToDddmp(file).status()));
}

TEST(SavedGrammar, KeepsItsNameWhereAnotherGivesTheSameTree) {
  const CflobddManager manager(8, {.grammar = *Grammar::Named("unpadded")});
  const std::vector<Named<Cflobdd>> functions = {{"f", manager.Projection(1)}};
  EXPECT_EQ(ToDiagramFile(functions)->grammar.name(), "unpadded");
}

}  // namespace
}  // namespace cflobdd
