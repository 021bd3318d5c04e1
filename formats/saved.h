// Saving diagrams so that they come back whole, and handing them to CUDD.
//
//   absl::Status saved = Save<Cflobdd>({{"sum", s}, {"carry", c}}, "add.dd");
//   auto loaded = LoadCflobdds("add.dd");
//
// formats/saved.proto describes the bytes. Every function here takes time about
// linear in what the diagrams store.

#ifndef CFLOBDD_FORMATS_SAVED_H_
#define CFLOBDD_FORMATS_SAVED_H_

#include <optional>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "base/decomposition.h"
#include "base/order.h"
#include "bdd/bdd.h"
#include "cflobdd/cflobdd.h"
#include "cflobdd/graph.h"
#include "weighted/graph.h"

namespace cflobdd {

// Named functions as plain data.
struct DiagramFile {
  // The variables that the functions declare, without padding.
  Variable variables = 0;
  // One for each variable, or none, which means x0, x1, ...
  std::vector<std::string> variable_names;
  // Empty means the identity. The graphs' variables are positions in this
  // order.
  Order order;
  Grammar grammar;
  // One for each root.
  std::vector<std::string> names;
  // One kind or several, for the same functions.
  std::optional<BddGraph> bdds;
  std::optional<CflobddGraph> cflobdds;
  std::optional<WeightedGraph> weighted;
  // Whether a manager that is made for the file gets these variables, with
  // their names and their order. Otherwise its variables are the positions.
  bool restores_variables = false;

  // How many variables a manager for the graphs has.
  Variable positions() const;
  // The given name, or else x and the number.
  std::string variable_name(Variable variable) const;
};

// The bytes of a .dd file, and back. Deserialize checks every invariant, and
// refuses damaged or newer bytes with an error that begins with `source`.
absl::StatusOr<std::string> Serialize(const DiagramFile& file);
absl::StatusOr<DiagramFile> Deserialize(absl::string_view bytes,
                                        absl::string_view source);

// Writes a .dd file, which is then whole or absent.
absl::Status Save(const DiagramFile& file, const std::string& path);
// Reads a .dd file, which may be compressed. "-" is standard input.
absl::StatusOr<DiagramFile> Load(const std::string& path);

// A Bdd, a Cflobdd or a WeightedDiagram with its name.
template <typename Handle>
struct Named {
  std::string name;
  Handle function;
};

// Describes one or more functions of one manager, or fails as they have. If the
// manager has an order or names, the file restores them. Otherwise the caller
// may add some.
template <typename Handle>
absl::StatusOr<DiagramFile> ToDiagramFile(
    const std::vector<Named<Handle>>& functions);

// Saves one or more functions of one manager.
template <typename Handle>
absl::Status Save(const std::vector<Named<Handle>>& functions,
                  const std::string& path);

// The functions of a file in a new manager. The file decides its grammar, its
// order and its names, whatever the options say. These fail if the file holds
// only the other kind, which convert/convert.h can convert.
absl::StatusOr<std::vector<Named<Bdd>>> BddsOf(const DiagramFile& file,
                                               ManagerOptions options = {});
absl::StatusOr<std::vector<Named<Cflobdd>>> CflobddsOf(
    const DiagramFile& file, ManagerOptions options = {});
// The manager has the structure and the field of the file.
absl::StatusOr<std::vector<Named<WeightedDiagram>>> WeightedOf(
    const DiagramFile& file, ManagerOptions options = {});

// Load, followed by one of the above.
absl::StatusOr<std::vector<Named<Bdd>>> LoadBdds(
    const std::string& path, const ManagerOptions& options = {});
absl::StatusOr<std::vector<Named<Cflobdd>>> LoadCflobdds(
    const std::string& path, const ManagerOptions& options = {});
absl::StatusOr<std::vector<Named<WeightedDiagram>>> LoadWeighted(
    const std::string& path, const ManagerOptions& options = {});

struct DddmpText {
  std::string text;
  // What DDDMP could not hold as it was, such as a name with a space.
  std::vector<std::string> warnings;
};

// The file's BDDs as a DDDMP dump: for Dddmp_cuddBddArrayLoad if every value is
// the integer 0 or 1, else for Dddmp_cuddAddArrayLoad. Padding is left out.
absl::StatusOr<DddmpText> ToDddmp(const DiagramFile& file);

// Writes that dump, which is then whole or absent, and returns the warnings.
absl::StatusOr<std::vector<std::string>> SaveDddmp(const DiagramFile& file,
                                                   const std::string& path);

}  // namespace cflobdd

#endif  // CFLOBDD_FORMATS_SAVED_H_
