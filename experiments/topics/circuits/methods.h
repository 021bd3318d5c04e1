// Sorts the rows of files by circuit and by method.

#ifndef CFLOBDD_EXPERIMENTS_TOPICS_CIRCUITS_METHODS_H_
#define CFLOBDD_EXPERIMENTS_TOPICS_CIRCUITS_METHODS_H_

#include <map>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "experiments/section.h"

namespace cflobdd::report::internal {

// Each circuit may have a file of its own for its order or its grammar. They
// still count as one method.
struct NamedMethod {
  std::string name;
  // As the flags say it: "order=dynamic".
  std::string flags;
  // The outputs of each file.
  std::map<std::string, Rows> rows;
};

// Every method, named by what tells it from the others.
std::vector<NamedMethod> AllMethods(const Rows& rows);

// Reads "NAME: WORD WORD; NAME: WORD". Of the methods that have all the words,
// each name takes the one that has the fewest others. `paths` are the files of
// records, for the word from=FILE.
absl::StatusOr<std::vector<NamedMethod>> ChosenMethods(
    const Rows& rows, const std::string& choice,
    const std::vector<std::string>& paths);

}  // namespace cflobdd::report::internal

#endif  // CFLOBDD_EXPERIMENTS_TOPICS_CIRCUITS_METHODS_H_
