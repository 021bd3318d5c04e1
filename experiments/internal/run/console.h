// What a run shows: records on standard output and messages on standard error,
// both in input order, and on a terminal a progress bar below them.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_RUN_CONSOLE_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_RUN_CONSOLE_H_

#include <condition_variable>
#include <cstddef>
#include <map>
#include <mutex>
#include <string>
#include <variant>
#include <vector>

#include "absl/status/status.h"
#include "absl/time/time.h"
#include "experiments/internal/run/table.h"
#include "experiments/record.pb.h"

namespace cflobdd::internal::experiments {

enum class Format { kTable, kJsonLines, kNone };

// "[######........]  12/40  about 1m5s left". `done` counts instances, and
// `resumed` those among them that took no time.
std::string ProgressBar(double done, size_t resumed, size_t total,
                        absl::Duration elapsed);

// Threads may share one. The instances of a run have the turns 0, 1, ..., and
// what comes before its turn waits here.
class Console {
 public:
  Console(std::string program, Format format, size_t turns, size_t max_memory);
  ~Console();

  // The record's names must have been repaired.
  absl::Status Show(size_t turn, Record record);
  absl::Status Say(size_t turn, const std::string& message);
  absl::Status EndTurn(size_t turn, bool was_resumed);

  // Holds back a job that has run far ahead, so that what waits here stays
  // small. It gives up after a moment, and says whether the job may go on.
  bool AwaitRoom(size_t turn);

  // Without a terminal, only an Activity is shown, and less and less often.
  void DrawProgress();
  // What a terminal would be shown.
  std::string Progress();

 private:
  struct JsonLine {
    std::string text;
  };
  // A message, or a record in either format.
  using Item = std::variant<std::string, JsonLine, Record>;
  struct Waiting {
    std::vector<Item> items;
    // The part of the instance that is done.
    double share = 0;
    bool ended = false;
    size_t bytes = 0;  // About what the items take.
  };

  absl::Status Flush();
  std::string ProgressLine(const std::string& activity) const;
  void EraseProgress();

  const std::string program_;
  const Format format_;
  const size_t turns_;
  const size_t most_waiting_bytes_;
  const absl::Time start_;
  std::mutex mutex_;
  Table table_;
  std::map<size_t, Waiting> waiting_;
  size_t waiting_bytes_ = 0;
  std::condition_variable flushed_;
  size_t turn_ = 0;
  size_t resumed_ = 0;
  bool progress_shown_ = false;
  absl::Duration next_line_ = absl::Seconds(2);
};

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_RUN_CONSOLE_H_
