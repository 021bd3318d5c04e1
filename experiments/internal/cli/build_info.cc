#include "experiments/internal/cli/build_info.h"

#include <sys/utsname.h>

#include <fstream>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/strip.h"

namespace cflobdd::internal::experiments {

// Defined in a generated file, the only one that a new commit recompiles.
extern const char kStampedCommit[];
extern const bool kStampedDirty;
extern const char kStampedCompilationMode[];

namespace {

#ifdef __clang__
constexpr char kCompiler[] = "clang " __clang_version__;
#else
constexpr char kCompiler[] = "gcc " __VERSION__;
#endif

#ifdef __SANITIZE_ADDRESS__
constexpr char kSanitizers[] = "+sanitizers";
#else
constexpr char kSanitizers[] = "";
#endif

const char* study_commit = "";

std::string ProcessorName() {
  std::ifstream processors("/proc/cpuinfo");
  for (std::string line; std::getline(processors, line);) {
    if (absl::StartsWith(line, "model name")) {
      line.erase(0, line.find(':') + 1);
      absl::RemoveExtraAsciiWhitespace(&line);
      return line;
    }
  }
  utsname system;
  return uname(&system) == 0 ? system.machine : "";
}

}  // namespace

const BuildInfo& GetBuildInfo() {
  static const BuildInfo* const info = new BuildInfo{
      .version = CFLOBDD_VERSION,
      .commit = kStampedCommit,
      .dirty = kStampedDirty,
      .study_commit = std::string(absl::StripSuffix(study_commit, "-dirty")),
      .study_dirty = absl::EndsWith(study_commit, "-dirty"),
      .compiler = kCompiler,
      .build_mode = std::string(kStampedCompilationMode) + kSanitizers,
      .processor = ProcessorName(),
  };
  return *info;
}

bool SetStudyCommit(const char* commit) {
  study_commit = commit;
  return true;
}

}  // namespace cflobdd::internal::experiments
