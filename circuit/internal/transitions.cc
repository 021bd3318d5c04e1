#include "circuit/internal/transitions.h"

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <utility>

#include "base/internal/engine.h"
#include "base/internal/stop.h"

namespace cflobdd::internal::circuit {
namespace {

// In nodes or groupings.
constexpr uint64_t kLargestCluster = 2500;

enum class Role : uint8_t { kInput, kPresent, kNext };

template <typename Handle>
struct Part {
  explicit Part(Handle function)
      : relation(std::move(function)),
        support(ValueOrStop(relation.Support())) {}

  Handle relation;
  std::vector<Variable> support;
};

// For each variable, how many of the parts read it.
template <typename Handle>
std::vector<uint32_t> Readers(const std::vector<Part<Handle>>& parts,
                              size_t variables) {
  std::vector<uint32_t> readers(variables);
  for (const Part<Handle>& part : parts) {
    for (const Variable v : part.support) ++readers[v];
  }
  return readers;
}

// Sorts the parts so that the readers of each variable are close together. A
// part earns 1/r for a variable that has r readers left, and loses 1 for being
// a variable's first. The one that earns most comes next.
template <typename Handle>
void Sort(std::vector<Part<Handle>>& parts, const std::vector<Role>& roles) {
  constexpr int64_t kWhole = 1 << 20;
  std::vector<uint32_t> readers = Readers(parts, roles.size());
  std::vector<bool> is_begun(roles.size());
  const auto merit = [&](const Part<Handle>& part) {
    CheckStop(1 + part.support.size());
    int64_t sum = 0;
    for (const Variable v : part.support) {
      if (roles[v] != Role::kNext) sum += kWhole / readers[v];
      if (!is_begun[v]) sum -= kWhole;
    }
    return sum;
  };
  for (auto next = parts.begin(); next != parts.end(); ++next) {
    auto best = next;
    int64_t most = merit(*best);
    for (auto other = next + 1; other != parts.end(); ++other) {
      if (const int64_t its = merit(*other); its > most) {
        most = its;
        best = other;
      }
    }
    std::iter_swap(next, best);
    for (const Variable v : next->support) {
      --readers[v];
      is_begun[v] = true;
    }
  }
}

// Joins neighbours while they stay small. An input that only one cluster reads
// is quantified there for good.
template <typename Handle>
std::vector<Part<Handle>> Join(std::vector<Part<Handle>> parts,
                               const std::vector<Role>& roles) {
  std::vector<uint32_t> readers = Readers(parts, roles.size());
  const auto own_inputs = [&](const std::vector<Variable>& first,
                              const std::vector<Variable>& second) {
    std::vector<Variable> both;
    std::ranges::merge(first, second, std::back_inserter(both));
    std::vector<Variable> own;
    for (auto run = both.begin(); run != both.end();) {
      const auto end = std::upper_bound(run, both.end(), *run);
      if (roles[*run] == Role::kInput && readers[*run] == end - run)
        own.push_back(*run);
      run = end;
    }
    return own;
  };
  const auto replace = [&](Part<Handle>& part, const Handle& relation) {
    for (const Variable v : part.support) --readers[v];
    part = Part<Handle>(relation);
    for (const Variable v : part.support) ++readers[v];
  };

  std::vector<Part<Handle>> clusters;
  for (Part<Handle>& part : parts) {
    replace(part, part.relation.Exists(own_inputs(part.support, {})));
    if (!clusters.empty() &&
        ValueOrStop(clusters.back().relation.CountNodes()) <= kLargestCluster &&
        ValueOrStop(part.relation.CountNodes()) <= kLargestCluster) {
      Part<Handle>& last = clusters.back();
      const Handle joined = last.relation.RelationalProduct(
          part.relation, own_inputs(last.support, part.support));
      if (ValueOrStop(joined.CountNodes()) <= kLargestCluster) {
        replace(last, joined);
        replace(part, joined.manager().True());
        continue;
      }
    }
    clusters.push_back(std::move(part));
  }
  return clusters;
}

}  // namespace

template <DiagramManager M>
Transitions<M>::Transitions(const M& manager, std::vector<Handle> parts,
                            absl::Span<const Renaming> latches)
    : to_present_(manager.MakeMap(latches)) {
  std::vector<Role> roles(manager.variables(), Role::kInput);
  for (const auto [next, present] : latches) {
    roles[next] = Role::kNext;
    roles[present] = Role::kPresent;
  }
  std::vector<Part<Handle>> sorted;
  for (Handle& part : parts) sorted.emplace_back(std::move(part));
  Sort(sorted, roles);
  sorted = Join(std::move(sorted), roles);
  Sort(sorted, roles);

  // A latch that no cluster reads goes with the first.
  std::vector<size_t> last_reader(roles.size());
  for (size_t i = 0; i < sorted.size(); ++i) {
    for (const Variable v : sorted[i].support) last_reader[v] = i;
  }
  std::vector<std::vector<Variable>> quantified(sorted.size());
  for (Variable v = 0; v < roles.size(); ++v) {
    if (roles[v] != Role::kNext) quantified[last_reader[v]].push_back(v);
  }
  for (size_t i = 0; i < sorted.size(); ++i)
    clusters_.push_back({sorted[i].relation, manager.MakeSet(quantified[i])});
}

template <DiagramManager M>
typename M::Handle Transitions<M>::Image(Handle states) const {
  for (const Cluster& cluster : clusters_)
    states = states.RelationalProduct(cluster.relation, cluster.quantified);
  return states.Rename(to_present_);
}

template class Transitions<BddManager>;
template class Transitions<CflobddManager>;

}  // namespace cflobdd::internal::circuit
