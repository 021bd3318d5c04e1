#include "experiments/topics/reach/measurer.h"

#include <filesystem>
#include <limits>
#include <optional>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/time/clock.h"
#include "base/internal/engine.h"
#include "base/internal/files.h"
#include "base/internal/macros.h"
#include "circuit/reach.h"
#include "experiments/internal/measure/activity.h"
#include "experiments/internal/measure/describe.h"
#include "experiments/internal/measure/steps.h"
#include "experiments/internal/records/abbreviate.h"
#include "experiments/topics/reach/set_log.h"

namespace cflobdd::internal::experiments {
namespace {

// For counting the states so far, after the time limit.
constexpr absl::Duration kGrace = absl::Milliseconds(400);

class ReachMeasurer final : public Measurer {
 public:
  // The netlist's bad states have these numbers in a witness.
  ReachMeasurer(Subject subject, Netlist netlist,
                std::vector<size_t> bad_numbers, const Method& method)
      : subject_(std::move(subject)),
        netlist_(std::move(netlist)),
        bad_numbers_(std::move(bad_numbers)),
        method_(method) {}

  const Subject& subject() const override { return subject_; }

  // The empty set shows whether the method suits, before any long search.
  absl::Status Prepare(const Terms& terms) override {
    terms_ = terms;
    const absl::Status status =
        PrepareSet({.variables = subject_.functions[0].variables(),
                    .bdds = BddGraph{.values = {0}, .roots = {0}}});
    of_set_.reset();
    return status;
  }

  absl::Status Measure(bool alone, Findings& findings) override {
    Record& record = findings.record;
    CFLOBDD_ASSIGN_OR_RETURN(DiagramFile set,
                             method_.route == Route::kApply
                                 ? Search<CflobddManager>(record)
                                 : Search<BddManager>(record));
    if (method_.route == Route::kBoth)
      CFLOBDD_RETURN_IF_ERROR(CompareWithCflobdds(record));
    CFLOBDD_RETURN_IF_ERROR(PrepareSet(std::move(set)));
    return of_set_->Measure(alone, findings);
  }

  std::string Advice(const Record& record) const override {
    if (of_set_) return of_set_->Advice(record);
    return method_.route == Route::kApply || method_.route == Route::kBoth
               ? ", or --route=convert"
               : "";
  }

  absl::StatusOr<std::optional<DiagramFile>> TakeDiagrams() override {
    if (!of_set_) return std::nullopt;
    return of_set_->TakeDiagrams();
  }

 private:
  const std::string& witness_path() const {
    return method_.part->reach().witness();
  }

  absl::Status PrepareSet(DiagramFile set) {
    for (const Netlist::Latch& latch : netlist_.latches())
      set.variable_names.push_back(netlist_.input_name(latch.input));
    set.names = {subject_.functions[0].output()};
    Functions function = {subject_};
    function.variables = set.variables;
    function.order = Trimmed(set.order);
    function.content = std::move(set);
    of_set_ = MeasurerOf(std::move(function), method_);
    return of_set_->Prepare(terms_);
  }

  template <typename M>
  absl::StatusOr<StateSearch<M>> Start(bool traces) const {
    ReachOptions options = {.budget = terms_.budget, .traces = traces};
    // A grammar from a file is for the latches alone.
    if (std::is_same_v<M, CflobddManager> && method_.grammar &&
        method_.grammar->name() != "custom")
      options.grammar = *method_.grammar;
    return StateSearch<M>::Start(netlist_, options);
  }

  template <typename M>
  absl::StatusOr<DiagramFile> Search(Record& record) {
    const Stopwatch stopwatch(
        record, std::is_same_v<M, BddManager> ? kBddSeconds : kApplySeconds);
    const std::string name = std::filesystem::path(subject_.name).filename();
    Activity activity(name + ": building the transition relation");
    Record::Reach found;
    // No old file may pass for the answer, whatever stops this search.
    CFLOBDD_RETURN_IF_ERROR(
        RecordVerdicts(std::vector<Verdict>(bad_numbers_.size()),
                       /*is_done=*/false, found, record));
    CFLOBDD_ASSIGN_OR_RETURN(std::optional<StateSearch<M>> search,
                             Start<M>(!witness_path().empty()));
    absl::StatusOr<DiagramFile> set =
        ResultOrStop([&]() -> absl::StatusOr<DiagramFile> {
          SetLog log(netlist_, method_, terms_.budget, found);
          for (; !search->is_done(); OkOrStop(search->Step())) {
            if (search->depth() == std::numeric_limits<uint32_t>::max())
              return absl::AbortedError("a record holds no depth of 2^32");
            log.Observe(search->depth(), search->reached(), search->frontier());
            activity.Set(absl::StrCat(
                name, ": depth ", search->depth(), ", at least ",
                Abbreviate(found.steps().rbegin()->states(), 12), " states"));
          }
          return log.Finish(search->depth(), search->reached());
        });
    if (!set.ok() && !IsLimit(set.status())) return set;

    if (!set.ok()) terms_.budget->SetDeadline(absl::Now() + kGrace);
    const bool is_done = search->is_done();
    const std::vector<Verdict> verdicts = search->verdicts();
    const uint32_t depth = search->depth();
    const typename M::Handle reached = search->reached();
    search.reset();
    if (!set.ok()) AddLastCount(depth, reached, found);
    CFLOBDD_RETURN_IF_ERROR(RecordVerdicts(verdicts, is_done, found, record));
    if (found.steps().empty()) return set;
    found.set_depth(found.steps().rbegin()->depth());
    found.set_states(found.steps().rbegin()->states());
    const bool is_answer = is_done && found.depth() == depth;
    *(is_answer ? record.mutable_reach() : record.mutable_reach_so_far()) =
        std::move(found);
    return set;
  }

  // After a limit. If even counting is too much, an earlier step must do.
  template <typename Handle>
  void AddLastCount(uint32_t depth, const Handle& reached,
                    Record::Reach& found) const {
    found.clear_largest();
    if (!found.steps().empty() && found.steps().rbegin()->depth() == depth)
      return;
    reached.manager().CollectGarbage();
    const absl::StatusOr<mpz_class> models = reached.CountModels();
    if (!models.ok()) return;
    Record::Reach::Set& last = *found.add_steps();
    last.set_depth(depth);
    last.set_states(mpz_class(*models >> netlist_.inputs()).get_str());
  }

  absl::Status RecordVerdicts(const std::vector<Verdict>& verdicts,
                              bool is_done, Record::Reach& found,
                              Record& record) const {
    std::string witnesses;
    bool has_trace = false;
    for (size_t i = 0; i < verdicts.size(); ++i) {
      const auto& [depth, trace] = verdicts[i];
      has_trace |= trace.has_value();
      // The format says 0 for "never", and 2 for "not known".
      witnesses += trace ? ToWitness(*trace, bad_numbers_[i])
                         : absl::StrCat(is_done ? 0 : 2, "\nb", bad_numbers_[i],
                                        "\n.\n");
      if (!depth && !is_done) continue;
      Record::Reach::Bad& bad = *found.add_bad();
      bad.set_name(netlist_.bad_states()[i].name);
      bad.set_reached(depth.has_value());
      if (depth) bad.set_depth(*depth);
    }
    // The search gives no trace that fails.
    if (has_trace)
      AddCheck({"traces_replay", CheckResult::Outcome::kPassed}, record);
    if (witness_path().empty()) return absl::OkStatus();
    return WriteFileAtomically(witness_path(), witnesses);
  }

  absl::Status CompareWithCflobdds(Record& record) const {
    const Stopwatch stopwatch(record, kApplySeconds);
    const Activity activity(subject_.name + ": searching again with CFLOBDDs");
    CFLOBDD_ASSIGN_OR_RETURN(auto search, Start<CflobddManager>(false));
    CFLOBDD_RETURN_IF_ERROR(search.Finish());
    CFLOBDD_ASSIGN_OR_RETURN(const mpz_class states, search.CountStates());
    const Record::Reach& found = record.reach();
    bool agrees =
        search.depth() == found.depth() && states.get_str() == found.states();
    for (int i = 0; i < found.bad_size(); ++i) {
      const std::optional<uint64_t>& depth = search.verdicts()[i].depth;
      agrees &= found.bad(i).reached() ? depth == found.bad(i).depth() : !depth;
    }
    using enum CheckResult::Outcome;
    AddCheck(agrees ? CheckResult{"searches_agree", kPassed}
                    : CheckResult{"searches_agree", kFailed,
                                  "BDDs and CFLOBDDs gave different answers"},
             record);
    return absl::OkStatus();
  }

  const Subject subject_;
  const Netlist netlist_;
  const std::vector<size_t> bad_numbers_;
  const Method& method_;
  Terms terms_;
  std::unique_ptr<Measurer> of_set_;
};

// Sets the bad states, under the names that --outputs knows them by, and gives
// their numbers in a witness. An output comes after the file's own bad states.
// So without any it keeps its number, as before AIGER 1.9.
std::vector<size_t> ChooseBadStates(const Functions& read, bool were_picked,
                                    Netlist& netlist) {
  const size_t count = netlist.bad_states().size();
  const size_t first =
      netlist.outputs().size() - netlist.latches().size() - count;
  std::vector<Netlist::Output> bad_states;
  std::vector<size_t> numbers;
  for (size_t i = 0; i < read.roots.size(); ++i) {
    const size_t output = read.roots[i];
    const bool is_bad = output >= first && output < first + count;
    if (!is_bad && !were_picked) continue;
    // A function is called FILE:LABEL.
    bad_states.push_back({read.functions[i].name().substr(read.name.size() + 1),
                          netlist.outputs()[output].signal});
    numbers.push_back(is_bad           ? output - first
                      : output < first ? count + output
                                       : output);
  }
  netlist.SetBadStates(std::move(bad_states));
  return numbers;
}

}  // namespace

absl::StatusOr<std::unique_ptr<Measurer>> ReadSequential(
    const Record::Function& function, const Member* /*member*/,
    const Method& method) {
  const std::string& path = function.file();
  CFLOBDD_ASSIGN_OR_RETURN(Functions read, FileFunctions(path, method));
  Netlist* netlist = std::get_if<Netlist>(&read.content);
  if (netlist == nullptr || netlist->latches().empty()) {
    return absl::InvalidArgumentError(absl::StrCat(
        path, ": it has no latches, so --reach has no states to search"));
  }
  std::vector<size_t> numbers =
      ChooseBadStates(read, !method.outputs.empty(), *netlist);
  if (numbers.empty() && !method.part->reach().witness().empty()) {
    return absl::InvalidArgumentError(absl::StrCat(
        path,
        ": --witness needs a bad state, and it has none; name outputs "
        "that should never be 1 with --outputs"));
  }

  Subject subject = {path, {read.functions[0]}, std::move(read.warnings)};
  Record::Function& states = subject.functions[0];
  states.set_name(path);
  states.set_output("reachable");
  states.set_variables(netlist->latches().size());
  return std::make_unique<ReachMeasurer>(
      std::move(subject), std::move(*netlist), std::move(numbers), method);
}

}  // namespace cflobdd::internal::experiments
