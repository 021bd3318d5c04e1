// What the topics of a program have brought. It is filled at the start of main,
// and only read afterwards.
//
// AddTopic takes what any topic can bring. The other members of Registry are
// for our own topics, whose parts need places in record.proto and sweep.proto.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_REGISTRY_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_REGISTRY_H_

#include <any>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "experiments/internal/measure/orders.h"
#include "experiments/internal/measure/workbench.h"
#include "experiments/sweep.pb.h"
#include "experiments/topic.h"

namespace cflobdd::internal::experiments {

// A name in --order. It has one of the three functions.
struct Ordering {
  std::string name;
  // It needs no search, and can only come first.
  OrderStart* start = nullptr;
  // A search for one order for all functions.
  OrderImprovement* improve = nullptr;
  // A search that finds each function an order of its own. It leaves that in
  // the findings, with the BDD in that order.
  absl::Status (*search)(const Ordering& self, Workbench& bench,
                         Findings& findings) = nullptr;
  // Whether the search starts with the padding where it is, and not last.
  bool keeps_padding = false;
  // What to try if a limit stops the search: "fewer --sift_steps".
  std::string advice;
  // Whether it builds what is too large in other orders, and so is the one to
  // advise.
  bool is_last_resort = false;
  // Whether only a subject's last record lists the order, beside the total.
  bool is_listed_once = false;
};

// A name in --decomposition that is no grammar.
struct GrammarSearch {
  std::string name;
  // One grammar for all these functions, which it may build.
  absl::StatusOr<FoundGrammar> (*run)(Workbench& bench,
                                      absl::Span<Findings> functions);
  // What to try if a limit stops it.
  std::string advice;
};

// Something that is measured unasked, after the diagrams.
struct Step {
  // Null for a step that only adds to what the diagrams of any subject gave.
  bool (*applies)(const Functions& subject);
  absl::Status (*run)(const Workbench& bench, Findings& findings);
};

// Flags that all programs with --order take.
struct MethodFlagSet {
  std::vector<std::string> names;
  // Copies the flags into the part.
  void (*fill)(Sweep::Part& part);
  // Checks the part, and fills in the method's `described`.
  absl::Status (*describe)(const Sweep::Part& part, Method& method);
};

// A flag of `reproduce`, which changes the sweeps that were chosen.
struct StudyFlag {
  std::string name;
  absl::Status (*apply)(std::vector<Sweep>& sweeps);
};

// Subjects that are no functions.
struct SubjectKind {
  // A part of a sweep has such subjects if it has the message with this name.
  std::string field;
  std::vector<Family> families;
  // Of the files that a directory stands for. Empty for the usual formats.
  std::string extension;
  // Checks the part, `also` included, and sets the route and `described`.
  absl::Status (*describe)(const Sweep::Part& part, Method& method);
  // `member` is null for a file.
  absl::StatusOr<std::unique_ptr<Measurer>> (*read)(
      const Record::Function& function, const Member* member,
      const Method& method);
  // What is shown in place of a table's row. Empty for another kind's record.
  std::string (*show)(const Record& record);
  std::string why_not_saved;
  // Whether it is measured as a function in the end, and so has all the kinds
  // of diagram, the searches for a tree, and --save.
  bool gives_function = false;
  // The flags of `measure` that ask for it, and what copies them into a part.
  std::vector<std::string> flags;
  absl::Status (*fill)(Sweep::Part& part) = nullptr;
};

// A format for --save, which holds one function in two files.
struct SaveFormat {
  std::string extension, companion;
  std::string reader;  // Who reads it, for --help.
  absl::Status (*write)(const DiagramFile& file, const std::string& path,
                        const std::string& companion_path);
};

// The code of a family that lives outside the program, such as in Python. A
// member's variables are not known before it is built.
struct Supplier {
  std::vector<Record::Label> labels;
  // Gives a file with one function.
  std::function<absl::StatusOr<DiagramFile>(const Member&)> supply;
};

using CircuitMaker = Netlist();

struct Registry {
  // Those of all topics together, with their sections left out.
  Topic topics;
  std::vector<Ordering> orderings;
  std::vector<GrammarSearch> grammar_searches;
  std::vector<Step> steps;
  // Each adds to the total of a file's BDDs, if the method asks for that.
  std::vector<absl::Status (*)(const Method&, absl::Span<const Bdd>,
                               Record::Total&)>
      total_steps;
  // Circuits that stand in for the files with these names, if there are none.
  std::map<std::string, CircuitMaker*> circuits;
  // By the names of their families, whose own definitions are then not used.
  std::map<std::string, Supplier> suppliers;
  std::vector<StudyFlag> study_flags;
  std::vector<MethodFlagSet> method_flags;
  std::vector<SubjectKind> subject_kinds;
  std::vector<SaveFormat> save_formats;
  // For a kind of diagram: puts each function's entry of Findings::others into
  // a file.
  std::map<std::string,
           absl::Status (*)(const std::vector<std::any>&, DiagramFile&)>
      savers;
};

// At first it has the library's families, the BDD, the CFLOBDD, and the orders
// that need no search.
Registry& Registered();

// Takes all but the sections. The names must be free.
void AddTopic(Topic topic);

// The function that makes the circuit at this path. Null for a real file.
CircuitMaker* BuiltInCircuit(const std::string& path);

// The entry with this name, or null.
template <typename Entry>
const Entry* Find(const std::vector<Entry>& entries, absl::string_view name) {
  for (const Entry& entry : entries) {
    if (entry.name == name) return &entry;
  }
  return nullptr;
}

template <typename Entry>
std::vector<std::string> NamesOf(const std::vector<Entry>& entries) {
  std::vector<std::string> names;
  for (const Entry& entry : entries) names.push_back(entry.name);
  return names;
}

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_REGISTRY_H_
