// Remembers which instances were being measured when a run died, so that
// --resume does not die at the same one for ever.
//
// Each job marks its instance in a hidden file beside the records, and clears
// the mark afterwards. A mark that the next run finds counts as a death. With
// several jobs that blames bystanders too, so the runner measures a marked
// instance alone, and only a second death is its own for sure.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_RUN_CRASH_MARKS_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_RUN_CRASH_MARKS_H_

#include <cstddef>
#include <cstdint>
#include <map>
#include <mutex>
#include <string>
#include <vector>

namespace cflobdd::internal::experiments {

// Threads may share one. If its file cannot be written, it remembers nothing.
class CrashMarks {
 public:
  // `run` tells this sweep and shard from others. Unless it `resumes`, earlier
  // deaths are forgotten.
  CrashMarks(const std::string& record_path, const std::string& run,
             bool resumes);
  CrashMarks(const CrashMarks&) = delete;
  CrashMarks& operator=(const CrashMarks&) = delete;
  // Removes the file, unless an instance with a death still lacks its records.
  ~CrashMarks();

  uint32_t DeathsAt(uint64_t instance);

  void Mark(uint64_t instance);
  // Once an instance `is_recorded`, its deaths are forgotten too.
  void Clear(uint64_t instance, bool is_recorded);

 private:
  // The file is the run's name and then these. A free one is all 0.
  struct Slot {
    uint64_t instance;
    uint32_t deaths;
    uint32_t is_marked;
  };

  void ReadDeaths(const std::string& run);
  void Write(size_t slot);

  const std::string path_;
  const size_t header_bytes_;
  int descriptor_ = -1;
  std::mutex mutex_;
  std::vector<Slot> slots_;
  std::vector<size_t> free_slots_;
  std::map<uint64_t, size_t> slot_of_;
};

// While one lives, a crash of its thread is reported with this name.
class CrashNotice {
 public:
  explicit CrashNotice(const std::string& name);
  ~CrashNotice();

  // Without this, a crash prints nothing. It is for programs with a user's
  // code.
  static void Install();
};

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_RUN_CRASH_MARKS_H_
