// The first step with a BLIF file: from statements to models.
//
// `#` starts a comment, and a final backslash continues a line. `.inputs` and
// `.outputs` may be repeated, and one net may be both. `.latch` takes the data
// and the state, then perhaps a type and a clock, and then perhaps a first
// value. The ports of a `.subckt` bind by name, and its model may come later in
// the file. `.end` is optional.

#include <algorithm>
#include <utility>
#include <vector>

#include "absl/strings/match.h"
#include "base/internal/macros.h"
#include "formats/internal/advice.h"
#include "formats/internal/blif.h"

namespace cflobdd::internal::formats {
namespace {

// Timing, loads, codes of states, and the annotations of Yosys and ABC.
bool CannotChangeFunction(absl::string_view keyword) {
  return IsAnyOf(keyword, {".and_gate_delay",
                           ".area",
                           ".attr",
                           ".attrib",
                           ".clock",
                           ".clock_event",
                           ".cname",
                           ".code",
                           ".cycle",
                           ".default_input_arrival",
                           ".default_input_drive",
                           ".default_max_input_load",
                           ".default_output_load",
                           ".default_output_required",
                           ".delay",
                           ".input_arrival",
                           ".input_drive",
                           ".input_required",
                           ".latch_order",
                           ".max_input_load",
                           ".output_arrival",
                           ".output_load",
                           ".output_required",
                           ".param",
                           ".wire",
                           ".wire_load_slope"});
}

class BlifParser {
 public:
  explicit BlifParser(Source& source)
      : source_(source), file_{NameTable(source.budget())} {}

  absl::StatusOr<BlifFile> Parse() && {
    while (source_.NextStatement(words_)) {
      CFLOBDD_RETURN_IF_ERROR(ReadStatement());
      file_.names.LookAhead(source_.rest(), file_.models.size() - 1);
    }
    if (file_.models.empty()) return source_.Error("there is no model");
    EndModel();
    return std::move(file_);
  }

 private:
  enum class Place { kInModel, kInCover, kInDontCares, kAfterEnd };

  BlifModel& model() { return file_.models.back(); }

  absl::Status ReadStatement() {
    const absl::string_view first = words_[0];
    if (IsAnyOf(first, {".end"})) {
      place_ = Place::kAfterEnd;
      return absl::OkStatus();
    }
    // `.model` may be missing at the start of the file.
    const bool starts_model = IsAnyOf(first, {".model"});
    if (starts_model || file_.models.empty()) {
      CFLOBDD_RETURN_IF_ERROR(
          StartModel(starts_model && words_.size() > 1 ? words_[1] : ""));
      if (starts_model) return absl::OkStatus();
    }
    if (place_ == Place::kInDontCares) return absl::OkStatus();
    if (place_ == Place::kAfterEnd) {
      return source_.Error("expected `.model` after `.end`, but found ",
                           Quote(first));
    }
    for (absl::string_view word : words_) model().text_bytes += word.size() + 1;
    if (first[0] != '.') return ReadRow();
    // An annotation may stand between `.names` and its rows.
    if (!IsAnyOf(first, {".names"}) && CannotChangeFunction(first))
      return absl::OkStatus();
    place_ = Place::kInModel;
    return ReadDirective(first);
  }

  absl::Status StartModel(absl::string_view name) {
    EndModel();
    if (!file_.model_by_name.try_emplace(name, file_.models.size()).second)
      return source_.Error("a second model is called ", Quote(name));
    file_.models.push_back({.name = name,
                            .line = source_.line(),
                            .first_name = file_.names.size()});
    place_ = Place::kInModel;
    // Yosys writes these if it has read a design, but was told of no top.
    if (absl::StartsWith(name, "$abstract")) {
      model().is_black_box = true;
      model().fault =
          source_.Error("model ", Quote(name), " ", AdviceForPlaceholder());
    }
    return absl::OkStatus();
  }

  // A state table may be skipped only if the logic says it all again.
  void EndModel() {
    const uint32_t line = std::exchange(state_table_line_, 0);
    if (line == 0) return;
    std::vector<bool> is_driven(model().nets.size());
    for (const auto& input : model().inputs) is_driven[input.net] = true;
    for (const auto& gate : model().gates) is_driven[gate.net] = true;
    for (const auto& latch : model().latches) is_driven[latch.state] = true;
    for (const auto& call : model().subcircuits) {
      for (const auto& binding : call.bindings)
        is_driven[binding.actual] = true;
    }
    const auto has_logic = [&](uint32_t net) { return is_driven[net]; };
    if (std::ranges::all_of(model().outputs, has_logic) &&
        std::ranges::all_of(model().latches, has_logic,
                            &BlifModel::Latch::next) &&
        !(model().outputs.empty() && model().latches.empty())) {
      source_.WarnAt(line, "the state table is skipped, and the logic is read");
    } else {
      model().fault.Update(source_.ErrorAt(
          line,
          "this state table has no logic beside it; give its states codes "
          "first, as SIS does with `state_assign`"));
    }
  }

  absl::Status SkipStateTable() {
    state_table_line_ = source_.line();
    while (source_.NextStatement(words_) &&
           !IsAnyOf(words_[0], {".model", ".names", ".latch"})) {
      if (IsAnyOf(words_[0], {".end_kiss"})) return absl::OkStatus();
    }
    return source_.ErrorAt(state_table_line_, "`.end_kiss` is missing");
  }

  absl::Status ReadDirective(absl::string_view keyword) {
    if (IsAnyOf(keyword, {".names"})) return ReadNames();
    if (IsAnyOf(keyword, {".latch"})) return ReadLatch();
    if (IsAnyOf(keyword, {".subckt", ".gate"})) return ReadSubcircuit();
    if (IsAnyOf(keyword, {".start_kiss"})) return SkipStateTable();
    if (IsAnyOf(keyword, {".conn", ".barbuf"})) {
      if (words_.size() != 3) return source_.Error(keyword, " takes two nets");
      AddGate(BlifFile::kWire);
    } else if (IsAnyOf(keyword, {".inputs"})) {
      for (size_t i = 1; i < words_.size(); ++i) {
        model().inputs.push_back({Net(words_[i]), source_.line()});
        model().nets[model().inputs.back().net].is_input = true;
      }
    } else if (IsAnyOf(keyword, {".outputs"})) {
      for (size_t i = 1; i < words_.size(); ++i) {
        model().outputs.push_back(Net(words_[i]));
        model().nets[model().outputs.back()].is_output = true;
      }
    } else if (IsAnyOf(keyword, {".exdc"})) {
      source_.Warn("the don't-care network after `.exdc` is skipped");
      place_ = Place::kInDontCares;
    } else if (IsAnyOf(keyword, {".mlatch"})) {
      model().fault.Update(
          source_.Error(".mlatch ", AdviceForLibraryGates(source_.name())));
    } else if (IsAnyOf(keyword, {".blackbox"})) {
      model().is_black_box = true;
      model().fault.Update(
          source_.Error("model ", Quote(model().name),
                        " is a .blackbox, so its function is not known"));
    } else {
      return source_.Error("the directive ", Quote(keyword),
                           " is not supported");
    }
    return absl::OkStatus();
  }

  uint32_t Net(absl::string_view name) {
    const uint32_t net =
        file_.names.Number(name, file_.models.size() - 1) - model().first_name;
    if (net == model().nets.size())
      model().nets.push_back({name, source_.line()});
    return net;
  }

  // The statement lists the fan-ins, and then the driven net.
  void AddGate(uint32_t cover) {
    const uint32_t first_fanin = model().fanins.size();
    for (size_t i = 1; i + 1 < words_.size(); ++i)
      model().fanins.push_back(Net(words_[i]));
    model().gates.push_back(
        {Net(words_.back()), first_fanin, cover, source_.line()});
  }

  absl::Status ReadNames() {
    if (words_.size() < 2)
      return source_.Error(".names needs the net that it drives");
    AddGate(file_.covers.size());
    file_.covers.push_back(
        {.width = static_cast<uint32_t>(words_.size() - 2),
         .first_symbol = static_cast<uint32_t>(file_.symbols.size())});
    place_ = Place::kInCover;
    return source_.Check(file_.covers.size() - 1, kGateLimit);
  }

  absl::Status ReadRow() {
    if (place_ != Place::kInCover) {
      return source_.Error("expected a directive, but found ",
                           Quote(words_[0]));
    }
    BlifCover& cover = file_.covers.back();
    row_.clear();
    for (absl::string_view word : words_) row_.append(word.data(), word.size());
    if (row_.find_first_not_of("01-") != row_.npos || row_.back() == '-') {
      return source_.Error(
          "a row is made of 0, 1 and -, and ends in 0 or 1, unlike ",
          Quote(row_));
    }
    // Without the second test, a row that has lost its result could pass.
    if (row_.size() != cover.width + 1 || words_.back().size() != 1) {
      return source_.Error("expected a row of ", cover.width,
                           " inputs, a space and the result");
    }
    const bool off = row_.back() == '0';
    if (cover.rows++ > 0 && off != cover.lists_off_set) {
      return source_.Error(
          "the cover mixes rows that end in 1 with rows that end in 0");
    }
    cover.lists_off_set = off;
    file_.symbols.append(row_, 0, cover.width);
    return source_.Check(cover.rows, kGateLimit);
  }

  absl::Status ReadLatch() {
    if (words_.size() < 3 || words_.size() > 6)
      return source_.Error(".latch takes two to five arguments");
    if (words_.size() >= 5 && IsAnyOf(words_[3], {"ah", "al"}) &&
        !IsAnyOf(words_[4], {"nil"}) &&
        !std::exchange(warned_of_level_, true)) {
      source_.Warn("the control ", Quote(words_[4]),
                   " of this latch is taken as a clock, and ignored; Yosys "
                   "keeps it as an enable with `write_blif -icells`");
    }
    BlifModel::Latch latch = {Net(words_[1]), Net(words_[2]), source_.line()};
    if (words_.size() >= 5 && !IsAnyOf(words_[4], {"nil"})) {
      latch.edge = words_[3];
      latch.clock = words_[4];
    }
    // 2 is "don't care". 3 is "unknown", and the default.
    const absl::string_view first =
        words_.size() % 2 == 0 ? words_.back() : "3";
    if (first == "0" || first == "1") {
      latch.first = first == "1";
    } else if (first != "2" && first != "3") {
      CFLOBDD_RETURN_IF_ERROR(source_.DoubtFirstValue(first, "0, 1, 2 or 3"));
    }
    model().latches.push_back(latch);
    return absl::OkStatus();
  }

  absl::Status ReadSubcircuit() {
    if (words_.size() < 2)
      return source_.Error(words_[0], " needs the name of a model");
    BlifModel::Subcircuit subcircuit = {
        .model = words_[1],
        .line = source_.line(),
        .is_library_gate = IsAnyOf(words_[0], {".gate"})};
    for (size_t i = 2; i < words_.size(); ++i) {
      const absl::string_view word = words_[i];
      const size_t equals = word.find('=');
      if (equals == word.npos || equals == 0 || equals + 1 == word.size()) {
        return source_.Error("expected FORMAL=ACTUAL, but found ", Quote(word));
      }
      subcircuit.bindings.push_back(
          {word.substr(0, equals), Net(word.substr(equals + 1))});
    }
    model().subcircuits.push_back(std::move(subcircuit));
    return absl::OkStatus();
  }

  Source& source_;
  Words words_;
  std::string row_;
  BlifFile file_;
  Place place_ = Place::kInModel;
  uint32_t state_table_line_ = 0;  // 0 if the model has none.
  bool warned_of_level_ = false;
};

}  // namespace

absl::StatusOr<BlifFile> ParseBlif(Source& source) {
  return BlifParser(source).Parse();
}

}  // namespace cflobdd::internal::formats
