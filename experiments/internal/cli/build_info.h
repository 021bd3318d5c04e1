#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_CLI_BUILD_INFO_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_CLI_BUILD_INFO_H_

#include <string>

namespace cflobdd::internal::experiments {

// Where this binary comes from, and what it runs on.
struct BuildInfo {
  std::string version;
  // Empty when the build was not made from a git checkout.
  std::string commit;
  bool dirty = false;
  // The same for the code of a user's own program.
  std::string study_commit;
  bool study_dirty = false;
  // "gcc 12.2.0".
  std::string compiler;
  // Bazel's compilation mode, with "+sanitizers" if they are on.
  std::string build_mode;
  // The model name, or else the architecture.
  std::string processor;
};

const BuildInfo& GetBuildInfo();

// Call this before main, with a commit and perhaps "-dirty" after it.
bool SetStudyCommit(const char* commit);

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_CLI_BUILD_INFO_H_
