// Espresso's PLA format. Each cube becomes one And gate, which all the outputs
// that list it share.
//
// `.i` and `.o` are required, and a title or `.model` may come before them. A
// cube is the next `.i` + `.o` symbols, whatever spaces, `|` and line ends lie
// between them, and an incomplete one is an error. An input symbol is 0, 1, or
// - or 2 for either. `#` starts a comment. By the `.type`, an output is:
//
//   none, f, fd, fr, fdr  the union of the cubes with 1 or 4 in its column
//   r                     the complement of those with 0 or 3
//   dr                    the complement of those with 0, 3, - or 2
//   esop                  the exclusive or of those with 1 or 4
//
// An `.ilb` or `.ob` of the wrong length gives a warning. `.p` binds nothing,
// `.e` is optional, and `.pair` is ignored.

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/match.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "formats/internal/readers.h"
#include "formats/internal/wiring.h"

namespace cflobdd::internal::formats {
namespace {

constexpr absl::string_view kInputSymbols = "01-2";
constexpr absl::string_view kOutputSymbols = "01-234~";
constexpr absl::string_view kCubeSymbols = "01-234~|";

// How the cubes make up an output.
struct Meaning {
  absl::string_view listing = "14";  // The output symbols that list a cube.
  bool complemented = false;
  bool exclusive = false;

  friend bool operator==(const Meaning&, const Meaning&) = default;
};

// The words of `.ilb` or `.ob`.
struct Labels {
  Words names;
  uint32_t line = 0;
};

class PlaReader {
 public:
  explicit PlaReader(Source& source) : source_(source) {}

  absl::StatusOr<Netlist> Read() && {
    bool ended = false;
    while (!ended && source_.NextStatement(words_)) {
      ended = IsAnyOf(words_[0], {".e", ".end"});
      if (!ended)
        CFLOBDD_RETURN_IF_ERROR(words_[0][0] == '.' ? ReadDirective()
                                                    : ReadSymbols());
    }
    CFLOBDD_RETURN_IF_ERROR(CheckNoPartialCube());
    if (!inputs_ || !outputs_) return source_.Error("`.i` or `.o` is missing");
    if (!source_.Justifies(*outputs_)) {
      return source_.Error("more than the limit of ", kFreeEntries,
                           " outputs without a cube");
    }
    if (!ended && cubes_ < promised_cubes_.value_or(0)) {
      source_.Warn(
          "the file may be cut short: it has fewer cubes than `.p` says, and "
          "no `.e`");
    }
    if (ended && source_.NextStatement(words_))
      source_.Warn("what follows `.e` is ignored");
    AddPorts();
    return std::move(netlist_);
  }

 private:
  absl::Status ReadDirective() {
    CFLOBDD_RETURN_IF_ERROR(CheckNoPartialCube());
    const absl::string_view keyword = words_[0];
    open_labels_ = nullptr;
    if (IsAnyOf(keyword, {".i"})) {
      CFLOBDD_RETURN_IF_ERROR(ReadCount(inputs_));
      if (cubes_ == 0 && *inputs_ <= kInputLimit.most)
        netlist_ = Netlist(*inputs_);
      return source_.Check(*inputs_, kInputLimit);
    }
    if (IsAnyOf(keyword, {".o"})) {
      CFLOBDD_RETURN_IF_ERROR(ReadCount(outputs_));
      if (*outputs_ == 0) return source_.Error("the circuit has no outputs");
      return source_.Check(*outputs_, kGateLimit);
    }
    if (IsAnyOf(keyword, {".type"})) return ReadType();
    if (IsAnyOf(keyword, {".ilb", ".ob"})) {
      open_labels_ =
          IsAnyOf(keyword, {".ilb"}) ? &input_labels_ : &output_labels_;
      open_labels_->names.insert(open_labels_->names.end(), words_.begin() + 1,
                                 words_.end());
      open_labels_->line = source_.line();
    } else if (IsAnyOf(keyword, {".p"})) {
      promised_cubes_ = ParseNatural(words_.back());
    } else if (IsAnyOf(keyword, {".mv", ".kiss", ".symbolic",
                                 ".symbolic-output", ".label"})) {
      return source_.Error(keyword,
                           " is not supported: every variable must be binary");
    } else if (IsAnyOf(keyword, {".phase"})) {
      source_.Warn(".phase is ignored, so each output is what its cubes list");
    } else if (!IsAnyOf(keyword, {".pair", ".model", ".name"})) {
      return source_.Error("unknown directive ", Quote(keyword));
    }
    return absl::OkStatus();
  }

  absl::Status ReadCount(std::optional<uint64_t>& count) {
    if (words_.size() != 2)
      return source_.Error(words_[0], " takes one number");
    CFLOBDD_ASSIGN_OR_RETURN(const uint64_t number,
                             source_.Number(words_[1], "a count"));
    if (count && *count != number)
      return source_.Error("a second ", words_[0], " contradicts the first");
    count = number;
    return absl::OkStatus();
  }

  absl::Status ReadType() {
    if (words_.size() != 2 ||
        !IsAnyOf(words_[1], {"f", "fd", "fr", "fdr", "r", "dr", "esop"})) {
      return source_.Error(".type takes one of f, fd, fr, fdr, r, dr and esop");
    }
    Meaning meaning = {.exclusive = IsAnyOf(words_[1], {"esop"})};
    if (IsAnyOf(words_[1], {"r"}))
      meaning = {.listing = "03", .complemented = true};
    if (IsAnyOf(words_[1], {"dr"}))
      meaning = {.listing = "03-2", .complemented = true};
    if (cubes_ > 0 && meaning != meaning_)
      return source_.Error(".type must come before the cubes");
    meaning_ = meaning;
    return absl::OkStatus();
  }

  // Whether the line goes on with a list of labels that is still too short.
  bool ContinuesLabels() const {
    if (open_labels_ == nullptr ||
        absl::StrContains(kCubeSymbols, words_[0][0]))
      return false;
    const std::optional<uint64_t>& wanted =
        open_labels_ == &input_labels_ ? inputs_ : outputs_;
    return open_labels_->names.size() + words_.size() <= wanted.value_or(0);
  }

  // Whether the line cannot be part of a cube.
  bool IsTitle() const {
    return std::ranges::any_of(words_, [](absl::string_view word) {
      return word.find_first_not_of(kCubeSymbols) != word.npos;
    });
  }

  absl::Status ReadSymbols() {
    if (ContinuesLabels()) {
      open_labels_->names.insert(open_labels_->names.end(), words_.begin(),
                                 words_.end());
      return absl::OkStatus();
    }
    open_labels_ = nullptr;
    if (!inputs_ && !outputs_ && IsTitle()) return absl::OkStatus();
    if (!inputs_ || !outputs_)
      return source_.Error("expected `.i` and `.o` before ", Quote(words_[0]));
    for (absl::string_view word : words_) {
      for (char symbol : word) {
        CheckStop();
        if (symbol == '|') continue;
        const bool is_input = cube_.size() < *inputs_;
        if (!absl::StrContains(is_input ? kInputSymbols : kOutputSymbols,
                               symbol)) {
          return source_.Error(
              Quote(word), " has a symbol that is not allowed among a cube's ",
              is_input ? "inputs" : "outputs");
        }
        if (cube_.empty()) cube_line_ = source_.line();
        cube_ += symbol;
        if (cube_.size() == *inputs_ + *outputs_)
          CFLOBDD_RETURN_IF_ERROR(EndCube());
      }
    }
    return absl::OkStatus();
  }

  absl::Status EndCube() {
    terms_.resize(*outputs_);
    std::optional<Signal> product;
    for (size_t output = 0; output < *outputs_; ++output) {
      const char symbol = cube_[*inputs_ + output];
      if ((symbol == '-' || symbol == '2') &&
          !std::exchange(has_dont_cares_, true)) {
        source_.Warn(
            "the outputs have don't-cares, which add nothing to the on-set");
      }
      if (!absl::StrContains(meaning_.listing, symbol)) continue;
      if (!product) product = Product();
      terms_[output].push_back(*product);
    }
    cube_.clear();
    return source_.Check(++cubes_ + *outputs_, kGateLimit);
  }

  Signal Product() {
    literals_.clear();
    for (Variable i = 0; i < *inputs_; ++i) {
      if (cube_[i] == '0' || cube_[i] == '1')
        literals_.push_back(netlist_.input(i).NegatedIf(cube_[i] == '0'));
    }
    return AllOf(literals_, netlist_);
  }

  absl::Status CheckNoPartialCube() const {
    if (cube_.empty()) return absl::OkStatus();
    return source_.ErrorAt(cube_line_, "the cube has only ", cube_.size(),
                           " of its ", *inputs_ + *outputs_, " symbols");
  }

  // Drops the labels beyond the count, and warns of a mismatch.
  void Fit(Labels& labels, uint64_t count, absl::string_view what) {
    if (labels.line == 0 || labels.names.size() == count) return;
    source_.WarnAt(labels.line, "there are ", labels.names.size(),
                   " names for ", count, " ", what);
    if (labels.names.size() > count) labels.names.resize(count);
  }

  void AddPorts() {
    Fit(input_labels_, *inputs_, "inputs");
    Fit(output_labels_, *outputs_, "outputs");
    for (Variable i = 0; i < input_labels_.names.size(); ++i) {
      netlist_.SetInputName(i, std::string(input_labels_.names[i]));
    }
    terms_.resize(*outputs_);
    for (size_t i = 0; i < terms_.size(); ++i) {
      const Signal sum = meaning_.exclusive ? netlist_.Xor(terms_[i])
                                            : AnyOf(terms_[i], netlist_);
      netlist_.AddOutput(i < output_labels_.names.size()
                             ? std::string(output_labels_.names[i])
                             : absl::StrCat("o", i),
                         sum.NegatedIf(meaning_.complemented));
    }
  }

  Source& source_;
  Words words_;
  std::optional<uint64_t> inputs_;
  std::optional<uint64_t> outputs_;
  std::optional<uint64_t> promised_cubes_;
  Meaning meaning_;
  Labels input_labels_;
  Labels output_labels_;
  Labels* open_labels_ = nullptr;  // Those of the last line, if it had any.

  Netlist netlist_;
  std::vector<std::vector<Signal>> terms_;  // For each output.
  uint64_t cubes_ = 0;
  bool has_dont_cares_ = false;

  // The cube being read.
  std::string cube_;
  uint32_t cube_line_ = 0;
  std::vector<Signal> literals_;
};

}  // namespace

absl::StatusOr<Netlist> ReadPla(Source& source) {
  return PlaReader(source).Read();
}

}  // namespace cflobdd::internal::formats
