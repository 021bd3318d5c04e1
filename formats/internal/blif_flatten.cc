// The last step with a BLIF file. A few lines can nest into an exponential
// circuit, so the hierarchy is measured before anything is copied. Then each
// instance gets nets of its own, joined to its parent's by plain wires.

#include <string>
#include <utility>
#include <vector>

#include "absl/strings/match.h"
#include "base/internal/hash_map.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "formats/internal/blif.h"
#include "formats/internal/readers.h"
#include "formats/internal/wiring.h"

namespace cflobdd::internal::formats {
namespace {

Signal EmitCover(const BlifFile& file, const BlifCover& cover,
                 absl::Span<const Signal> fanins, Netlist& netlist) {
  if (cover.cell != kNone) return file.cells[cover.cell].emit(fanins, netlist);
  std::vector<Signal> products;
  std::vector<Signal> literals;
  products.reserve(cover.rows);
  literals.reserve(cover.width);
  size_t next = cover.first_symbol;
  while (products.size() < cover.rows) {
    CheckStop(1 + fanins.size());
    literals.clear();
    for (Signal fanin : fanins) {
      const char symbol = file.symbols[next++];
      if (symbol != '-') literals.push_back(fanin.NegatedIf(symbol == '0'));
    }
    products.push_back(AllOf(literals, netlist));
  }
  return AnyOf(products, netlist).NegatedIf(cover.lists_off_set);
}

class Flattener {
 public:
  Flattener(const BlifFile& file, uint32_t top, Source& source)
      : file_(file),
        top_(top),
        source_(source),
        wiring_(source),
        uses_(file.models.size()) {}

  // `was_chosen` says that the user has named the top.
  absl::StatusOr<Netlist> Flatten(bool was_chosen) && {
    CFLOBDD_RETURN_IF_ERROR(MeasureHierarchy());
    if (!was_chosen) WarnOfUnusedModel();
    if (source_.is_sequential()) WarnOfClocks();
    CFLOBDD_RETURN_IF_ERROR(Instantiate());
    if (!wiring_.HasFunctions())
      return source_.ErrorAt(file_.models[top_].line,
                             "the circuit has no outputs");
    return wiring_.Build(
        Wiring::Undriven::kIsFalse,
        [&](uint32_t cover, absl::Span<const Signal> fanins, Netlist& netlist) {
          return EmitCover(file_, file_.covers[cover], fanins, netlist);
        });
  }

 private:
  // What is known of a model's place in the hierarchy.
  struct Use {
    enum { kUnused, kOpen, kMeasured } state = kUnused;
    // The size of its subcircuits, once they are expanded.
    uint64_t inner_nets = 0;
    uint64_t inner_bytes = 0;
    uint32_t instances = 0;
  };

  // A model on the path from the top.
  struct Frame {
    uint32_t model;
    uint32_t first_net =
        0;  // An instance's nets are consecutive in the wiring.
    size_t subcircuits_done = 0;

    Signal net(uint32_t local) const { return Signal(first_net + local); }
  };

  // Checks every `.subckt` that the top reaches, and what they expand to.
  absl::Status MeasureHierarchy() {
    std::vector<Frame> path = {{top_}};
    uses_[top_].state = Use::kOpen;
    while (!path.empty()) {
      Frame& frame = path.back();
      const BlifModel& model = file_.models[frame.model];
      CFLOBDD_RETURN_IF_ERROR(model.fault);
      if (frame.subcircuits_done == model.subcircuits.size()) {
        uses_[frame.model].state = Use::kMeasured;
        path.pop_back();
        continue;
      }
      const BlifModel::Subcircuit& call =
          model.subcircuits[frame.subcircuits_done];
      const uint32_t callee = *file_.Callee(call);
      if (uses_[callee].state == Use::kOpen) {
        return source_.ErrorAt(call.line, "model ", Quote(call.model),
                               " contains itself");
      }
      if (uses_[callee].state == Use::kUnused) {
        uses_[callee].state = Use::kOpen;
        path.push_back({callee});
        continue;
      }
      CFLOBDD_RETURN_IF_ERROR(CheckBindings(call, callee));
      CFLOBDD_RETURN_IF_ERROR(AddSize(callee, call.line, uses_[frame.model]));
      ++frame.subcircuits_done;
    }
    return absl::OkStatus();
  }

  absl::Status CheckBindings(const BlifModel::Subcircuit& call,
                             uint32_t callee) const {
    const std::vector<BlifModel::Net>& nets = file_.models[callee].nets;
    HashSet<uint32_t> bound;
    for (const BlifModel::Binding& binding : call.bindings) {
      const std::optional<uint32_t> port =
          file_.NetNamed(binding.formal, callee);
      if (!port || !(nets[*port].is_input || nets[*port].is_output)) {
        return source_.ErrorAt(call.line, "model ", Quote(call.model),
                               " has no port ", Quote(binding.formal));
      }
      if (!bound.insert(*port).second) {
        return source_.ErrorAt(call.line, "port ", Quote(binding.formal),
                               " is bound twice");
      }
    }
    return absl::OkStatus();
  }

  absl::Status AddSize(uint32_t callee, uint32_t line, Use& caller) const {
    const BlifModel& model = file_.models[callee];
    // An instance without nets still costs a step, and a latch's name has the
    // model's in it.
    caller.inner_nets += uses_[callee].inner_nets + model.nets.size() + 1;
    caller.inner_bytes += uses_[callee].inner_bytes + model.text_bytes +
                          model.latches.size() * model.name.size();
    CFLOBDD_RETURN_IF_ERROR(
        source_.CheckAt(line, caller.inner_nets, kExpandedNetLimit));
    return source_.CheckAt(line, caller.inner_bytes, kExpandedTextLimit);
  }

  void WarnOfUnusedModel() {
    for (size_t i = 0; i < uses_.size(); ++i) {
      if (uses_[i].state != Use::kUnused || file_.models[i].is_black_box)
        continue;
      source_.WarnAt(
          file_.models[i].line, "model ", Quote(file_.models[i].name),
          " is not used: the circuit is ", Quote(file_.models[top_].name),
          ", unless --top names another");
      return;
    }
  }

  // It goes by names, so it may also warn if two models name one clock
  // differently.
  void WarnOfClocks() {
    const BlifModel::Latch* timed = nullptr;
    for (size_t i = 0; i < uses_.size(); ++i) {
      if (uses_[i].state == Use::kUnused) continue;
      for (const BlifModel::Latch& latch : file_.models[i].latches) {
        if (latch.clock.empty()) continue;
        if (timed == nullptr) timed = &latch;
        if (latch.clock == timed->clock &&
            absl::EqualsIgnoreCase(latch.edge, timed->edge))
          continue;
        return source_.WarnAt(
            latch.line,
            "this latch has another clock or edge than that on line ",
            timed->line, ", but all latches take each step together");
      }
    }
  }

  absl::Status Instantiate() {
    CFLOBDD_ASSIGN_OR_RETURN(const Frame top, AddInstance(top_));
    for (const BlifModel::Port& input : file_.models[top_].inputs) {
      CFLOBDD_RETURN_IF_ERROR(wiring_.AddInput(top.net(input.net), input.line));
    }
    for (uint32_t output : file_.models[top_].outputs)
      wiring_.AddOutput(top.net(output));

    std::vector<Frame> path = {top};
    while (!path.empty()) {
      Frame& parent = path.back();
      const BlifModel& model = file_.models[parent.model];
      if (parent.subcircuits_done == model.subcircuits.size()) {
        path.pop_back();
        continue;
      }
      const BlifModel::Subcircuit& call =
          model.subcircuits[parent.subcircuits_done++];
      CFLOBDD_ASSIGN_OR_RETURN(const Frame child,
                               AddInstance(*file_.Callee(call)));
      CFLOBDD_RETURN_IF_ERROR(Bind(call, parent, child));
      path.push_back(child);
    }
    return absl::OkStatus();
  }

  // Copies a model's nets, latches and gates, but not its subcircuits.
  absl::StatusOr<Frame> AddInstance(uint32_t index) {
    const BlifModel& model = file_.models[index];
    CheckStop();
    const Frame frame = {.model = index, .first_net = next_net_};
    for (const BlifModel::Net& net : model.nets)
      next_net_ = wiring_.NewNet(net.name, net.line).node() + 1;
    const uint32_t instance = uses_[index].instances++;
    for (const BlifModel::Latch& latch : model.latches) {
      const absl::string_view name = model.nets[latch.state].name;
      CFLOBDD_RETURN_IF_ERROR(wiring_.AddLatch(
          frame.net(latch.state), frame.net(latch.next), latch.first,
          index == top_ ? std::string(name)
                        : absl::StrCat(model.name, "[", instance, "].", name),
          latch.line));
    }
    std::vector<Signal> fanins;
    for (const BlifModel::Gate& gate : model.gates) {
      fanins.clear();
      for (uint32_t i = 0; i < file_.covers[gate.cover].width; ++i) {
        fanins.push_back(frame.net(model.fanins[gate.first_fanin + i]));
      }
      CFLOBDD_RETURN_IF_ERROR(
          wiring_.AddGate(frame.net(gate.net), gate.cover, fanins, gate.line));
    }
    return frame;
  }

  absl::Status Bind(const BlifModel::Subcircuit& call, const Frame& parent,
                    const Frame& child) {
    const BlifModel& callee = file_.models[child.model];
    for (const BlifModel::Binding& binding : call.bindings) {
      const uint32_t port = *file_.NetNamed(binding.formal, child.model);
      Signal from = child.net(port);
      Signal to = parent.net(binding.actual);
      if (callee.nets[port].is_input) std::swap(from, to);
      CFLOBDD_RETURN_IF_ERROR(
          wiring_.AddGate(to, BlifFile::kWire, {from}, call.line));
    }
    return absl::OkStatus();
  }

  const BlifFile& file_;
  const uint32_t top_;
  Source& source_;
  Wiring wiring_;
  uint32_t next_net_ = 1;
  std::vector<Use> uses_;
};

}  // namespace

absl::StatusOr<Netlist> ReadBlif(Source& source, absl::string_view top) {
  CFLOBDD_ASSIGN_OR_RETURN(BlifFile file, ParseBlif(source));
  ExpandCells(file, source);
  CFLOBDD_ASSIGN_OR_RETURN(const uint32_t index, FindTop(file, top, source));
  return Flattener(file, index, source).Flatten(!top.empty());
}

}  // namespace cflobdd::internal::formats
