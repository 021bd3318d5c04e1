// AIGER 1.9, in ASCII and in binary. A literal is twice a variable, plus one if
// it is negated. The binary form numbers its variables as a Netlist numbers its
// nodes, so its literals are signals already. The ASCII form may number them
// freely, and goes through a Wiring.
//
// The header's first word selects the form, and not the file's extension. ASCII
// gates may come in any order. Symbols may hold spaces. The comment starts at a
// `c` without a digit after it, and may hold any bytes. A binary file is
// refused if a conversion of line ends may have altered its gates.

#include <algorithm>
#include <array>
#include <map>
#include <string>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "base/internal/hash_map.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "formats/internal/readers.h"
#include "formats/internal/wiring.h"

namespace cflobdd::internal::formats {
namespace {

// The numbers of the header, in order.
enum Count {
  kMaxVariable,
  kInputs,
  kLatches,
  kOutputs,
  kGates,
  kBad,
  kConstraints,
  kJustice,
  kFairness,
  kCounts
};

// The letter with which the symbol table refers to what each number counts.
constexpr absl::string_view kSymbolLetters = " ilo bcjf";

class AigerReader {
 public:
  explicit AigerReader(Source& source)
      : source_(source), wiring_(source), nets_(source.budget()) {}

  absl::StatusOr<Netlist> Read() && {
    CFLOBDD_RETURN_IF_ERROR(ReadHeader());
    CFLOBDD_RETURN_IF_ERROR(ReadInputs());
    CFLOBDD_RETURN_IF_ERROR(ReadLatches());
    CFLOBDD_ASSIGN_OR_RETURN(const std::vector<Signal> outputs,
                             ReadLiterals(count_[kOutputs], "an output"));
    CFLOBDD_ASSIGN_OR_RETURN(const std::vector<Signal> bad,
                             ReadLiterals(count_[kBad], "a bad state"));
    CFLOBDD_ASSIGN_OR_RETURN(
        const std::vector<Signal> constraints,
        ReadLiterals(count_[kConstraints], "a constraint"));
    CFLOBDD_RETURN_IF_ERROR(SkipLiveness());
    CFLOBDD_ASSIGN_OR_RETURN(Netlist netlist,
                             binary_ ? ReadBinaryGates() : ReadAsciiGates());
    CFLOBDD_RETURN_IF_ERROR(ReadSymbols());
    NameInputs(netlist);
    for (auto& [name, signal] : Named(kOutputs, outputs))
      netlist.AddOutput(std::move(name), signal);
    netlist.SetBadStates(Named(kBad, bad));
    for (const auto& [name, signal] : netlist.bad_states())
      netlist.AddOutput(name, signal);
    netlist.SetConstraints(Named(kConstraints, constraints));
    for (Netlist::Latch& latch : latches_) {
      latch.next = Resolve(latch.next);
      netlist.AddLatch(latch);
      netlist.AddOutput(NextStateName(netlist.input_name(latch.input)),
                        latch.next);
    }
    if (netlist.outputs().empty())
      source_.WarnAt(1, "the circuit has no outputs");
    return netlist;
  }

 private:
  absl::Status ReadHeader() {
    if (!source_.NextWords(words_) || !IsAnyOf(words_[0], {"aag", "aig"}) ||
        words_.size() < 6 || words_.size() > 1 + kCounts) {
      return source_.Error("expected `aag` or `aig`, and five to nine counts");
    }
    binary_ = IsAnyOf(words_[0], {"aig"});
    for (size_t i = 1; i < words_.size(); ++i) {
      CFLOBDD_ASSIGN_OR_RETURN(count_[i - 1],
                               source_.Number(words_[i], "a count"));
    }
    CFLOBDD_RETURN_IF_ERROR(
        source_.Check(count_[kInputs] + count_[kLatches], kInputLimit));
    CFLOBDD_RETURN_IF_ERROR(source_.Check(count_[kGates], kGateLimit));
    defined_ = count_[kInputs] + count_[kLatches] + count_[kGates];
    if (count_[kMaxVariable] < defined_) {
      return source_.Error("the header's M is less than I + L + A");
    }
    if (count_[kMaxVariable] > UINT32_MAX)
      return source_.Error("the header's M is more than 32 bits");
    return absl::OkStatus();
  }

  // Reads a line of `least` to `most` words.
  absl::Status ReadLine(size_t least, size_t most, absl::string_view what) {
    if (!source_.NextWords(words_)) {
      return source_.Error("the file is cut short: the header promises ", what,
                           " here");
    }
    if (words_.size() < least || words_.size() > most) {
      return source_.Error("expected ", what, ", but the line has ",
                           words_.size(), " words");
    }
    return absl::OkStatus();
  }

  absl::StatusOr<Signal> Literal(absl::string_view word) {
    CFLOBDD_ASSIGN_OR_RETURN(const uint64_t literal,
                             source_.Number(word, "a literal"));
    const uint64_t variable = literal / 2;
    if (variable > (binary_ ? defined_ : count_[kMaxVariable])) {
      return source_.Error("literal ", Quote(word),
                           " is beyond the header's variables");
    }
    if (binary_ || variable == 0) return Signal(variable, literal % 2 == 1);
    Signal& net = NetOf(variable);
    if (net == Signal()) net = wiring_.NewNet(word, source_.line());
    return net.NegatedIf(literal % 2 == 1);
  }

  Signal& NetOf(uint32_t variable) {
    if (!source_.Justifies(4 * uint64_t{variable})) return far_nets_[variable];
    if (variable >= nets_.size()) nets_.resize(size_t{variable} + 1, Signal());
    return nets_[variable];
  }

  // The literal that an ASCII line defines.
  absl::StatusOr<Signal> DefinedLiteral() {
    CFLOBDD_ASSIGN_OR_RETURN(const Signal net, Literal(words_[0]));
    if (net.negated() || net.node() == 0) {
      return source_.Error(
          "only an even literal from 2 up can be defined, not ",
          Quote(words_[0]));
    }
    return net;
  }

  Signal Resolve(Signal signal) const {
    return binary_ ? signal : wiring_.Resolve(signal);
  }

  absl::Status ReadInputs() {
    for (uint64_t i = 0; !binary_ && i < count_[kInputs]; ++i) {
      CFLOBDD_RETURN_IF_ERROR(ReadLine(1, 1, "an input"));
      CFLOBDD_ASSIGN_OR_RETURN(const Signal net, DefinedLiteral());
      CFLOBDD_RETURN_IF_ERROR(wiring_.AddInput(net, source_.line()));
    }
    return absl::OkStatus();
  }

  absl::Status ReadLatches() {
    const size_t column =
        binary_ ? 0 : 1;  // Of the next state. A first value may follow.
    for (uint64_t i = 0; i < count_[kLatches]; ++i) {
      CFLOBDD_RETURN_IF_ERROR(ReadLine(column + 1, column + 2, "a latch"));
      CFLOBDD_ASSIGN_OR_RETURN(const Signal next, Literal(words_[column]));
      CFLOBDD_ASSIGN_OR_RETURN(const Signal first, words_.size() > column + 1
                                                       ? Literal(words_.back())
                                                       : Signal::False());
      const auto input = static_cast<Variable>(count_[kInputs] + i);
      CFLOBDD_ASSIGN_OR_RETURN(const Signal state,
                               binary_ ? Signal(1 + input) : DefinedLiteral());
      latches_.push_back({input, next});
      if (first.node() == 0) {
        latches_.back().first = first.negated();
      } else if (first != state) {
        CFLOBDD_RETURN_IF_ERROR(
            source_.DoubtFirstValue(words_.back(), "0, 1 or its own literal"));
      }
      if (binary_) continue;
      CFLOBDD_RETURN_IF_ERROR(wiring_.AddLatch(
          state, next, latches_.back().first, "", source_.line()));
    }
    return absl::OkStatus();
  }

  absl::StatusOr<std::vector<Signal>> ReadLiterals(uint64_t count,
                                                   absl::string_view what) {
    std::vector<Signal> signals;
    while (signals.size() < count) {
      CFLOBDD_RETURN_IF_ERROR(ReadLine(1, 1, what));
      CFLOBDD_ASSIGN_OR_RETURN(signals.emplace_back(), Literal(words_[0]));
    }
    return signals;
  }

  absl::Status SkipLiveness() {
    if (count_[kConstraints] > 0 && !source_.is_sequential()) {
      source_.WarnAt(
          1,
          "constraints, justice and fairness properties are skipped; only a "
          "search for reachable states heeds constraints");
    } else if (count_[kJustice] + count_[kFairness] > 0) {
      source_.WarnAt(
          1, "justice and fairness properties are skipped, and not checked");
    }
    std::vector<uint64_t> sizes;
    while (sizes.size() < count_[kJustice]) {
      CFLOBDD_RETURN_IF_ERROR(ReadLine(1, 1, "the size of a justice property"));
      CFLOBDD_ASSIGN_OR_RETURN(sizes.emplace_back(),
                               source_.Number(words_[0], "a size"));
    }
    for (uint64_t size : sizes) {
      CFLOBDD_RETURN_IF_ERROR(ReadLiterals(size, "a justice literal").status());
    }
    return ReadLiterals(count_[kFairness], "a fairness literal").status();
  }

  absl::StatusOr<Netlist> ReadAsciiGates() {
    for (uint64_t i = 0; i < count_[kGates]; ++i) {
      CFLOBDD_RETURN_IF_ERROR(ReadLine(3, 3, "a gate"));
      CFLOBDD_ASSIGN_OR_RETURN(const Signal net, DefinedLiteral());
      CFLOBDD_ASSIGN_OR_RETURN(const Signal left, Literal(words_[1]));
      CFLOBDD_ASSIGN_OR_RETURN(const Signal right, Literal(words_[2]));
      CFLOBDD_RETURN_IF_ERROR(
          wiring_.AddGate(net, /*function=*/0, {left, right}, source_.line()));
    }
    return wiring_.BuildGates(
        Wiring::Undriven::kIsError,
        [](uint32_t, absl::Span<const Signal> operands, Netlist& netlist) {
          return netlist.And(operands);
        });
  }

  // Reads a number in base 128, and takes it from the literal.
  absl::Status SubtractDifference(uint64_t gate, uint64_t& literal) {
    uint64_t difference = 0;
    for (int shift = 0; shift < 35; shift += 7) {
      if (source_.rest().empty()) {
        return source_.Error("the file is cut short in gate ", gate + 1, " of ",
                             count_[kGates]);
      }
      const uint64_t byte = static_cast<unsigned char>(source_.rest()[0]);
      source_.Skip(1);
      difference |= (byte & 0x7f) << shift;
      if (byte < 0x80 && difference <= literal) {
        literal -= difference;
        return absl::OkStatus();
      }
      if (byte < 0x80) break;
    }
    return source_.Error("gate ", gate + 1, " has an operand below literal 0");
  }

  absl::StatusOr<Netlist> ReadBinaryGates() {
    const absl::string_view data = source_.rest();
    Netlist netlist(count_[kInputs] + count_[kLatches]);
    for (uint64_t gate = 0; gate < count_[kGates]; ++gate) {
      const uint64_t own = 2 * (1 + netlist.inputs() + gate);
      uint64_t left = own;
      CFLOBDD_RETURN_IF_ERROR(SubtractDifference(gate, left));
      if (left == own)
        return source_.Error("gate ", gate + 1, " depends on itself");
      uint64_t right = left;
      CFLOBDD_RETURN_IF_ERROR(SubtractDifference(gate, right));
      netlist.And(
          {Signal(left / 2, left % 2 == 1), Signal(right / 2, right % 2 == 1)});
    }
    // Whatever turned the header's \n into \r\n or \r did so to the gates too.
    const absl::string_view text =
        source_.content().substr(0, source_.content().size() - data.size());
    if (absl::StrContains(text, '\r') &&
        absl::StrContains(data.substr(0, data.size() - source_.rest().size()),
                          '\r')) {
      return source_.ErrorAt(1,
                             "the line ends of this binary file were "
                             "converted, which damages its gates");
    }
    return netlist;
  }

  absl::Status ReadSymbols() {
    while (const std::optional<absl::string_view> whole = source_.NextLine()) {
      const absl::string_view line = Trim(*whole);
      if (line.empty()) continue;
      const char letter = absl::ascii_tolower(line[0]);
      if (letter == 'c' && (line.size() == 1 || !absl::ascii_isdigit(line[1])))
        break;
      const size_t end =
          std::find_if(line.begin(), line.end(), IsSpace) - line.begin();
      const size_t kind = kSymbolLetters.find(letter);
      const std::optional<uint64_t> index =
          ParseNatural(line.substr(1, end - 1));
      if (kind == kSymbolLetters.npos || !index) {
        return source_.Error("expected a symbol or `c` after the header's ",
                             count_[kGates], " gates, but found ", Quote(line));
      }
      if (*index >= count_[kind]) {
        return source_.Error("symbol ", Quote(line.substr(0, end)),
                             " is beyond the header's counts");
      }
      if (end < line.size()) symbols_[kind][*index] = Trim(line.substr(end));
    }
    return absl::OkStatus();
  }

  void NameInputs(Netlist& netlist) {
    for (const Count kind : {kInputs, kLatches}) {
      for (const auto& [index, name] : symbols_[kind]) {
        const uint64_t input = index + (kind == kLatches ? count_[kInputs] : 0);
        if (!source_.Justifies(input)) {
          source_.Warn("there are too many unnamed inputs to keep names from ",
                       Quote(name), " on");
          return;
        }
        netlist.SetInputName(input, std::string(name));
      }
    }
  }

  std::vector<Netlist::Output> Named(Count kind,
                                     const std::vector<Signal>& signals) const {
    std::vector<Netlist::Output> named;
    for (size_t i = 0; i < signals.size(); ++i) {
      CheckStop();
      const auto symbol = symbols_[kind].find(i);
      named.push_back({symbol != symbols_[kind].end()
                           ? std::string(symbol->second)
                           : absl::StrCat(kSymbolLetters.substr(kind, 1), i),
                       Resolve(signals[i])});
    }
    return named;
  }

  Source& source_;
  Words words_;
  bool binary_ = false;
  std::array<uint64_t, kCounts> count_ = {};
  uint64_t defined_ = 0;  // Inputs, latches and gates.
  std::vector<Netlist::Latch> latches_;
  std::array<std::map<uint64_t, absl::string_view>, kCounts> symbols_;

  // For the ASCII form only.
  Wiring wiring_;
  Buffer<Signal> nets_;  // By variable, as far as the file's length justifies.
  HashMap<uint32_t, Signal> far_nets_;
};

}  // namespace

absl::StatusOr<Netlist> ReadAiger(Source& source) {
  return AigerReader(source).Read();
}

}  // namespace cflobdd::internal::formats
