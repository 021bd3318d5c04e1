// The first pass over a BLIF file: from statements to models.

#include <utility>

#include "base/internal/macros.h"
#include "formats/internal/blif.h"

namespace cflobdd::internal {
namespace {

// Timing, loads, and the annotations of Yosys and ABC.
bool CannotChangeFunction(absl::string_view keyword) {
  return IsAnyOf(keyword, {".and_gate_delay",
                           ".area",
                           ".attr",
                           ".attrib",
                           ".clock",
                           ".clock_event",
                           ".cname",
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
  explicit BlifParser(Source& source) : source_(source) {}

  absl::StatusOr<BlifFile> Parse() && {
    while (source_.NextStatement(words_))
      CFLOBDD_RETURN_IF_ERROR(ReadStatement());
    if (file_.models.empty()) return source_.Error("there is no model");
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
      file_.models.push_back(
          {.name = starts_model && words_.size() > 1 ? words_[1] : "",
           .line = source_.line()});
      place_ = Place::kInModel;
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

  absl::Status ReadDirective(absl::string_view keyword) {
    if (IsAnyOf(keyword, {".names"})) return ReadNames();
    if (IsAnyOf(keyword, {".latch"})) return ReadLatch();
    if (IsAnyOf(keyword, {".subckt"})) return ReadSubcircuit();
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
    } else if (IsAnyOf(keyword, {".gate", ".mlatch"})) {
      return source_.Error(
          keyword,
          " needs a cell library; write the circuit unmapped, with .names");
    } else if (IsAnyOf(keyword, {".blackbox"})) {
      return source_.Error("the function of a .blackbox is not known");
    } else {
      return source_.Error("the directive ", Quote(keyword),
                           " is not supported");
    }
    return absl::OkStatus();
  }

  uint32_t Net(absl::string_view name) {
    const auto [entry, is_new] =
        model().net_by_name.try_emplace(name, model().nets.size());
    if (is_new) model().nets.push_back({name, source_.line()});
    return entry->second;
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
                           " inputs, a blank and the result");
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
    model().latches.push_back({Net(words_[1]), Net(words_[2]), source_.line()});
    return absl::OkStatus();
  }

  absl::Status ReadSubcircuit() {
    if (words_.size() < 2)
      return source_.Error(".subckt needs the name of a model");
    BlifModel::Subcircuit subcircuit = {.model = words_[1],
                                        .line = source_.line()};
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
};

}  // namespace

absl::StatusOr<BlifFile> ParseBlif(Source& source) {
  return BlifParser(source).Parse();
}

}  // namespace cflobdd::internal
