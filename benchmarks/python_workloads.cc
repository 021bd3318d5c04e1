// python_workloads NAME
//
// The C++ side of python_benchmark.py. It prints the seconds that one workload
// takes after its set-up, and a count by which the two sides are compared.

#include <functional>
#include <iostream>
#include <map>
#include <string>

#include "absl/time/clock.h"
#include "convert/convert.h"
#include "families/family.h"
#include "quantum/families.h"
#include "quantum/qasm.h"
#include "quantum/simulate.h"
#include "reorder/reorder.h"
#include "sdd/sdd.h"

namespace cflobdd::benchmarks {
namespace {

Bdd BddOf(const std::string& member) {
  const Definition definition = *ParseMembers(member)->front().Define();
  return definition.bdd(BddManager(definition.variables));
}

Cflobdd CflobddOf(const Bdd& f) {
  return ToCflobdd(f, CflobddManager(f.manager().variables()));
}

template <typename Work, typename Count>
void Time(Work work, Count count) {
  const absl::Time start = absl::Now();
  const auto result = work();
  std::cout << absl::ToDoubleSeconds(absl::Now() - start) << " "
            << count(result) << "\n";
}

template <typename Work>
void TimeDiagram(Work work) {
  Time(work, [](const auto& f) { return *f.CountNodes(); });
}

template <typename Handle>
void TimeApply(const Handle& f) {
  const Handle g = f.Rename({{0, 1}, {1, 0}, {2, 21}, {21, 2}});
  TimeDiagram([&] { return f ^ g; });
}

void TimeSmallCalls() {
  const CflobddManager manager(200);
  const Cflobdd f = manager.Projection(0), g = manager.Projection(199);
  TimeDiagram([&] {
    for (int i = 1; i < 1'000'000; ++i) static_cast<void>(f & g);
    return f & g;
  });
}

void TimeSimulation() {
  Time(
      [] {
        const auto members =
            MemberRange::ParseAmong(CircuitFamilies(), "bv:k=14");
        return *Simulate(*ParseQasm((*members)[0].Define()->qasm()),
                         {.shots = 1});
      },
      [](const Simulation& run) { return run.cost.final_nodes; });
}

void Run(const std::string& name) {
  const std::string product = "multiplier:bits=15";
  const std::map<std::string, std::function<void()>> workloads = {
      {"build", [] { TimeDiagram([] { return BddOf("queens:n=11"); }); }},
      {"many_gates",
       [] { TimeDiagram([] { return BddOf("multiplexer:k=20"); }); }},
      {"bdd_apply", [&] { TimeApply(BddOf(product)); }},
      {"cflobdd_apply", [&] { TimeApply(CflobddOf(BddOf(product))); }},
      {"exists",
       [&] {
         const Bdd f = BddOf(product);
         TimeDiagram([&] { return f.Exists({12, 15}); });
       }},
      {"convert",
       [] {
         const Bdd f = BddOf("layered:variables=128,width=512");
         TimeDiagram([&] { return CflobddOf(f); });
       }},
      {"sift",
       [] {
         const Bdd f = BddOf("multiplier:bits=13");
         const Variable n = f.manager().variables();
         TimeDiagram([&] {
           return SiftBdd(*QuasiReducedBdd::FromBdd(f), n)
               ->bdd.ToBdd(BddManager(n));
         });
       }},
      {"sdd",
       [] {
         const Bdd f = BddOf("tags:k=10");
         Time([&] { return ToSdd(f)->size().elements; }, std::identity());
       }},
      {"long_count",
       [] {
         const Cflobdd f = CflobddManager(1 << 26).Projection(0);
         Time([&] { return *f.CountModels(); },
              [](const mpz_class& n) {
                return mpz_sizeinbase(n.get_mpz_t(), 2);
              });
       }},
      {"simulate", TimeSimulation},
      {"small_calls", TimeSmallCalls}};
  workloads.at(name)();
}

}  // namespace
}  // namespace cflobdd::benchmarks

int main(int argc, char** argv) {
  if (argc != 2) return 1;
  cflobdd::benchmarks::Run(argv[1]);
}
