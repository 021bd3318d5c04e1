// The second step with a BLIF file: each of Yosys's cells becomes a gate, and a
// flip-flop also a latch. A model that the file defines itself comes first.

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "absl/strings/match.h"
#include "base/internal/hash_map.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "formats/internal/advice.h"
#include "formats/internal/blif.h"

namespace cflobdd::internal::formats {
namespace {

class CellExpander {
 public:
  CellExpander(BlifFile& file, Source& source) : file_(file), source_(source) {}

  void Expand(BlifModel& model) {
    std::erase_if(model.subcircuits, [&](const BlifModel::Subcircuit& call) {
      CheckStop();
      const std::optional<uint32_t> callee = file_.Callee(call);
      if (callee && !file_.models[*callee].is_black_box) return false;
      const std::optional<uint32_t> cover = CoverOf(call);
      if (callee && !cover) return false;
      model.fault.Update(cover ? AddCell(call, *cover, model) : Unknown(call));
      return true;
    });
    std::ranges::stable_sort(model.latches, {}, &BlifModel::Latch::line);
  }

 private:
  std::optional<uint32_t> CoverOf(const BlifModel::Subcircuit& call) {
    if (const auto known = covers_.find(call.model); known != covers_.end())
      return known->second;
    std::optional<YosysCell> cell = FindYosysCell(call.model);
    if (!cell) return std::nullopt;
    if (cell->is_asynchronous && !std::exchange(has_warned_, true)) {
      source_.WarnAt(call.line, "cells such as ", call.model,
                     " act at once, but here their controls decide only the "
                     "next state");
    }
    if (cell->has_state && source_.is_sequential() &&
        !std::exchange(has_warned_of_start_, true)) {
      source_.WarnAt(call.line, "cells such as ", call.model,
                     " have no first value, so they may start with either; "
                     "Yosys keeps it if `dffunmap` comes before `write_blif`");
    }
    file_.covers.push_back(
        {.width = static_cast<uint32_t>(cell->inputs.size() + cell->has_state),
         .cell = static_cast<uint32_t>(file_.cells.size())});
    file_.cells.push_back(*std::move(cell));
    return covers_[call.model] = file_.covers.size() - 1;
  }

  absl::Status Unknown(const BlifModel::Subcircuit& call) const {
    if (absl::StartsWith(call.model, "$") &&
        !absl::StartsWith(call.model, "$paramod")) {
      return source_.ErrorAt(call.line, "the cell ", Quote(call.model), " ",
                             AdviceForCell(call.model));
    }
    if (call.is_library_gate) {
      return source_.ErrorAt(call.line, ".gate ",
                             AdviceForLibraryGates(source_.name()));
    }
    return source_.ErrorAt(call.line, "there is no model ", Quote(call.model));
  }

  // The net at each input, at the output and at the clock, or kNone.
  absl::StatusOr<std::vector<uint32_t>> Bind(const BlifModel::Subcircuit& call,
                                             const YosysCell& cell) const {
    std::vector<absl::string_view> ports = cell.inputs;
    ports.emplace_back(cell.has_state ? "Q" : "Y");
    if (cell.has_clock) ports.emplace_back("C");
    std::vector<uint32_t> nets(ports.size(), kNone);
    for (const auto& [formal, actual] : call.bindings) {
      const size_t port = std::ranges::find(ports, formal) - ports.begin();
      if (port == ports.size()) {
        return source_.ErrorAt(call.line, call.model, " has no port ",
                               Quote(formal));
      }
      if (std::exchange(nets[port], actual) != kNone)
        return source_.ErrorAt(call.line, "port ", Quote(formal),
                               " is bound twice");
    }
    for (size_t port = 0; port < cell.inputs.size(); ++port) {
      if (nets[port] != kNone) continue;
      return source_.ErrorAt(call.line, "port ", ports[port], " of ",
                             call.model, " is not bound");
    }
    return nets;
  }

  absl::Status AddCell(const BlifModel::Subcircuit& call, uint32_t cover,
                       BlifModel& model) const {
    const YosysCell& cell = file_.cells[file_.covers[cover].cell];
    CFLOBDD_ASSIGN_OR_RETURN(const std::vector<uint32_t> nets,
                             Bind(call, cell));
    uint32_t driven = nets[cell.inputs.size()];
    if (driven == kNone) return absl::OkStatus();
    if (cell.has_state) {
      const uint32_t state = std::exchange(driven, model.nets.size());
      model.nets.push_back({model.nets[state].name, call.line});
      BlifModel::Latch& latch = model.latches.emplace_back(
          BlifModel::Latch{driven, state, call.line});
      if (cell.has_clock && nets.back() != kNone) {
        latch.edge = cell.has_falling_clock ? "fe" : "re";
        latch.clock = model.nets[nets.back()].name;
      }
    }
    model.gates.push_back(
        {driven, static_cast<uint32_t>(model.fanins.size()), cover, call.line});
    model.fanins.insert(model.fanins.end(), nets.begin(),
                        nets.begin() + file_.covers[cover].width);
    return absl::OkStatus();
  }

  BlifFile& file_;
  Source& source_;
  HashMap<absl::string_view, uint32_t> covers_;  // Of the cells.
  bool has_warned_ = false;
  bool has_warned_of_start_ = false;
};

}  // namespace

void ExpandCells(BlifFile& file, Source& source) {
  CellExpander expander(file, source);
  for (BlifModel& model : file.models) expander.Expand(model);
}

}  // namespace cflobdd::internal::formats
