// The ISCAS bench format, with ABC's additions. A line is `INPUT(net)`,
// `OUTPUT(net)` or `net = GATE(net, ...)`.

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_split.h"
#include "base/internal/macros.h"
#include "formats/internal/name_table.h"
#include "formats/internal/readers.h"
#include "formats/internal/wiring.h"

namespace cflobdd::internal::formats {
namespace {

enum class Logic { kAnd, kOr, kXor, kMux };
constexpr int kAnyNumber = -1;

struct GateType {
  absl::string_view name;
  Logic logic;
  bool negated;
  int operands;
};

constexpr GateType kGateTypes[] = {
    {"and", Logic::kAnd, false, kAnyNumber},
    {"nand", Logic::kAnd, true, kAnyNumber},
    {"or", Logic::kOr, false, kAnyNumber},
    {"nor", Logic::kOr, true, kAnyNumber},
    {"xor", Logic::kXor, false, kAnyNumber},
    {"xnor", Logic::kXor, true, kAnyNumber},
    {"nxor", Logic::kXor, true, kAnyNumber},
    {"not", Logic::kAnd, true, 1},
    {"buf", Logic::kAnd, false, 1},
    {"buff", Logic::kAnd, false, 1},
    {"vdd", Logic::kAnd, false, 0},
    {"gnd", Logic::kOr, false, 0},
    {"mux", Logic::kMux, false, 3},
};

// A gate's function is an index into kGateTypes, or on through the LUTs.
constexpr uint32_t kFirstLut = std::size(kGateTypes);

// Bit i is the value where the operands spell i, the first being the lowest
// bit. Zeros at the end are left out.
using TruthTable = std::vector<bool>;

Signal EmitGate(const GateType& type, absl::Span<const Signal> operands,
                Netlist& netlist) {
  switch (type.logic) {
    case Logic::kAnd:
      return AllOf(operands, netlist).NegatedIf(type.negated);
    case Logic::kOr:
      return AnyOf(operands, netlist).NegatedIf(type.negated);
    case Logic::kXor:
      return netlist.Xor(operands).NegatedIf(type.negated);
    case Logic::kMux:
      break;
  }
  return netlist.Mux(operands[0], operands[1], operands[2]);
}

// A tree of multiplexers, in which each operand halves the table.
Signal EmitLut(const TruthTable& table, absl::Span<const Signal> operands,
               Netlist& netlist) {
  if (table.empty()) return Signal::False();
  std::vector<Signal> layer;
  for (bool bit : table) layer.push_back(Signal::False().NegatedIf(bit));
  for (Signal operand : operands) {
    if (layer.size() % 2 == 1) layer.push_back(Signal::False());
    for (size_t i = 0; i < layer.size(); i += 2) {
      const Signal low = layer[i];
      const Signal high = layer[i + 1];
      if (low == high) {
        layer[i / 2] = low;
      } else if (low.node() == 0 && high.node() == 0) {
        layer[i / 2] = operand.NegatedIf(low == Signal::True());
      } else {
        layer[i / 2] = netlist.Mux(operand, high, low);
      }
    }
    layer.resize(layer.size() / 2);
  }
  return layer[0];
}

// A name may hold parentheses in pairs, as in `1GAT(0)`.
bool IsName(absl::string_view text) {
  int depth = 0;
  for (char c : text) {
    depth += (c == '(') - (c == ')');
    if (depth < 0 || IsSpace(c) || c == ',' || c == '=') return false;
  }
  return depth == 0 && !text.empty();
}

class BenchReader {
 public:
  explicit BenchReader(Source& source)
      : source_(source), wiring_(source), names_(source.budget()) {}

  absl::StatusOr<Netlist> Read() && {
    while (const std::optional<absl::string_view> line = source_.NextLine()) {
      names_.LookAhead(source_.rest());
      const absl::string_view text = WithoutComment(*line);
      if (text.empty()) continue;
      const size_t equals = text.find('=');
      CFLOBDD_RETURN_IF_ERROR(equals == text.npos
                                  ? ReadPort(text)
                                  : ReadGate(Trim(text.substr(0, equals)),
                                             text.substr(equals + 1)));
    }
    if (!wiring_.HasFunctions())
      return source_.Error("the circuit has no outputs");
    return wiring_.Build(
        Wiring::Undriven::kIsFalse,
        [&](uint32_t function, absl::Span<const Signal> operands,
            Netlist& netlist) {
          return function < kFirstLut
                     ? EmitGate(kGateTypes[function], operands, netlist)
                     : EmitLut(luts_[function - kFirstLut], operands, netlist);
        });
  }

 private:
  absl::StatusOr<Signal> Net(absl::string_view name) {
    if (!IsName(name))
      return source_.Error("expected the name of a net, but found ",
                           Quote(name));
    // The wiring numbers its nets in the same order, from 1.
    const uint32_t known = names_.size();
    const uint32_t number = names_.Number(name);
    return number == known ? wiring_.NewNet(name, source_.line())
                           : Signal(1 + number);
  }

  // Reads `head(net, ...)` or `head` into operands_, and returns the head.
  absl::StatusOr<absl::string_view> ReadCall(absl::string_view text) {
    operands_.clear();
    const size_t open = text.find('(');
    if (open == text.npos) return Trim(text);
    if (text.back() != ')')
      return source_.Error("expected `)` at the end of ", Quote(Trim(text)));
    const absl::string_view list =
        Trim(text.substr(open + 1, text.size() - open - 2));
    if (!list.empty()) {
      for (absl::string_view name : absl::StrSplit(list, ',')) {
        CFLOBDD_ASSIGN_OR_RETURN(operands_.emplace_back(), Net(Trim(name)));
      }
    }
    return Trim(text.substr(0, open));
  }

  absl::Status ReadPort(absl::string_view text) {
    CFLOBDD_ASSIGN_OR_RETURN(const absl::string_view head, ReadCall(text));
    if (!IsAnyOf(head, {"input", "output"}) || operands_.size() != 1) {
      return source_.Error(
          "expected INPUT(net), OUTPUT(net) or a gate, but found ",
          Quote(text));
    }
    if (IsAnyOf(head, {"input"}))
      return wiring_.AddInput(operands_[0], source_.line());
    wiring_.AddOutput(operands_[0]);
    return absl::OkStatus();
  }

  absl::Status ReadGate(absl::string_view name, absl::string_view call) {
    CFLOBDD_ASSIGN_OR_RETURN(const Signal net, Net(name));
    CFLOBDD_ASSIGN_OR_RETURN(const absl::string_view head, ReadCall(call));
    // ABC puts the first value into the name. The benchmarks start at 0.
    if (IsAnyOf(head, {"dff", "dff0", "dff1", "dffrse"})) {
      CFLOBDD_RETURN_IF_ERROR(IsAnyOf(head, {"dffrse"})
                                  ? CheckDffrse(head)
                                  : CheckOperands(head, 1));
      return wiring_.AddLatch(net, operands_[0], IsAnyOf(head, {"dff1"}),
                              std::string(name), source_.line());
    }
    if (absl::StartsWithIgnoreCase(head, "lut")) {
      CFLOBDD_ASSIGN_OR_RETURN(luts_.emplace_back(),
                               ReadTruthTable(Trim(head.substr(3))));
      return wiring_.AddGate(net, kFirstLut + luts_.size() - 1, operands_,
                             source_.line());
    }
    for (uint32_t type = 0; type < kFirstLut; ++type) {
      if (!absl::EqualsIgnoreCase(head, kGateTypes[type].name)) continue;
      CFLOBDD_RETURN_IF_ERROR(CheckOperands(head, kGateTypes[type].operands));
      return wiring_.AddGate(net, type, operands_, source_.line());
    }
    return source_.Error("unknown gate ", Quote(head));
  }

  absl::Status CheckOperands(absl::string_view gate, int wanted) const {
    const int found = operands_.size();
    if (wanted == kAnyNumber && found == 0)
      return source_.Error(gate, " has no inputs");
    if (wanted == kAnyNumber || wanted == found) return absl::OkStatus();
    return source_.Error(gate, " takes ", wanted,
                         wanted == 1 ? " input" : " inputs", ", not ", found);
  }

  // ABC writes `gnd` for the four controls, and gives them no meaning.
  absl::Status CheckDffrse(absl::string_view head) const {
    CFLOBDD_RETURN_IF_ERROR(CheckOperands(head, 5));
    for (size_t i = 1; i < operands_.size(); ++i) {
      if (IsAnyOf(wiring_.name(operands_[i]), {"gnd"})) continue;
      return source_.Error(head,
                           " is read only as ABC writes it, with gnd for ",
                           "its last four inputs");
    }
    return absl::OkStatus();
  }

  absl::StatusOr<TruthTable> ReadTruthTable(absl::string_view text) const {
    if (text.size() < 3 || !absl::StartsWithIgnoreCase(text, "0x") ||
        !std::all_of(text.begin() + 2, text.end(), absl::ascii_isxdigit)) {
      return source_.Error("expected a table such as 0x8 after LUT, but found ",
                           Quote(text));
    }
    CFLOBDD_RETURN_IF_ERROR(source_.Check(2 * text.size(), kGateLimit));
    TruthTable table;
    for (size_t i = text.size() - 1; i >= 2; --i) {
      const int digit = absl::ascii_isdigit(text[i])
                            ? text[i] - '0'
                            : absl::ascii_tolower(text[i]) - 'a' + 10;
      for (int bit = 0; bit < 4; ++bit)
        table.push_back((digit >> bit & 1) != 0);
    }
    while (!table.empty() && !table.back()) table.pop_back();
    if (operands_.size() < 64 && table.size() > uint64_t{1}
                                                    << operands_.size()) {
      return source_.Error("the table ", Quote(text), " is too long for ",
                           operands_.size(), " inputs");
    }
    return table;
  }

  Source& source_;
  Wiring wiring_;
  NameTable names_;
  std::vector<TruthTable> luts_;
  std::vector<Signal> operands_;
};

}  // namespace

absl::StatusOr<Netlist> ReadBench(Source& source) {
  return BenchReader(source).Read();
}

}  // namespace cflobdd::internal::formats
