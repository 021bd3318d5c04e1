// A BLIF file on its way through four steps. blif_parser.cc reads the models,
// blif_cells.cc turns Yosys's cells into gates, blif_top.cc finds the model
// that is the circuit, and blif_flatten.cc puts an instance in the place of
// each `.subckt`.

#ifndef CFLOBDD_FORMATS_INTERNAL_BLIF_H_
#define CFLOBDD_FORMATS_INTERNAL_BLIF_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "base/internal/hash_map.h"
#include "formats/internal/name_table.h"
#include "formats/internal/source.h"
#include "formats/internal/yosys_cells.h"

namespace cflobdd::internal::formats {

// Nets are numbered within their model.
struct BlifModel {
  struct Net {
    absl::string_view name;
    uint32_t line;  // Where it first appears.
    bool is_input = false;
    bool is_output = false;
  };
  struct Port {
    uint32_t net;
    uint32_t line;
  };
  struct Gate {
    uint32_t net;
    uint32_t first_fanin;  // In `fanins`. The cover has their number.
    uint32_t cover;
    uint32_t line;
  };
  struct Latch {
    uint32_t next;
    uint32_t state;
    uint32_t line;
    std::optional<bool> first;
    // The edge and the net that time it, where the file says.
    absl::string_view edge, clock;
  };
  struct Binding {
    absl::string_view formal;
    uint32_t actual;
  };
  struct Subcircuit {
    absl::string_view model;
    std::vector<Binding> bindings;
    uint32_t line;
    bool is_library_gate = false;  // It was written with `.gate`.
  };

  absl::string_view name;
  uint32_t line = 0;
  uint64_t text_bytes = 0;  // Of its words.
  // Why its function is not known, which is an error only if it is used.
  absl::Status fault;
  bool is_black_box = false;
  uint32_t first_name = 0;  // The number of its first net in BlifFile::names.
  std::vector<Net> nets;
  std::vector<Port> inputs;
  std::vector<uint32_t> outputs;
  std::vector<Gate> gates;
  std::vector<uint32_t> fanins;
  std::vector<Latch> latches;
  std::vector<Subcircuit> subcircuits;
};

// The function of a gate: rows, or else a cell.
struct BlifCover {
  uint32_t width = 0;
  uint32_t rows = 0;
  uint32_t first_symbol = 0;  // In BlifFile::symbols, row after row.
  uint32_t cell = kNone;      // In BlifFile::cells.
  bool lists_off_set = false;
};

struct BlifFile {
  // The first cover is that of a plain wire.
  static constexpr uint32_t kWire = 0;

  // The model that a subcircuit calls, if the file has it.
  std::optional<uint32_t> Callee(const BlifModel::Subcircuit& call) const {
    const auto found = model_by_name.find(call.model);
    if (call.is_library_gate || found == model_by_name.end())
      return std::nullopt;
    return found->second;
  }
  std::optional<uint32_t> NetNamed(absl::string_view name,
                                   uint32_t model) const {
    const std::optional<uint32_t> number = names.Find(name, model);
    if (!number) return std::nullopt;
    return *number - models[model].first_name;
  }

  NameTable names;  // Of nets. The scope is the index of the model.
  std::vector<BlifModel> models;
  HashMap<absl::string_view, uint32_t> model_by_name;
  std::vector<BlifCover> covers = {{.width = 1, .rows = 1}};
  std::string symbols = "1";
  std::vector<YosysCell> cells;
};

// The result has at least one model.
absl::StatusOr<BlifFile> ParseBlif(Source& source);

// Afterwards each subcircuit calls a model of the file, or else its own model
// has a fault.
void ExpandCells(BlifFile& file, Source& source);

// The index of the model that is the circuit. `wanted` names it, if not empty.
absl::StatusOr<uint32_t> FindTop(const BlifFile& file, absl::string_view wanted,
                                 const Source& source);

}  // namespace cflobdd::internal::formats

#endif  // CFLOBDD_FORMATS_INTERNAL_BLIF_H_
