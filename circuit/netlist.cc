#include "circuit/netlist.h"

#include <utility>

#include "absl/strings/str_cat.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"

namespace cflobdd {

std::string Netlist::input_name(Variable index) const {
  if (index < input_names_.size() && !input_names_[index].empty())
    return input_names_[index];
  return absl::StrCat("x", index + first_number_);
}

void Netlist::SetInputName(Variable index, std::string name) {
  CFLOBDD_CHECK(index < inputs_);
  internal::CheckStop();
  if (index >= input_names_.size()) input_names_.resize(index + 1);
  input_names_[index] = std::move(name);
}

Signal Netlist::AddGate(Kind kind, absl::Span<const Signal> operands) {
  const uint32_t node = 1 + inputs_ + gates();
  CFLOBDD_CHECK(kind != Kind::kMux || operands.size() == 3);
  for (Signal operand : operands) CFLOBDD_CHECK(operand.node() < node);
  internal::CheckStop(1 + operands.size());
  kinds_.push_back(kind);
  operands_.insert(operands_.end(), operands.begin(), operands.end());
  starts_.push_back(operands_.size());
  return Signal(node);
}

Signal Netlist::Or(absl::Span<const Signal> operands) {
  std::vector<Signal> negated;
  negated.reserve(operands.size());
  for (Signal operand : operands) negated.push_back(~operand);
  return ~And(negated);
}

void Netlist::AddOutput(std::string name, Signal signal) {
  CFLOBDD_CHECK(Has(signal));
  internal::CheckStop();
  outputs_.push_back({std::move(name), signal});
}

void Netlist::AddLatch(const Latch& latch) {
  CFLOBDD_CHECK(latch.input < inputs_ && Has(latch.next));
  CFLOBDD_CHECK(latches_.empty() || latches_.back().input < latch.input);
  internal::CheckStop();
  latches_.push_back(latch);
}

std::vector<Variable> Netlist::primary_inputs() const {
  std::vector<Variable> inputs;
  auto latch = latches_.begin();
  for (Variable input = 0; input < inputs_; ++input) {
    if (latch != latches_.end() && latch->input == input) {
      ++latch;
    } else {
      inputs.push_back(input);
    }
  }
  return inputs;
}

void Netlist::SetBadStates(std::vector<Output> bad_states) {
  for (const Output& bad : bad_states) CFLOBDD_CHECK(Has(bad.signal));
  bad_states_ = std::move(bad_states);
}

void Netlist::SetConstraints(std::vector<Output> constraints) {
  for (const Output& output : constraints) CFLOBDD_CHECK(Has(output.signal));
  constraints_ = std::move(constraints);
}

}  // namespace cflobdd
