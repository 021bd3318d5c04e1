// The bytes of a .dd file. Loading checks the signature, the CRC-32 and the
// version. Then it checks the names and the order, that BDDs are ordered, that
// CFLOBDDs keep the structural invariants and follow the decomposition, and
// that nothing depends on padding.

#include "formats/internal/saved_codec.h"

#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "formats/internal/detect.h"
#include "formats/internal/encoding.h"
#include "formats/internal/limits.h"
#include "formats/internal/messages.h"
#include "formats/saved.pb.h"

namespace cflobdd::internal::formats {
namespace {

using google::protobuf::RepeatedField;
using Values = google::protobuf::RepeatedPtrField<saved::Value>;

constexpr uint32_t kVersion = 3;
// A file has the lowest version that holds it, so that older programs read it.
uint32_t VersionOf(const DiagramFile& file) {
  return file.restores_variables ? kVersion : file.weighted ? 2 : 1;
}

// The fields that frame every version are written and read by hand, which fixes
// their places.
constexpr size_t kFixed32FieldBytes = 5;
constexpr size_t kFrameBytes = kSavedSignature.size() + 2 * kFixed32FieldBytes;

std::string Fixed32Field(int number, uint32_t value) {
  constexpr int kFixed32WireType = 5;
  std::string bytes(1, static_cast<char>(number << 3 | kFixed32WireType));
  for (int shift = 0; shift < 32; shift += 8)
    bytes += static_cast<char>(value >> shift);
  return bytes;
}

std::string ChecksumField(absl::string_view bytes) {
  return Fixed32Field(saved::File::kChecksumFieldNumber, Crc32(bytes));
}

absl::Status Malformed(absl::string_view cause) {
  return absl::InvalidArgumentError(
      absl::StrCat("the file is malformed: ", cause));
}

absl::Status TooLarge() {
  return absl::InvalidArgumentError(absl::StrCat(
      "the diagrams take more than the limit of ", kFileLimit.text));
}

// Appends to a column of differences.
class ColumnWriter {
 public:
  explicit ColumnWriter(RepeatedField<int32_t>* column) : column_(column) {}

  void Add(uint32_t number) {
    CheckStop();
    column_->Add(static_cast<int32_t>(number - std::exchange(last_, number)));
  }

 private:
  RepeatedField<int32_t>* column_;
  uint32_t last_ = 0;
};

class ColumnReader {
 public:
  explicit ColumnReader(const RepeatedField<int32_t>& column)
      : next_(column.begin()) {}

  // Requires that an entry is left.
  uint32_t Next() {
    CheckStop();
    return last_ += static_cast<uint32_t>(*next_++);
  }

 private:
  RepeatedField<int32_t>::const_iterator next_;
  uint32_t last_ = 0;
};

void Encode(const std::vector<Value>& values, Values& messages) {
  for (Value value : values) {
    if (value.is_real()) {
      messages.Add()->set_real(value.real());
    } else {
      messages.Add()->set_integer(value.integer());
    }
  }
}

absl::StatusOr<std::vector<Value>> Decode(const Values& messages) {
  std::vector<Value> values;
  for (const saved::Value& message : messages) {
    if (message.kind_case() == saved::Value::KIND_NOT_SET)
      return Malformed("a value has no kind");
    values.push_back(message.kind_case() == saved::Value::kReal
                         ? Value(message.real())
                         : Value(message.integer()));
  }
  return values;
}

void Encode(const BddGraph& graph, saved::Bdds& message) {
  Encode(graph.values, *message.mutable_values());
  ColumnWriter positions(message.mutable_positions());
  ColumnWriter lows(message.mutable_lows());
  ColumnWriter highs(message.mutable_highs());
  for (const BddGraph::Node& node : graph.nodes) {
    positions.Add(node.variable);
    lows.Add(node.low);
    highs.Add(node.high);
  }
  message.mutable_roots()->Add(graph.roots.begin(), graph.roots.end());
}

absl::StatusOr<BddGraph> Decode(const saved::Bdds& message) {
  const int count = message.positions_size();
  if (message.lows_size() != count || message.highs_size() != count) {
    return Malformed("the columns of the BDDs differ in length");
  }
  BddGraph graph;
  CFLOBDD_ASSIGN_OR_RETURN(graph.values, Decode(message.values()));
  ColumnReader positions(message.positions());
  ColumnReader lows(message.lows());
  ColumnReader highs(message.highs());
  graph.nodes.resize(count);
  for (BddGraph::Node& node : graph.nodes)
    node = {positions.Next(), lows.Next(), highs.Next()};
  graph.roots.assign(message.roots().begin(), message.roots().end());
  return graph;
}

void Encode(const CflobddGraph& graph, saved::Cflobdds& message) {
  ColumnWriter exits(message.mutable_return_map_exits());
  for (const std::vector<uint32_t>& map : graph.return_maps) {
    message.add_return_map_sizes(map.size());
    for (uint32_t exit : map) exits.Add(exit);
  }
  ColumnWriter b_callees(message.mutable_b_callees());
  ColumnWriter b_return_maps(message.mutable_b_return_maps());
  for (const std::vector<CflobddGraph::Connection>& list :
       graph.connection_lists) {
    message.add_list_sizes(list.size());
    for (const CflobddGraph::Connection connection : list) {
      b_callees.Add(connection.callee);
      b_return_maps.Add(connection.return_map);
    }
  }
  ColumnWriter a_callees(message.mutable_a_callees());
  ColumnWriter lists(message.mutable_lists());
  for (const CflobddGraph::Inner grouping : graph.groupings) {
    a_callees.Add(grouping.a_callee);
    lists.Add(grouping.connection_list);
  }
  for (const CflobddGraph::Root& root : graph.roots) {
    saved::Cflobdds::Root& added = *message.add_roots();
    added.set_head(root.head);
    Encode(root.values, *added.mutable_values());
  }
}

int64_t Sum(const RepeatedField<uint32_t>& sizes) {
  return std::accumulate(sizes.begin(), sizes.end(), int64_t{0});
}

absl::StatusOr<CflobddGraph> Decode(const saved::Cflobdds& message) {
  if (Sum(message.return_map_sizes()) != message.return_map_exits_size() ||
      Sum(message.list_sizes()) != message.b_callees_size() ||
      message.b_return_maps_size() != message.b_callees_size() ||
      message.lists_size() != message.a_callees_size()) {
    return Malformed("the columns of the CFLOBDDs differ in length");
  }
  CflobddGraph graph;
  ColumnReader exits(message.return_map_exits());
  for (uint32_t size : message.return_map_sizes()) {
    for (uint32_t& exit : graph.return_maps.emplace_back(size))
      exit = exits.Next();
  }
  ColumnReader b_callees(message.b_callees());
  ColumnReader b_return_maps(message.b_return_maps());
  for (uint32_t size : message.list_sizes()) {
    for (CflobddGraph::Connection& connection :
         graph.connection_lists.emplace_back(size)) {
      connection = {b_callees.Next(), b_return_maps.Next()};
    }
  }
  ColumnReader a_callees(message.a_callees());
  ColumnReader lists(message.lists());
  graph.groupings.resize(message.lists_size());
  for (CflobddGraph::Inner& grouping : graph.groupings)
    grouping = {a_callees.Next(), lists.Next()};
  for (const saved::Cflobdds::Root& root : message.roots()) {
    CFLOBDD_ASSIGN_OR_RETURN(std::vector<Value> values, Decode(root.values()));
    graph.roots.push_back({root.head(), std::move(values)});
  }
  return graph;
}

void Encode(const WeightedGraph& graph, saved::Weighted& message) {
  message.set_field(std::string(FieldName(graph.field)));
  for (const Number& weight : graph.weights) {
    CheckStop();
    message.add_weights(weight.ToString());
  }
  message.mutable_factors()->Add(graph.factors.begin(), graph.factors.end());
  if (const auto* nodes = std::get_if<WeightedGraph::Nodes>(&graph.content)) {
    Encode(nodes->graph, *message.mutable_bdds());
    for (uint32_t weight : nodes->high_weights)
      message.add_high_weights(weight);
    return;
  }
  const auto& groupings = std::get<WeightedGraph::Groupings>(graph.content);
  Encode(groupings.graph, *message.mutable_cflobdds());
  for (const WeightedGraph::Leaf leaf : groupings.leaves) {
    message.add_forks(leaf.forks);
    message.add_low_weights(leaf.low_weight);
    message.add_high_weights(leaf.high_weight);
  }
}

absl::StatusOr<WeightedGraph> Decode(const saved::Weighted& message) {
  WeightedGraph graph = {
      .factors = {message.factors().begin(), message.factors().end()}};
  CFLOBDD_ASSIGN_OR_RETURN(graph.field, ParseField(message.field()));
  for (const std::string& text : message.weights()) {
    CFLOBDD_ASSIGN_OR_RETURN(graph.weights.emplace_back(), Number::Parse(text));
  }
  const RepeatedField<uint32_t>& highs = message.high_weights();
  if (message.has_bdds()) {
    auto& nodes = graph.content.emplace<WeightedGraph::Nodes>();
    CFLOBDD_ASSIGN_OR_RETURN(nodes.graph, Decode(message.bdds()));
    nodes.high_weights.assign(highs.begin(), highs.end());
    return graph;
  }
  if (message.low_weights_size() != highs.size() ||
      message.forks_size() != highs.size())
    return Malformed("the columns of the leaves differ in length");
  auto& groupings = graph.content.emplace<WeightedGraph::Groupings>();
  CFLOBDD_ASSIGN_OR_RETURN(groupings.graph, Decode(message.cflobdds()));
  for (int i = 0; i < highs.size(); ++i)
    groupings.leaves.push_back(
        {message.forks(i), message.low_weights(i), highs[i]});
  return graph;
}

// The entries of the graphs' columns, each of which takes at least a byte.
uint64_t Entries(const BddGraph& graph) { return 3 * graph.nodes.size(); }

uint64_t Entries(const CflobddGraph& graph) {
  uint64_t entries = 2 * graph.groupings.size();
  for (const auto& map : graph.return_maps) entries += 1 + map.size();
  for (const auto& list : graph.connection_lists)
    entries += 1 + 2 * list.size();
  return entries;
}

uint64_t Entries(const DiagramFile& file) {
  const auto of_content = [](const auto& content) {
    return Entries(content.graph);
  };
  return (file.bdds ? Entries(*file.bdds) : 0) +
         (file.cflobdds ? Entries(*file.cflobdds) : 0) +
         (file.weighted ? std::visit(of_content, file.weighted->content) : 0);
}

absl::Status CheckFrame(absl::string_view bytes) {
  if (!absl::StartsWith(bytes, kSavedSignature)) {
    return absl::InvalidArgumentError(
        "this is not a saved diagram: the signature is missing");
  }
  if (bytes.size() > kFileLimit.most) return TooLarge();
  if (bytes.size() < kFrameBytes ||
      !absl::EndsWith(bytes, ChecksumField(bytes.substr(
                                 0, bytes.size() - kFixed32FieldBytes)))) {
    return absl::InvalidArgumentError(
        "the checksum does not match: the file is damaged or cut short");
  }
  saved::File start;
  if (!start.ParseFromArray(bytes.data(),
                            kSavedSignature.size() + kFixed32FieldBytes) ||
      start.version() == 0) {
    return Malformed("it has no version");
  }
  if (start.version() > kVersion) {
    return absl::FailedPreconditionError(absl::StrCat(
        "the file has version ", start.version(),
        ", which is newer than this program's version ", kVersion));
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<std::string> EncodeSaved(const DiagramFile& file) {
  if (Entries(file) > kFileLimit.most) return TooLarge();
  saved::File message;
  message.set_variables(file.variables);
  message.set_restores_variables(file.restores_variables);
  for (const std::string& name : file.variable_names)
    message.add_variable_names(name);
  for (Variable variable : file.order)
    message.add_order(variable == kPadding ? 0 : variable + 1);
  if (Grammar::Named(file.grammar.name()).ok()) {
    message.set_grammar_name(file.grammar.name());
  } else {
    CFLOBDD_ASSIGN_OR_RETURN(const Decomposition decomposition,
                             file.grammar.Over(file.positions()));
    message.set_grammar_rules(decomposition.ToGrammarText());
  }
  for (const std::string& name : file.names) message.add_names(name);
  if (file.bdds) Encode(*file.bdds, *message.mutable_bdds());
  if (file.cflobdds) Encode(*file.cflobdds, *message.mutable_cflobdds());
  if (file.weighted) Encode(*file.weighted, *message.mutable_weighted());

  const size_t size = message.ByteSizeLong() + kFrameBytes;
  if (size > kFileLimit.most) return TooLarge();
  std::string bytes = absl::StrCat(
      kSavedSignature,
      Fixed32Field(saved::File::kVersionFieldNumber, VersionOf(file)));
  bytes.reserve(size);
  CFLOBDD_RETURN_IF_ERROR(AppendMessage(message, bytes));
  bytes += ChecksumField(bytes);
  return bytes;
}

absl::StatusOr<DiagramFile> DecodeSaved(absl::string_view bytes) {
  CFLOBDD_RETURN_IF_ERROR(CheckFrame(bytes));
  saved::File message;
  CFLOBDD_ASSIGN_OR_RETURN(const bool parsed, ParseMessage(bytes, message));
  if (!parsed) return Malformed("it is not a protobuf message");
  DiagramFile file;
  file.variables = message.variables();
  file.restores_variables = message.restores_variables();
  file.variable_names.assign(message.variable_names().begin(),
                             message.variable_names().end());
  for (uint32_t entry : message.order())
    file.order.push_back(entry == 0 ? kPadding : entry - 1);
  CFLOBDD_ASSIGN_OR_RETURN(file.grammar,
                           message.grammar_case() == saved::File::kGrammarRules
                               ? Grammar::Parse(message.grammar_rules())
                               : Grammar::Named(message.grammar_name()));
  file.names.assign(message.names().begin(), message.names().end());
  if (message.has_bdds()) {
    CFLOBDD_ASSIGN_OR_RETURN(file.bdds, Decode(message.bdds()));
  }
  if (message.has_cflobdds()) {
    CFLOBDD_ASSIGN_OR_RETURN(file.cflobdds, Decode(message.cflobdds()));
  }
  if (message.has_weighted()) {
    CFLOBDD_ASSIGN_OR_RETURN(file.weighted, Decode(message.weighted()));
  }
  return file;
}

}  // namespace cflobdd::internal::formats
