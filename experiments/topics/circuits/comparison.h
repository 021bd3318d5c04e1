// Whole circuits side by side, under several methods.

#ifndef CFLOBDD_EXPERIMENTS_TOPICS_CIRCUITS_COMPARISON_H_
#define CFLOBDD_EXPERIMENTS_TOPICS_CIRCUITS_COMPARISON_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "experiments/section.h"
#include "experiments/topics/circuits/methods.h"

namespace cflobdd::report::internal {

// What can be shown of a circuit under a method.
enum class Quantity {
  kNodes,
  kComplemented,
  kBddBytes,
  kGroupings,
  kVertices,
  kEdges,
  kSharedEdges,
  kBytes,
  kTime,
  kMemory,
};

// By its name in --columns.
absl::StatusOr<Quantity> QuantityNamed(const std::string& name);
std::vector<std::string> QuantityNames();
// Adds the columns of rows that the quantities are read from.
void AddTotalColumns();

// Some neighbouring columns of a table.
struct Block {
  std::string heading;
  const NamedMethod* method;
  std::vector<Quantity> quantities;
};

// One quantity under one method, and what to call it.
struct Side {
  std::string label;
  const NamedMethod* method;
  Quantity quantity;
};

class Comparison {
 public:
  // The circuits are those of any of the methods.
  explicit Comparison(const std::vector<NamedMethod>& methods);

  // It has a row for each circuit and one of geometric means, and leaves out a
  // column that no circuit has.
  Table ToTable(std::string name, std::string caption,
                std::vector<Block> blocks) const;
  // A labelled point for each circuit that has both sides, and the diagonal.
  Figure ToScatter(std::string name, const Side& x, const Side& y) const;
  // y divided by x, for each circuit that has both.
  std::vector<double> Ratios(const Side& x, const Side& y) const;

 private:
  struct Circuit {
    std::string file, name;
    size_t outputs = 0;  // The most that a method has measured.
  };

  static Cell CellOf(const Circuit& circuit, const NamedMethod& method,
                     Quantity quantity);
  static double ValueOf(const Circuit& circuit, const NamedMethod& method,
                        Quantity quantity);

  std::vector<Circuit> circuits_;
};

}  // namespace cflobdd::report::internal

#endif  // CFLOBDD_EXPERIMENTS_TOPICS_CIRCUITS_COMPARISON_H_
