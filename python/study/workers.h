// The Python processes that build a user's functions, one for each job.
// python/cflobdd/_workers.py is the other side.
//
// Only the user's process can fork itself, so it is asked over a control
// socket. Each question and each answer is a number of 64 bits:
//
//   0    starts a worker, and gives its id with a socket to it, or -errno
//   -1   does the same for a worker that stays awake, as below
//   ID   kills that worker, and gives its status as waitpid does, or -1
//
// A worker is sent a line that names a function. It replies with two numbers,
// the kind of reply and a length, and then with a .dd file or a message.
//
// Waking a process can take longer than a small function does. So if each side
// has a core to itself, it stays awake for the first millisecond of a wait.

#ifndef CFLOBDD_PYTHON_STUDY_WORKERS_H_
#define CFLOBDD_PYTHON_STUDY_WORKERS_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "formats/saved.h"

namespace cflobdd::python {

// Threads may share one.
class Workers {
 public:
  Workers(int control, size_t jobs);
  ~Workers();

  // It keeps to the thread's limits, with what the worker has grown by counted
  // as the thread's memory. An exception is an Aborted error, and a death a
  // Crash.
  absl::StatusOr<DiagramFile> Build(const std::string& line);

 private:
  class Worker;

  absl::StatusOr<std::unique_ptr<Worker>> Take();
  // `channel` gets the socket that comes with the answer.
  absl::StatusOr<int64_t> Ask(int64_t question, int* channel = nullptr);

  const int control_;
  const bool has_spare_cores_;  // One for each job, and one for its worker.
  std::mutex control_mutex_;
  std::mutex idle_mutex_;
  std::vector<std::unique_ptr<Worker>> idle_;
};

}  // namespace cflobdd::python

#endif  // CFLOBDD_PYTHON_STUDY_WORKERS_H_
