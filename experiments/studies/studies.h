// The sweeps in this directory, built into `reproduce` so that it runs
// anywhere.

#ifndef CFLOBDD_EXPERIMENTS_STUDIES_STUDIES_H_
#define CFLOBDD_EXPERIMENTS_STUDIES_STUDIES_H_

#include <string>
#include <vector>

namespace cflobdd::internal {

struct ShippedSweep {
  // "quick" or "paper".
  std::string scale;
  std::string path;
  std::string text;
};

// In the order in which they run.
std::vector<ShippedSweep> ShippedSweeps();

}  // namespace cflobdd::internal

#endif  // CFLOBDD_EXPERIMENTS_STUDIES_STUDIES_H_
