// Each family writes ordinary OpenQASM, so the simulator knows nothing of the
// algorithm. None measures, so the outcome is all qubits. Stored records name
// the random ones by their parameters, so the draws must never change.

#include "quantum/families.h"

#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "base/internal/stop.h"
#include "base/random.h"

namespace cflobdd {
namespace {

class Script {
 public:
  explicit Script(Variable qubits)
      : text_(absl::StrCat("OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[",
                           qubits, "];\n")) {}

  void Add(absl::string_view gate, std::initializer_list<Variable> qubits) {
    internal::CheckStop();
    absl::StrAppend(&text_, gate, " ");
    for (Variable qubit : qubits) absl::StrAppend(&text_, "q[", qubit, "],");
    text_.back() = ';';
    text_ += '\n';
  }
  // On the first `count` qubits.
  void AddToEach(absl::string_view gate, Variable count) {
    for (Variable qubit = 0; qubit < count; ++qubit) Add(gate, {qubit});
  }

  std::string Take() && { return std::move(text_); }

 private:
  std::string text_;
};

void Ghz(Variable n, Random&, Script& script) {
  script.Add("h", {0});
  for (Variable i = 1; i < n; ++i) script.Add("cx", {i - 1, i});
}

// Asks a function once, which `oracle` adds to the last qubit.
void AskOnce(Variable n, Script& script, absl::FunctionRef<void()> oracle) {
  script.Add("x", {n - 1});
  script.AddToEach("h", n);
  oracle();
  script.AddToEach("h", n);
}

void BernsteinVazirani(Variable n, Random& random, Script& script) {
  AskOnce(n, script, [&] {
    for (Variable i = 0; i + 1 < n; ++i) {
      if (random.Bit()) script.Add("cx", {i, n - 1});
    }
  });
}

void DeutschJozsa(Variable n, Random&, Script& script) {
  AskOnce(n, script, [&] {
    script.Add("cx", {0, n - 1});
    for (Variable i = 1; i + 2 < n; i += 2)
      script.Add("ccx", {i, i + 1, n - 1});
  });
}

void FourierTransform(Variable n, Random& random, Script& script) {
  for (Variable i = 0; i < n; ++i) {
    if (i == 0 || random.Bit()) script.Add("x", {i});
  }
  for (Variable i = n; i-- > 0;) {
    script.Add("h", {i});
    for (Variable j = 0; j < i; ++j)
      script.Add(absl::StrCat("cu1(pi/2^", i - j, ")"), {j, i});
  }
}

// Each round passes half of every amplitude on to another qubit.
void WState(Variable n, Random&, Script& script) {
  script.Add("x", {0});
  for (Variable distance = n / 2; distance > 0; distance /= 2) {
    for (Variable i = 0; i < n; i += 2 * distance) {
      script.Add("ch", {i, i + distance});
      script.Add("cx", {i + distance, i});
    }
  }
}

// Negates the state where the even qubits are all 1. Each odd qubit is a
// helper, which for a moment holds whether those before it are.
void NegateAllOnes(Variable n, Script& script) {
  const auto carry = [&](Variable helper) {
    helper == 1 ? script.Add("cx", {0, 1})
                : script.Add("ccx", {helper - 2, helper - 1, helper});
  };
  for (Variable helper = 1; helper < n; helper += 2) carry(helper);
  script.Add("z", {n - 1});
  for (Variable helper = n + 1; helper > 1;) carry(helper -= 2);
}

void Grover(Variable n, Random& random, Script& script) {
  constexpr int kRounds = 3;
  const auto on_each = [&](absl::string_view gate, const Assignment& chosen) {
    for (Variable i = 0; i < n / 2; ++i) {
      if (chosen[i]) script.Add(gate, {2 * i});
    }
  };
  const Assignment all(n / 2, true);
  Assignment zeros;  // Those of the marked item.
  while (zeros.size() < n / 2) zeros.push_back(random.Bit());
  on_each("h", all);
  for (int round = 0; round < kRounds; ++round) {
    on_each("x", zeros);
    NegateAllOnes(n, script);
    on_each("x", zeros);
    on_each("h", all);
    on_each("x", all);
    NegateAllOnes(n, script);
    on_each("x", all);
    on_each("h", all);
  }
}

Family OfPowers(const char* name, const char* summary, int most_k,
                bool is_random, void (*write)(Variable, Random&, Script&)) {
  return {.name = name,
          .summary = summary,
          .parameters = {{"k", 1, 1.0 * most_k}},
          .define =
              [write](const Member& member) {
                const Variable n = Variable{1} << member.whole("k");
                const auto qasm =
                    [=, start = Random(member.seed(), member.name())] {
                      Random random = start;
                      Script script(n);
                      write(n, random, script);
                      return std::move(script).Take();
                    };
                return Definition{.variables = n, .qasm = qasm};
              },
          .is_random = is_random};
}

}  // namespace

const std::vector<Family>& CircuitFamilies() {
  static const auto* const families = new std::vector<Family>{
      OfPowers("bv",
               "Bernstein-Vazirani on 2^k qubits, which finds a random secret.",
               22, true, BernsteinVazirani),
      OfPowers("dj",
               "Deutsch-Jozsa on 2^k qubits, for the balanced function x0 + x1 "
               "x2 + x3 x4 + ...",
               22, false, DeutschJozsa),
      OfPowers("ghz", "The state of 2^k qubits that are all 0 or all 1.", 23,
               false, Ghz),
      OfPowers("grover",
               "Three rounds of Grover's search for a random item. Half of the "
               "2^k qubits are helpers.",
               19, true, Grover),
      OfPowers("qft",
               "The Fourier transform of a random odd number of 2^k bits.", 12,
               true, FourierTransform),
      OfPowers("w", "The state of 2^k qubits of which exactly one is 1.", 22,
               false, WState)};
  return *families;
}

}  // namespace cflobdd
