// Lists the paths to a function's models, 0-branches first, for either engine.
//
// Finding the place where the last cube ended takes a walk from the root. So
// cubes are found in batches, and within a batch each shares its start with the
// one before it.

#ifndef CFLOBDD_BASE_INTERNAL_CUBES_H_
#define CFLOBDD_BASE_INTERNAL_CUBES_H_

#include <cstddef>
#include <cstdint>

#include "base/diagram.h"
#include "base/internal/buffer.h"
#include "base/internal/engine.h"

namespace cflobdd::internal {

// A place on a path where a variable is read.
struct Fork {
  bool HasModels(bool branch) const { return (branches >> branch & 1) != 0; }

  Variable variable = kNone;  // kNone at the end of the path.
  // Bit i says that branch i has models, and at least one has. Two bools would
  // be written one by one and read as a word, which stalls the processor.
  uint32_t branches = 0;
};

// `paths` has a type Place, derived from Fork, and the members Start() and
// Follow(place, bit). Once a place is followed, those that were reached after
// it are not used again.
template <typename Paths>
CubeBatch ListCubes(EngineBase& engine, Paths paths, const Cube& start,
                    size_t most_cubes) {
  constexpr size_t kMostLiterals = 1 << 15;
  struct Choice {
    typename Paths::Place place;
    uint32_t depth;
  };
  Buffer<Choice> untried(engine.budget());  // Forks whose 1-branch is to come.
  Buffer<Literal> path(engine.budget());
  CubeBatch batch;
  typename Paths::Place place = paths.Start();
  for (uint32_t kept = 0;;) {
    while (place.variable != kNone) {
      engine.CheckStop();
      const bool bit = batch.cubes.empty() && path.size() < start.size()
                           ? start[path.size()].value
                           : !place.HasModels(false);
      if (!bit && place.HasModels(true))
        untried.push_back({place, static_cast<uint32_t>(path.size())});
      path.push_back({place.variable, bit});
      place = paths.Follow(place, bit);
    }
    batch.literals.insert(batch.literals.end(), path.begin() + kept,
                          path.end());
    batch.cubes.push_back({kept, static_cast<uint32_t>(path.size()) - kept});
    if (untried.empty()) return batch;

    const Choice choice = untried.back();
    untried.pop_back();
    kept = choice.depth;
    path.resize(kept);
    path.push_back({choice.place.variable, true});
    if (batch.cubes.size() >= most_cubes ||
        batch.literals.size() >= kMostLiterals) {
      batch.next_start.emplace(path.begin(), path.end());
      return batch;
    }
    place = paths.Follow(choice.place, true);
  }
}

}  // namespace cflobdd::internal

#endif  // CFLOBDD_BASE_INTERNAL_CUBES_H_
