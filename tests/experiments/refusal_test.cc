// Refuses each request for memory in turn, as SQLite's tests do. Every run must
// give the true result or report a limit. CI also runs this under the address
// sanitizer, which finds what an interrupted step has left broken.

#include <any>
#include <filesystem>
#include <fstream>
#include <string>

#include "absl/strings/str_cat.h"
#include "base/internal/macros.h"
#include "base/internal/process_memory.h"
#include "draw/picture.h"
#include "experiments/internal/measure/policy.h"
#include "experiments/internal/records/record_file.h"
#include "experiments/internal/run/plan.h"
#include "experiments/internal/run/save.h"
#include "experiments/topics/topics.h"
#include "gmock/gmock.h"

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

namespace cflobdd::internal {
namespace {

using experiments::AddTopics;
using experiments::Confine;
using experiments::Findings;
using experiments::ParseSweep;
using experiments::Plan;
using experiments::Policy;
using experiments::Receiver;
using experiments::RecordReader;
using experiments::SaveDiagrams;
using experiments::Subject;

namespace fs = std::filesystem;

constexpr size_t kPlenty = size_t{1} << 40;

using Work = absl::FunctionRef<absl::StatusOr<std::string>()>;

// First each refusal lasts, and then it is the only one.
void RefuseEachInTurn(Work run) {
  const absl::StatusOr<std::string> truth = run();
  ASSERT_TRUE(truth.ok()) << truth.status();
  uint64_t limits = 0;
  for (const bool lasts : {true, false}) {
    for (uint64_t granted = 0;; ++granted) {
      const ForcedRefusal refusal(granted, lasts);
      const absl::StatusOr<std::string> result = run();
      limits += !result.ok();
      ASSERT_TRUE(result.ok() ? *result == *truth
                              : absl::IsResourceExhausted(result.status()))
          << "at request " << granted << ": " << result.status() << "\n"
          << result.value_or("") << "\nin place of\n"
          << *truth;
      if (!refusal.has_refused()) break;
    }
  }
  EXPECT_GT(limits, 0);
}

std::string Contents(const fs::path& path) {
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

class RefusalTest : public testing::Test {
 protected:
  void SetUp() override {
    AddTopics();
    fs::remove_all(directory_);
    fs::create_directories(directory_);
  }

  static Plan PlanOf(const std::string& part) {
    return Plan::Of(ParseSweep("study: 's' part {" + part + "}", "").value())
        .value();
  }

  // Gives the records. One that lacks something for want of memory is an error.
  static absl::StatusOr<std::string> Measure(const Plan& plan,
                                             Receiver receiver = {}) {
    std::string records;
    absl::Status limit;
    receiver.begin = [](const Subject&) { return absl::OkStatus(); };
    receiver.take = [&, also = receiver.take](Findings& findings,
                                              size_t parts) {
      Record& record = findings.record;
      if (record.outcome() == Record::MEMORY_LIMIT ||
          record.note().find("memory") != std::string::npos ||
          std::ranges::count(record.checks(), Record::Check::SKIPPED,
                             &Record::Check::result) > 0) {
        limit = absl::ResourceExhaustedError("a record says so");
      } else if (also) {
        also(findings, parts);
      }
      record.clear_timing();
      records += record.SerializeAsString();
    };
    CFLOBDD_RETURN_IF_ERROR(Policy({kPlenty}).Measure(plan[0], receiver));
    CFLOBDD_RETURN_IF_ERROR(limit);
    return records;
  }

  static void Check(const std::string& part) {
    SCOPED_TRACE(part);
    const Plan plan = PlanOf(part);
    RefuseEachInTurn([&] { return Measure(plan); });
  }

  const fs::path directory_ = testing::TempDir() + "refusals";
};

TEST_F(RefusalTest, Reading) {
  for (const char* name :
       {"adder2.aig", "adder2.bench", "adder2.blif", "adder2.dddmp",
        "adder2.pla", "majority3.bdd", "queens4.cnf"})
    Check(absl::StrCat("file: 'examples/", name, "' route: 'bdd'"));
  Check("file: 'examples/weighted.cnf' weights: true");
  Check("file: 'tests/compat/data/adder.dd'");
}

TEST_F(RefusalTest, Building) {
  Check("family: 'multiplier:bits=2' route: 'both' order: 'dfs'");
  Check("expr: '(a & b) ^ (c | d)' also: ['sdd', 'weighted']");
  Check("expr: '(a & c) | (b & d)' order: 'sift_cflobdd'");
  Check("expr: 'a & !b' check: true");
}

TEST_F(RefusalTest, Simulating) {
  const fs::path path = directory_ / "c.qasm";
  std::ofstream(path)
      << "gate g(t) a, b { U(t, 0, pi/8) a; CX a, b; } qreg q[2];"
         "creg c[2]; g(pi/2) q[0], q[1]; measure q[0] -> c[0];"
         "if (c == 1) U(pi, 0, pi) q[0]; measure q[1] -> c[1];";
  const std::string file = absl::StrCat("file: '", path.string(), "' ");
  Check(file + "simulate { shots: 20 }");
  std::ofstream(path) << "qreg q[2]; creg c[2]; U(0.3, 0, 0) q; CX q[0], q[1];"
                         "measure q -> c;";
  Check(file + "simulate { diagram: 'bdd' } also: ['bdd', 'cflobdd']");
  Check(file + "simulate { equivalent_to: '" + path.string() + "' }");
}

TEST_F(RefusalTest, Drawing) {
  const Plan plan = PlanOf("expr: '(a & !b) ^ c' also: 'weighted'");
  Findings built;
  ASSERT_TRUE(
      Measure(plan, {.take = [&](Findings& found, size_t) { built = found; }})
          .ok());
  const auto check = [](Work draw) {
    RefuseEachInTurn([&]() -> absl::StatusOr<std::string> {
      absl::StatusOr<std::string> dot;
      CFLOBDD_RETURN_IF_ERROR(Confine(kPlenty, [&] { dot = draw(); }));
      return dot;
    });
  };
  check([&] { return DrawCflobdd(built.cflobdd); });
  check([&] { return DrawBdd(*built.layered); });
  const auto groupings =
      std::any_cast<WeightedDiagram>(built.others.at("weighted"));
  const WeightedDiagram nodes =
      WeightedManager(Structure::kBdd, 3, Field::kCyclotomic).From(groupings);
  check([&] { return DrawSideBySide(nodes, groupings); });
}

TEST_F(RefusalTest, SavingLeavesTheOldFilesOrTheNew) {
  const Plan plan = PlanOf("expr: '(a & !b) ^ c'");
  for (const char* name : {"f.dd", "f.dddmp", "f.sdd"}) {
    SetUp();
    const std::string path = directory_ / name, tree = directory_ / "f.vtree";
    const auto save = [&](const DiagramFile& file) {
      return SaveDiagrams(file, path).status();
    };
    RefuseEachInTurn([&]() -> absl::StatusOr<std::string> {
      std::ofstream(path) << "old";
      std::ofstream(tree) << "old";
      const absl::Status status = Measure(plan, {.save = save}).status();
      const std::string files = Contents(path) + Contents(tree);
      EXPECT_EQ(std::distance(fs::directory_iterator(directory_), {}), 2);
      if (files == "oldold") return status;
      return files;
    });
  }
}

TEST_F(RefusalTest, Resuming) {
#ifdef __SANITIZE_ADDRESS__
  // Protobuf loses the one element for which a list could not grow.
  const __lsan::ScopedDisabler leaks_are_allowed;
#endif
  for (const char* name : {"records.binpb", "records.jsonl"}) {
    RefuseEachInTurn([&]() -> absl::StatusOr<std::string> {
      auto reader =
          RecordReader::Open(absl::StrCat("tests/compat/data/", name));
      Record record;
      absl::StatusOr<bool> found;
      CFLOBDD_RETURN_IF_ERROR(
          Confine(kPlenty, [&] { found = reader->Next(record); }));
      CFLOBDD_RETURN_IF_ERROR(found.status());
      return record.SerializeAsString();
    });
  }
}

}  // namespace
}  // namespace cflobdd::internal
