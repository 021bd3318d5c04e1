// A naive evaluator for whatever a reader returns, and small helpers for tests.
// Entry i of a truth table is the value where variable v is bit v of i.

#ifndef CFLOBDD_TESTS_FORMATS_TRUTH_TABLES_H_
#define CFLOBDD_TESTS_FORMATS_TRUTH_TABLES_H_

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "base/internal/macros.h"
#include "formats/read.h"

#define ZLIB_CONST
#include <zlib.h>

namespace cflobdd {

// The result, or a stop with the error's message.
template <typename T>
T Must(absl::StatusOr<T> result) {
  if (!result.ok())
    internal::Die(__FILE__, __LINE__, result.status().ToString().c_str());
  return *std::move(result);
}

template <typename T>
std::string ErrorOf(const absl::StatusOr<T>& result) {
  return result.ok() ? "no error" : std::string(result.status().message());
}

inline std::vector<Value> Evaluate(const Netlist& netlist,
                                   uint64_t assignment) {
  std::vector<bool> nodes = {false};
  const auto value = [&](Signal signal) {
    return nodes[signal.node()] != signal.negated();
  };
  for (Variable i = 0; i < netlist.inputs(); ++i)
    nodes.push_back((assignment >> i & 1) != 0);
  for (uint32_t gate = 0; gate < netlist.gates(); ++gate) {
    const absl::Span<const Signal> operands = netlist.operands(gate);
    size_t ones = 0;
    for (Signal operand : operands) ones += value(operand);
    if (netlist.kind(gate) == Netlist::Kind::kMux) {
      nodes.push_back(value(operands[value(operands[0]) ? 1 : 2]));
    } else {
      nodes.push_back(netlist.kind(gate) == Netlist::Kind::kAnd
                          ? ones == operands.size()
                          : ones % 2 == 1);
    }
  }
  std::vector<Value> values;
  for (const Netlist::Output& output : netlist.outputs())
    values.emplace_back(value(output.signal));
  return values;
}

inline std::vector<Value> Evaluate(const DiagramFile& file,
                                   uint64_t assignment) {
  const BddGraph& graph = *file.bdds;
  std::vector<Value> values;
  for (uint32_t entry : graph.roots) {
    while (entry >= graph.values.size()) {
      const BddGraph::Node& node = graph.nodes[entry - graph.values.size()];
      const Variable variable =
          file.order.empty() ? node.variable : file.order[node.variable];
      entry = (assignment >> variable & 1) != 0 ? node.high : node.low;
    }
    values.push_back(graph.values[entry]);
  }
  return values;
}

using Strings = std::vector<std::string>;

inline Strings InputNames(const Input& input) {
  Strings names;
  if (const Netlist* netlist = std::get_if<Netlist>(&input.content)) {
    for (Variable i = 0; i < netlist->inputs(); ++i)
      names.push_back(netlist->input_name(i));
  } else {
    const DiagramFile& file = std::get<DiagramFile>(input.content);
    for (Variable i = 0; i < file.variables; ++i)
      names.push_back(file.variable_name(i));
  }
  return names;
}

inline Strings OutputNames(const Input& input) {
  if (const DiagramFile* file = std::get_if<DiagramFile>(&input.content))
    return file->names;
  Strings names;
  for (const Netlist::Output& output :
       std::get<Netlist>(input.content).outputs())
    names.push_back(output.name);
  return names;
}

// Each output's values, written end to end.
inline Strings TruthTables(const Input& input) {
  Strings tables(OutputNames(input).size());
  const uint64_t assignments = uint64_t{1} << InputNames(input).size();
  for (uint64_t assignment = 0; assignment < assignments; ++assignment) {
    const std::vector<Value> values = std::visit(
        [&](const auto& content) { return Evaluate(content, assignment); },
        input.content);
    for (size_t i = 0; i < values.size(); ++i)
      tables[i] += values[i].ToString();
  }
  return tables;
}

inline std::string Gzip(absl::string_view bytes) {
  z_stream stream = {};
  CFLOBDD_CHECK(deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED,
                             16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY) == Z_OK);
  std::string packed(deflateBound(&stream, bytes.size()), '\0');
  stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
  stream.avail_in = bytes.size();
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = packed.size();
  CFLOBDD_CHECK(deflate(&stream, Z_FINISH) == Z_STREAM_END);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

}  // namespace cflobdd

#endif  // CFLOBDD_TESTS_FORMATS_TRUTH_TABLES_H_
