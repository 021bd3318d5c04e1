// A BLIF file between its two passes: blif_parser.cc reads the models, and
// blif_flatten.cc puts an instance in the place of each `.subckt`.

#ifndef CFLOBDD_FORMATS_INTERNAL_BLIF_H_
#define CFLOBDD_FORMATS_INTERNAL_BLIF_H_

#include <cstdint>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "formats/internal/source.h"

namespace cflobdd::internal {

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
  };
  struct Binding {
    absl::string_view formal;
    uint32_t actual;
  };
  struct Subcircuit {
    absl::string_view model;
    std::vector<Binding> bindings;
    uint32_t line;
  };

  absl::string_view name;
  uint32_t line = 0;
  uint64_t text_bytes = 0;  // Of its words.
  std::vector<Net> nets;
  absl::flat_hash_map<absl::string_view, uint32_t> net_by_name;
  std::vector<Port> inputs;
  std::vector<uint32_t> outputs;
  std::vector<Gate> gates;
  std::vector<uint32_t> fanins;
  std::vector<Latch> latches;
  std::vector<Subcircuit> subcircuits;
};

struct BlifCover {
  uint32_t width = 0;
  uint32_t rows = 0;
  uint32_t first_symbol = 0;  // In BlifFile::symbols, row after row.
  bool lists_off_set = false;
};

struct BlifFile {
  // The first cover is that of a plain wire.
  static constexpr uint32_t kWire = 0;

  std::vector<BlifModel> models;  // The first is the top.
  std::vector<BlifCover> covers = {{.width = 1, .rows = 1}};
  std::string symbols = "1";
};

// The result has at least one model.
absl::StatusOr<BlifFile> ParseBlif(Source& source);

}  // namespace cflobdd::internal

#endif  // CFLOBDD_FORMATS_INTERNAL_BLIF_H_
