// Both formats have a line for each node, children first. The library numbers
// the nodes of a vtree from left to right, so the leaf of the i-th variable is
// 2i, and the node that splits just before that variable is 2i - 1.

#include "formats/sdd_files.h"

#include <algorithm>
#include <optional>
#include <vector>

#include "absl/strings/str_cat.h"
#include "base/internal/file_update.h"
#include "base/internal/files.h"
#include "base/internal/macros.h"
#include "sdd/internal/store.h"

namespace cflobdd {
namespace {

using internal::Index;

// Collects text, and writes it in large pieces.
class LineWriter {
 public:
  explicit LineWriter(int descriptor) : descriptor_(descriptor) {}

  template <typename... Words>
  void Add(const Words&... words) {
    internal::CheckStop();
    absl::StrAppend(&text_, words...);
    if (text_.size() >= 1 << 16) Flush();
  }
  // Whether all was written.
  bool Flush() {
    is_whole_ = is_whole_ && internal::WriteAll(descriptor_, text_);
    text_.clear();
    return is_whole_;
  }

 private:
  int descriptor_;
  std::string text_;
  bool is_whole_ = true;
};

class SddWriter {
 public:
  SddWriter(const Sdd& sdd, const Order& order)
      : sdd_(sdd),
        order_(order),
        leaves_before_(*sdd.budget(), 1, 0),
        starts_(*sdd.budget(), Sdd::kFirstDecision + sdd.size().nodes),
        literal_ids_(*sdd.budget(), 2 + 2 * order.size(), internal::kNone) {
    for (Variable variable : order)
      leaves_before_.push_back(leaves_before_.back() + (variable != kPadding));
    Reach(sdd.root(), 0);
    for (uint32_t id = starts_.size(); id-- > Sdd::kFirstDecision;) {
      for (const auto [prime, sub] : sdd.elements(Sdd::NodeId{id})) {
        Reach(prime, starts_[id]);
        Reach(sub, starts_[id]);
      }
    }
  }

  void WriteVtree(LineWriter& out) const {
    out.Add("vtree ", 2 * uint64_t{LeavesBefore(order_.size())} - 1, "\n");
    WriteSubtree(sdd_.vtree().top(), 0, out);
  }

  void WriteSdd(LineWriter& out) const {
    out.Add("sdd ", literals_.size() + sdd_.size().nodes, "\n");
    for (size_t id = 0; id < literals_.size(); ++id) {
      const auto [node, position] = literals_[id];
      if (internal::sdd::IsConstant(literals_[id])) {
        out.Add(node == Sdd::NodeId::kTrue ? "T " : "F ", id, "\n");
        continue;
      }
      out.Add("L ", id, " ", 2 * LeavesBefore(position),
              node == Sdd::NodeId::kPositive ? " " : " -", order_[position] + 1,
              "\n");
    }
    for (uint32_t id = Sdd::kFirstDecision; id < starts_.size(); ++id) {
      const Sdd::NodeId node{id};
      const Variable start = starts_[id];
      out.Add("D ", IdOf({node, 0}, 0), " ",
              2 * LeavesBefore(MiddleOf(sdd_.shape(node), start)) - 1, " ",
              sdd_.elements(node).size());
      for (const auto [prime, sub] : sdd_.elements(node))
        out.Add(" ", IdOf(prime, start), " ", IdOf(sub, start));
      out.Add("\n");
    }
  }

 private:
  Variable LeavesBefore(size_t position) const {
    return leaves_before_[std::min(position, order_.size())];
  }
  Variable MiddleOf(ShapeId shape, Variable start) const {
    return start + sdd_.vtree()[sdd_.vtree()[shape].a].variables;
  }
  static size_t PlaceOfLiteral(Sdd::Link link, Variable start) {
    return Index(link.node) +
           2 * size_t{internal::sdd::Shifted(link, start).shift};
  }

  void Reach(Sdd::Link link, Variable start) {
    internal::CheckStop();
    if (internal::sdd::IsDecision(link)) {
      starts_[Index(link.node)] = start + link.shift;
      return;
    }
    const Sdd::Link placed = internal::sdd::Shifted(link, start);
    if (!internal::sdd::IsConstant(link) &&
        LeavesBefore(placed.shift) == LeavesBefore(placed.shift + 1)) {
      internal::StopWith(absl::InvalidArgumentError(absl::StrCat(
          "the SDD reads position ", placed.shift, ", which is padding")));
    }
    uint32_t& id = literal_ids_[PlaceOfLiteral(link, start)];
    if (id != internal::kNone) return;
    id = literals_.size();
    literals_.push_back(placed);
  }

  uint64_t IdOf(Sdd::Link link, Variable start) const {
    return internal::sdd::IsDecision(link)
               ? literals_.size() + Index(link.node) - Sdd::kFirstDecision
               : literal_ids_[PlaceOfLiteral(link, start)];
  }

  // Returns the number of the subtree's root, unless it holds only padding.
  std::optional<uint32_t> WriteSubtree(ShapeId shape, Variable start,
                                       LineWriter& out) const {
    const Shape& parts = sdd_.vtree()[shape];
    if (LeavesBefore(start) == LeavesBefore(size_t{start} + parts.variables))
      return std::nullopt;
    if (shape == kLeafShape) {
      out.Add("L ", 2 * LeavesBefore(start), " ", order_[start] + 1, "\n");
      return 2 * LeavesBefore(start);
    }
    const Variable middle = MiddleOf(shape, start);
    const std::optional<uint32_t> a = WriteSubtree(parts.a, start, out);
    const std::optional<uint32_t> b = WriteSubtree(parts.b, middle, out);
    if (!a || !b) return a ? a : b;
    out.Add("I ", 2 * LeavesBefore(middle) - 1, " ", *a, " ", *b, "\n");
    return 2 * LeavesBefore(middle) - 1;
  }

  const Sdd& sdd_;
  const Order& order_;
  internal::Buffer<Variable> leaves_before_;  // For each position.
  internal::Buffer<Variable> starts_;         // Of each decision node's span.
  internal::Buffer<uint32_t> literal_ids_;
  std::vector<Sdd::Link> literals_;  // With the constants, as they are used.
};

}  // namespace

absl::Status SaveSdd(const Sdd& sdd, const std::string& sdd_path,
                     const std::string& vtree_path, const Order& order) {
  if (order.empty() && !sdd.order().empty())
    return SaveSdd(sdd, sdd_path, vtree_path, sdd.order());
  if (sdd_path == vtree_path)
    return absl::InvalidArgumentError("the SDD and its vtree need two files");
  if (order.size() > sdd.vtree().variables())
    return absl::InvalidArgumentError("the order is longer than the vtree");
  const size_t variables =
      order.size() - std::count(order.begin(), order.end(), kPadding);
  CFLOBDD_RETURN_IF_ERROR(ValidateOrder(order, variables));
  CFLOBDD_RETURN_IF_ERROR(internal::CheckWritable(sdd_path));
  CFLOBDD_RETURN_IF_ERROR(internal::CheckWritable(vtree_path));
  CFLOBDD_ASSIGN_OR_RETURN(const Sdd placed, WithoutShifts(sdd));
  return internal::ResultOrStop([&] {
    const internal::BudgetScope scope(*sdd.budget());
    // A vtree needs a leaf, even if the function has no variable.
    const Order used =
        variables > 0   ? order
        : order.empty() ? IdentityOrder(std::max<Variable>(sdd.variables(), 1))
                        : Order{0};
    const SddWriter writer(placed, used);
    internal::FileUpdate update;
    const auto save = [&](const std::string& path, auto write) {
      return update.Add(path, [&](int descriptor) {
        LineWriter out(descriptor);
        (writer.*write)(out);
        return out.Flush();
      });
    };
    CFLOBDD_RETURN_IF_ERROR(save(sdd_path, &SddWriter::WriteSdd));
    CFLOBDD_RETURN_IF_ERROR(save(vtree_path, &SddWriter::WriteVtree));
    return update.Commit();
  });
}

}  // namespace cflobdd
