// The registry of named and random functions. A family is one small file in
// families/catalog/.

#ifndef CFLOBDD_FAMILIES_FAMILY_H_
#define CFLOBDD_FAMILIES_FAMILY_H_

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "base/order.h"
#include "bdd/bdd.h"
#include "bdd/quasi_reduced.h"
#include "cflobdd/cflobdd.h"
#include "families/parameter.h"
#include "weighted/number.h"

namespace cflobdd {

// The ways to build one function. A manager needs at least `variables`
// variables.
struct Definition {
  Variable variables = 0;
  std::function<Bdd(const BddManager&)> bdd;
  // By the CFLOBDD's own operations, without a BDD.
  std::function<Cflobdd(const CflobddManager&)> cflobdd;
  // If set, the quickest way to the quasi-reduced BDD over `span` variables.
  std::function<absl::StatusOr<QuasiReducedBdd>(Variable span,
                                                std::shared_ptr<Budget>)>
      layers;
  // If set, the value straight from the definition, and an assignment to try it
  // on for each seed.
  std::function<Value(absl::FunctionRef<bool(Variable)>)> evaluate;
  std::function<std::function<bool(Variable)>(uint64_t seed)> probe;
  // If set, the variables in the order in which a depth-first walk over the
  // defining operations meets them. Otherwise they are read as declared.
  std::function<Order()> depth_first_order;
  // The CFLOBDD is logarithmic in the number of variables, and the BDD linear.
  bool is_best_case = false;
  // Set for a linear code, which is 1 where Hx = 0 modulo 2. For each variable
  // it gives the rows of H in which its column has a 1.
  std::function<std::vector<std::vector<uint32_t>>()> check_matrix;
  // If set, the values only stand for weights that no Value could hold, and
  // this gives the weight of each. Different values have different weights, so
  // the unweighted diagrams have the sizes of the real function's.
  std::function<absl::StatusOr<Number>(Value)> weight_of;
  // Only for the families of quantum/families.h, which have nothing else: the
  // circuit in OpenQASM. Its qubits are the variables.
  std::function<std::string()> qasm;
};

class Member;

struct Family {
  std::string name;
  std::string summary;
  std::vector<Parameter> parameters;
  std::function<absl::StatusOr<Definition>(const Member&)> define;
  bool is_random = false;
};

// One function of a family.
class Member {
 public:
  // Checks one value for each of the family's parameters. Only a random family
  // uses `seed` and `sample`.
  static absl::StatusOr<Member> Create(const Family& family,
                                       std::vector<double> values,
                                       uint64_t seed = 0, uint64_t sample = 0);

  const Family& family() const { return *family_; }
  const std::vector<double>& values() const { return values_; }
  uint64_t seed() const { return seed_; }
  uint64_t sample() const { return sample_; }
  // The value of a parameter. A name that the family lacks is a bug, and throws
  // std::invalid_argument.
  double real(absl::string_view parameter) const;
  uint32_t whole(absl::string_view parameter) const {
    return static_cast<uint32_t>(real(parameter));
  }

  // "tight:k=7", or "cnf:variables=20,density=4.26,seed=1,sample=0".
  // ParseMembers reads it back.
  std::string name() const;

  // Cheap: nothing is built until the definition is asked to.
  absl::StatusOr<Definition> Define() const { return family_->define(*this); }

 private:
  Member() = default;

  const Family* family_ = nullptr;
  std::vector<double> values_;
  uint64_t seed_ = 0;
  uint64_t sample_ = 0;
};

// All families, by name.
const std::vector<Family>& Families();

// The members that a text names: `NAME:PARAMETER=VALUES,...`. Values are
// numbers and ranges `LOW..HIGH` or `LOW..HIGH/STEP`, separated by commas. The
// first parameter's name may be left out. Every combination is a member, and
// the last parameter changes fastest. A random family also takes `seed=` and
// `sample=`, which default to `seed` and to 0..samples - 1.
absl::StatusOr<std::vector<Member>> ParseMembers(absl::string_view text,
                                                 uint64_t seed = 1,
                                                 uint64_t samples = 1);

// The same members, each made only when it is asked for.
class MemberRange {
 public:
  // Fails as ParseMembers does.
  static absl::StatusOr<MemberRange> Parse(absl::string_view text,
                                           uint64_t seed = 1,
                                           uint64_t samples = 1);

  // The same for other families than Families(), which must outlive the range.
  static absl::StatusOr<MemberRange> ParseAmong(
      const std::vector<Family>& families, absl::string_view text,
      uint64_t seed = 1, uint64_t samples = 1);

  size_t size() const { return size_; }
  // So many neighbours differ only in their sample number.
  size_t samples() const { return axes_.back().size(); }
  // Requires index < size().
  Member operator[](size_t index) const { return *Create(index); }

 private:
  MemberRange() = default;

  absl::StatusOr<Member> Create(size_t index) const;

  const Family* family_ = nullptr;
  // The values of each parameter in turn, and last the sample numbers.
  std::vector<std::vector<double>> axes_;
  uint64_t seed_ = 0;
  size_t size_ = 1;
};

}  // namespace cflobdd

#endif  // CFLOBDD_FAMILIES_FAMILY_H_
