#include "python/internal/module.h"

#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <csignal>

#include "absl/strings/match.h"
#include "base/internal/engine.h"
#include "base/internal/suggest.h"

namespace cflobdd::python {

ManagerOptions OptionsFor(const Workspace& workspace,
                          const std::string& grammar,
                          std::vector<std::string> names, Order order) {
  return {.budget = workspace.budget,
          .grammar = internal::ValueOrStop(absl::StrContains(grammar, "->")
                                               ? Grammar::Parse(grammar)
                                               : Grammar::Named(grammar)),
          .order = std::move(order),
          .names = std::move(names)};
}

size_t Choice(absl::string_view kind, absl::string_view name,
              const std::vector<std::string>& known) {
  return internal::ValueOrStop(internal::IndexOfName(kind, name, known));
}

PYBIND11_MODULE(_core, core) {
  core.def("workspace", [](std::optional<size_t> max_memory,
                           std::optional<double> seconds) {
    const std::shared_ptr<Owner> owner = MakeOwner(max_memory, seconds);
    return Encapsulate(Workspace{owner->budget}, owner);
  });
  core.def("version", [] { return CFLOBDD_VERSION; });
  // Elsewhere a worker of a killed sweep ends only after its present function.
  core.def("end_with_parent", [] {
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  });
  Module module(core);
  DefCircuits(module);
  DefConversions(module);
  DefDiagrams(module);
  DefFiles(module);
  DefGroupings(module);
  DefOrders(module);
  DefPaper(module);
  DefQuantum(module);
  DefRecords(module);
  DefWeighted(module);
}

}  // namespace cflobdd::python
