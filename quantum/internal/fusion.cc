#include "quantum/internal/fusion.h"

#include <algorithm>

#include "absl/container/inlined_vector.h"
#include "base/internal/stop.h"
#include "weighted/internal/access.h"

namespace cflobdd::internal::quantum {
namespace {

constexpr size_t kMostFusedControls = 3;
constexpr size_t kLongestRun = 32;
constexpr size_t kStepsAhead = 64;
// Exact entries past these would cost more than they save.
constexpr size_t kMostFusedTerms = 8;
constexpr size_t kMostFusedBits = 256;

std::complex<double> SumOf(std::complex<double> a, std::complex<double> b) {
  return a + b;
}

// As between weights, what is left of floats that cancel is only rounding.
Number SumOf(const Number& a, const Number& b) {
  Number sum = a + b;
  if (sum.field() == Field::kFloat &&
      sum.ToFloat().IsAtMost(weighted::kTolerance, a.ToFloat()))
    return 0;
  return sum;
}

template <typename Entry>
std::array<Entry, 4> ProductOf(const std::array<Entry, 4>& a,
                               const std::array<Entry, 4>& b) {
  return {SumOf(a[0] * b[0], a[1] * b[2]), SumOf(a[0] * b[1], a[1] * b[3]),
          SumOf(a[2] * b[0], a[3] * b[2]), SumOf(a[2] * b[1], a[3] * b[3])};
}

bool AreAlike(std::complex<double> a, std::complex<double> b) {
  return std::norm(a - b) < 1e-26;
}
bool AreAlike(const Number& a, const Number& b) {
  return SumOf(a, -b).IsZero();
}

// The product so far, for each setting of the controls.
template <typename Entry>
class Cases {
 public:
  using Matrix = std::array<Entry, 4>;

  void Multiply(const Matrix& gate, uint32_t needs, size_t controls) {
    // A new control has made no difference so far.
    for (size_t i = 0; matrices_.size() < size_t{1} << controls; ++i)
      matrices_.push_back(matrices_[i]);
    for (uint32_t i = 0; i < matrices_.size(); ++i) {
      if ((i & needs) == needs) matrices_[i] = ProductOf(gate, matrices_[i]);
    }
  }

  size_t size() const { return matrices_.size(); }
  const Matrix& operator[](size_t i) const { return matrices_[i]; }
  bool NeedsGate(size_t i) const {
    return !std::ranges::equal(
        matrices_[i], i == 0 ? Matrix{1, 0, 0, 1} : matrices_[0],
        [](const Entry& a, const Entry& b) { return AreAlike(a, b); });
  }

 private:
  absl::InlinedVector<Matrix, 1 << kMostFusedControls> matrices_ = {
      Matrix{1, 0, 0, 1}};
};

bool AreShort(const Cases<Number>& cases) {
  for (size_t i = 0; i < cases.size(); ++i) {
    for (const Number& entry : cases[i]) {
      if (!entry.IsWithin(kMostFusedTerms, kMostFusedBits)) return false;
    }
  }
  return true;
}

std::vector<FusedGate> GatesOf(const Cases<Number>& cases, Variable target,
                               const std::vector<Variable>& controls) {
  std::vector<FusedGate> gates;
  if (cases.NeedsGate(0)) gates.push_back({cases[0], target});
  const QubitMatrix undo = {cases[0][0].Conjugate(), cases[0][2].Conjugate(),
                            cases[0][1].Conjugate(), cases[0][3].Conjugate()};
  for (size_t i = 1; i < cases.size(); ++i) {
    if (!cases.NeedsGate(i)) continue;
    gates.push_back({ProductOf(cases[i], undo), target});
    for (size_t bit = 0; size_t{1} << bit < cases.size(); ++bit)
      gates.back().controls.push_back({controls[bit], (i >> bit & 1) != 0});
  }
  return gates;
}

}  // namespace

Fuser::Fuser(const QuantumCircuit& circuit, const Schedule& schedule)
    : circuit_(circuit), schedule_(schedule), is_taken_(schedule.steps.size()) {
  for (const auto& [a, b, c, d] : circuit.matrices) {
    CheckStop();
    rough_.push_back(
        {a.ToComplex(), b.ToComplex(), c.ToComplex(), d.ToComplex()});
    is_diagonal_.push_back(b.IsZero() && c.IsZero());
    // Doubles take a tiny turn for none, and would promise a saving in vain.
    if (std::ranges::equal(rough_.back(), RoughMatrix{1, 0, 0, 1},
                           [](auto x, auto y) { return AreAlike(x, y); }) &&
        !(is_diagonal_.back() && a == 1 && d == 1))
      rough_.back()[3] = std::polar(1.0, 1.0);
  }
}

// A later gate on the same qubit joins if it can pass those in between: they
// must not read that qubit, nor flip one of its controls.
void Fuser::GatherRun(size_t first) {
  run_.clear();
  controls_.clear();
  const Variable target = schedule_.steps[first].operation->qubit;
  absl::InlinedVector<Variable, kStepsAhead> flipped;
  const size_t end = std::min(first + kStepsAhead, schedule_.steps.size());
  for (size_t step = first; step < end && run_.size() < kLongestRun; ++step) {
    if (is_taken_[step]) continue;
    const QuantumCircuit::Operation& gate = *schedule_.steps[step].operation;
    if (gate.kind != QuantumCircuit::Operation::Kind::kGate || gate.condition ||
        gate.controls.size() > kMostFusedControls ||
        std::ranges::count(gate.controls, target) > 0)
      return;
    if (gate.qubit != target) {
      if (!is_diagonal_[gate.operand]) flipped.push_back(gate.qubit);
      continue;
    }
    uint32_t needs = 0;
    for (Variable control : gate.controls) {
      const size_t place =
          std::ranges::find(controls_, control) - controls_.begin();
      if (place == kMostFusedControls || (needs >> place & 1) != 0 ||
          std::ranges::count(flipped, control) > 0)
        return;
      if (place == controls_.size()) controls_.push_back(control);
      needs |= 1 << place;
    }
    run_.push_back({step, gate.operand, needs, controls_.size()});
  }
}

// The start of the run that saves the most gates, as doubles tell. 0 for none.
size_t Fuser::BestLength(size_t most) const {
  Cases<std::complex<double>> cases;
  size_t best = 0, saved = 0;
  for (size_t length = 1; length <= most && most > 1; ++length) {
    const Member& member = run_[length - 1];
    cases.Multiply(rough_[member.matrix], member.needs, member.controls_so_far);
    size_t gates = 0;
    for (size_t i = 0; i < cases.size(); ++i) gates += cases.NeedsGate(i);
    if (length > 1 && length > gates + saved) {
      best = length;
      saved = length - gates;
    }
  }
  return best;
}

std::optional<std::vector<FusedGate>> Fuser::Fuse(size_t step) {
  GatherRun(step);
  for (size_t length = BestLength(run_.size()); length > 0;) {
    Cases<Number> cases;
    size_t done = 0;
    for (; done < length; ++done) {
      const Member& member = run_[done];
      cases.Multiply(circuit_.matrices[member.matrix], member.needs,
                     member.controls_so_far);
      if (!AreShort(cases)) break;
    }
    if (done < length) {
      length = BestLength(done);
      continue;
    }
    std::vector<FusedGate> gates =
        GatesOf(cases, schedule_.steps[step].operation->qubit, controls_);
    if (gates.size() >= length) break;
    for (size_t i = 0; i < length; ++i) is_taken_[run_[i].step] = true;
    return gates;
  }
  return std::nullopt;
}

}  // namespace cflobdd::internal::quantum
