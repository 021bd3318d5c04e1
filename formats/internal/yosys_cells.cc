#include "formats/internal/yosys_cells.h"

#include <bit>
#include <string>

#include "absl/strings/match.h"
#include "absl/strings/strip.h"

namespace cflobdd::internal::formats {
namespace {

using In = absl::Span<const Signal>;

// The data inputs come first, and then the selects from the lowest bit up.
Signal Select(In in, Netlist& n) {
  const size_t data = std::bit_floor(in.size());
  std::vector<Signal> layer(in.begin(), in.begin() + data);
  for (Signal select : in.subspan(data)) {
    for (size_t i = 0; i < layer.size(); i += 2)
      layer[i / 2] = n.Mux(select, layer[i + 1], layer[i]);
    layer.resize(layer.size() / 2);
  }
  return layer[0];
}

struct Gate {
  absl::string_view name;
  absl::string_view ports;  // A letter for each.
  Signal (*emit)(In, Netlist&);
};

constexpr Gate kGateCells[] = {
    {"BUF", "A", [](In in, Netlist&) { return in[0]; }},
    {"NOT", "A", [](In in, Netlist&) { return ~in[0]; }},
    {"AND", "AB", [](In in, Netlist& n) { return n.And(in); }},
    {"NAND", "AB", [](In in, Netlist& n) { return ~n.And(in); }},
    {"OR", "AB", [](In in, Netlist& n) { return n.Or(in); }},
    {"NOR", "AB", [](In in, Netlist& n) { return ~n.Or(in); }},
    {"XOR", "AB", [](In in, Netlist& n) { return n.Xor(in); }},
    {"XNOR", "AB", [](In in, Netlist& n) { return ~n.Xor(in); }},
    {"ANDNOT", "AB",
     [](In in, Netlist& n) {
       return n.And({in[0], ~in[1]});
     }},
    {"ORNOT", "AB",
     [](In in, Netlist& n) {
       return n.Or({in[0], ~in[1]});
     }},
    {"MUX", "ABS", Select},
    {"NMUX", "ABS", [](In in, Netlist& n) { return ~Select(in, n); }},
    {"MUX4", "ABCDST", Select},
    {"MUX8", "ABCDEFGHSTU", Select},
    {"MUX16", "ABCDEFGHIJKLMNOPSTUV", Select},
    {"AOI3", "ABC",
     [](In in, Netlist& n) {
       return ~n.Or({n.And(in.first(2)), in[2]});
     }},
    {"OAI3", "ABC",
     [](In in, Netlist& n) {
       return ~n.And({n.Or(in.first(2)), in[2]});
     }},
    {"AOI4", "ABCD",
     [](In in, Netlist& n) {
       return ~n.Or({n.And(in.first(2)), n.And(in.last(2))});
     }},
    {"OAI4", "ABCD",
     [](In in, Netlist& n) {
       return ~n.And({n.Or(in.first(2)), n.Or(in.last(2))});
     }},
};

// Controls are C for the clock, E enable, R reset, S set and L load. V stands
// for the value that a reset stores.
struct FlipFlop {
  absl::string_view name;
  absl::string_view letters;   // What those at the end of the name are for.
  absl::string_view controls;  // A later one overrides an earlier one.
  bool is_asynchronous;
};

constexpr FlipFlop kFlipFlops[] = {
    {"FF", "", "", false},          {"DFF", "C", "", false},
    {"DFFE", "CE", "E", false},     {"SDFF", "CRV", "R", false},
    {"SDFFE", "CRVE", "ER", false}, {"SDFFCE", "CRVE", "RE", false},
    {"DFF", "CRV", "R", true},      {"DFFE", "CRVE", "ER", true},
    {"ALDFF", "CL", "L", true},     {"ALDFFE", "CLE", "EL", true},
    {"DFFSR", "CSR", "SR", true},   {"DFFSRE", "CSRE", "ESR", true},
    {"SR", "SR", "SR", true},       {"DLATCH", "E", "E", true},
    {"DLATCH", "ERV", "ER", true},  {"DLATCHSR", "ESR", "ESR", true},
};

bool Fits(const FlipFlop& kind, absl::string_view letters) {
  if (letters.size() != kind.letters.size()) return false;
  for (size_t i = 0; i < letters.size(); ++i) {
    const absl::string_view allowed = kind.letters[i] == 'V' ? "01" : "NP";
    if (allowed.find(letters[i]) == allowed.npos) return false;
  }
  return true;
}

// The operands are the controls, then AD and D where the cell has them, and Q.
Signal NextState(const FlipFlop& kind, absl::string_view letters, In in,
                 Netlist& n) {
  const auto letter = [&](char meaning) {
    const size_t place = kind.letters.find(meaning);
    return place == kind.letters.npos ? '0' : letters[place];
  };
  const Signal state = in.back();
  Signal next = kind.name == "SR" ? state : in[in.size() - 2];
  for (size_t i = 0; i < kind.controls.size(); ++i) {
    const char control = kind.controls[i];
    const Signal acts = in[i].NegatedIf(letter(control) == 'N');
    if (control == 'E') {
      next = n.Mux(acts, next, state);
    } else if (control == 'L') {
      next = n.Mux(acts, in[kind.controls.size()], next);
    } else if (control == 'S' || letter('V') == '1') {
      next = n.Or({acts, next});
    } else {
      next = n.And({~acts, next});
    }
  }
  return next;
}

std::vector<absl::string_view> Letters(absl::string_view ports) {
  std::vector<absl::string_view> letters;
  for (size_t i = 0; i < ports.size(); ++i)
    letters.push_back(ports.substr(i, 1));
  return letters;
}

YosysCell CellOf(const FlipFlop& kind, absl::string_view letters) {
  YosysCell cell = {
      .inputs = Letters(kind.controls),
      .has_state = true,
      .has_clock = absl::StartsWith(kind.letters, "C"),
      .has_falling_clock = absl::StartsWith(letters, "N"),
      .is_asynchronous = kind.is_asynchronous,
      .emit = [&kind, letters = std::string(letters)](In in, Netlist& n) {
        return NextState(kind, letters, in, n);
      }};
  if (absl::EndsWith(kind.controls, "L")) cell.inputs.emplace_back("AD");
  if (kind.name != "SR") cell.inputs.emplace_back("D");
  return cell;
}

}  // namespace

std::optional<YosysCell> FindYosysCell(absl::string_view name) {
  if (!absl::ConsumePrefix(&name, "$_") || !absl::ConsumeSuffix(&name, "_"))
    return std::nullopt;
  for (const Gate& gate : kGateCells) {
    if (name == gate.name)
      return YosysCell{.inputs = Letters(gate.ports), .emit = gate.emit};
  }
  for (const FlipFlop& kind : kFlipFlops) {
    absl::string_view letters = name;
    if (absl::ConsumePrefix(&letters, kind.name) &&
        (kind.letters.empty() || absl::ConsumePrefix(&letters, "_")) &&
        Fits(kind, letters))
      return CellOf(kind, letters);
  }
  return std::nullopt;
}

}  // namespace cflobdd::internal::formats
