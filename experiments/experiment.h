// A program of your own, with your topic beside ours:
//
//   int main(int argc, char** argv) {
//     return cflobdd::ExperimentMain({.families = {MyFamily()}}, argc, argv);
//   }
//
// examples/programs/my_study.cc is a whole one, and docs/extending.md builds
// it.

#ifndef CFLOBDD_EXPERIMENTS_EXPERIMENT_H_
#define CFLOBDD_EXPERIMENTS_EXPERIMENT_H_

#include "experiments/topic.h"
#include "families/define.h"

namespace cflobdd {

// Does all that `measure` does, and with --report all that `aggregate` does.
// Returns the exit status. Call it only once.
int ExperimentMain(Topic topic, int argc, char** argv);

namespace internal::experiments {
bool SetStudyCommit(const char* commit);

// What `git describe --always --abbrev=40 --dirty --exclude='*'` prints.
#ifdef CFLOBDD_STUDY_COMMIT
static const bool kHasStudyCommit = SetStudyCommit(CFLOBDD_STUDY_COMMIT);
#endif
}  // namespace internal::experiments

}  // namespace cflobdd

#endif  // CFLOBDD_EXPERIMENTS_EXPERIMENT_H_
