// A user's program with every kind of fault, for own_topic_test.cc. The
// variable FAULT chooses one that shows before the run.

#include <csignal>
#include <cstdlib>
#include <stdexcept>
#include <string>

#include "experiments/experiment.h"

namespace cflobdd {
namespace {

// x0 over n variables, which goes wrong for n = 3 in the way that `how`
// chooses.
absl::StatusOr<Definition> Fragile(const Member& member) {
  const Variable n = member.whole("n");
  const uint32_t how = n == 3 ? member.whole("how") : 0;
  if (how == 1) throw std::runtime_error("no definition");
  if (how == 2) member.whole("typo");
  if (how == 3) return Definition{.variables = n};
  if (how == 4) {
    return ByLayers(n, RandomFor(member),
                    {.width = [](Variable) { return 1; },
                     .children =
                         [](Variable, uint32_t, Random&) {
                           return Children{0, 7};
                         },
                     .value = [](uint32_t, Random&) { return Value(0); }});
  }
  if (how == 5)
    return ByAutomaton(
        n, 0, [](uint32_t, Variable, bool) { return 0; },
        [](uint32_t) { return Value(0); });
  return ByOperations(n, [how](const auto& manager) {
    if (how == 6) throw 6;
    if (how == 8) std::raise(SIGSEGV);
    return manager.Projection(how == 7 ? 99 : 0);
  });
}

// Counts the outputs of a file so far, and fails at those with certain names.
absl::Status MeasureTurn(Trial& trial) {
  if (!trial.state().has_value()) trial.state() = 0;
  const int turn = ++std::any_cast<int&>(trial.state());
  const std::string& output = trial.record().function().output();
  if (output == "throws") throw std::runtime_error("a <b> & c");
  if (output == "fails") return absl::InternalError("it gave up");
  if (output == "huge") return trial.options().budget->Charge(size_t{1} << 50);
  trial.SetSize(output == "typo" ? "tern" : "turn",
                output == "negative" ? -1 : turn);
  const mpz_class variables = trial.record().function().variables();
  trial.SetSize("cube_% size", variables * variables * variables);
  return absl::OkStatus();
}

absl::Status CheckName(Trial& trial) {
  const std::string& output = trial.record().function().output();
  using enum CheckResult::Outcome;
  trial.AddCheck({output == "twice" ? "routes_agree" : "mine",
                  output == "wrong" ? kFailed : kPassed});
  return absl::OkStatus();
}

Topic FaultyTopic(const std::string& fault) {
  Topic topic = {.families = {{.name = "own",
                               .parameters = {{"n", 1, 4096}, {"how", 0, 8, 0}},
                               .define = Fragile,
                               .is_random = true}},
                 .kinds = {{"turn", {"turn", "cube_% size"}, MeasureTurn}},
                 .checks = {CheckName}};
  if (fault == "family") topic.families[0].name = "tight";
  if (fault == "later") topic.families[0].name = "fragile";
  if (fault == "spelling") topic.families[0].name = "a:b";
  if (fault == "parameter") topic.families[0].parameters[1].name = "seed";
  if (fault == "default") topic.families[0].parameters[1].default_value = 9;
  if (fault == "kind") topic.kinds[0].name = "sdd";
  if (fault == "size") topic.kinds[0].sizes[0] = "Stored  bytes";
  if (fault == "sweep") topic.sweeps = {{"bad", "part { famly: 'x' }"}};
  topic.sections = {
      {"Mine", [](const report::Row&) { return true; },
       [fault](const report::Rows&, report::Document& document) {
         if (fault == "section") throw std::runtime_error("no words");
         document.Add(report::Table{
             "mine",
             "Text.",
             {"a"},
             {std::vector<report::Cell>(fault == "table" ? 2 : 1)}});
       }}};
  return topic;
}

}  // namespace
}  // namespace cflobdd

int main(int argc, char** argv) {
  const char* fault = std::getenv("FAULT");
  return cflobdd::ExperimentMain(cflobdd::FaultyTopic(fault ? fault : ""), argc,
                                 argv);
}
