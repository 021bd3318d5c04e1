#include "python/study/workers.h"

#include <poll.h>
#include <sched.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/time/clock.h"
#include "base/internal/causes.h"
#include "base/internal/files.h"
#include "base/internal/machine.h"
#include "base/internal/macros.h"
#include "base/internal/process_memory.h"
#include "base/internal/stop.h"

namespace cflobdd::python {
namespace {

using internal::ProcessLimit;

enum class Reply : int64_t { kDiagram, kError, kMemoryLimit, kTimeLimit };

constexpr int kMillisecondsBetweenLooks = 4;
constexpr absl::Duration kTimeToStayAwake = absl::Milliseconds(1);

std::string HowItEnded(int status) {
  if (status == -1) return "has ended";
  if (WIFEXITED(status))
    return absl::StrCat("exited with the status ", WEXITSTATUS(status));
  return absl::StrCat("died of the signal ", WTERMSIG(status), " (",
                      strsignal(WTERMSIG(status)), ")");
}

}  // namespace

class Workers::Worker {
 public:
  Worker(Workers& all, int process, int channel)
      : all_(all),
        process_(process),
        channel_(channel),
        bytes_at_start_(internal::PrivateBytesOf(process)) {}
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  ~Worker() {
    if (process_ != 0) all_.Ask(process_).IgnoreError();
    close(channel_);
  }

  // After an error it must not be used again.
  absl::StatusOr<std::pair<Reply, std::string>> Call(const std::string& line) {
    if (!internal::WriteAll(channel_, line)) return Died();
    if (all_.has_spare_cores_) WatchForReply();
    struct {
      Reply kind;
      int64_t bytes;
    } header;
    CFLOBDD_RETURN_IF_ERROR(Receive(&header, sizeof header));
    std::string content(header.bytes, '\0');
    CFLOBDD_RETURN_IF_ERROR(Receive(content.data(), content.size()));
    return std::pair(header.kind, std::move(content));
  }

  // What it keeps of one function must not count against the next.
  bool IsBloated() const {
    return growth_ > 0 && growth_ > ProcessLimit::Room() / 16;
  }

 private:
  void WatchForReply() const {
    const absl::Time end = absl::Now() + kTimeToStayAwake;
    pollfd wanted = {.fd = channel_, .events = POLLIN};
    while (poll(&wanted, 1, 0) == 0 && absl::Now() < end) sched_yield();
  }

  absl::Status Receive(void* place, size_t bytes) {
    for (char* next = static_cast<char*>(place); bytes > 0;) {
      pollfd wanted = {.fd = channel_, .events = POLLIN};
      const bool is_ready = poll(&wanted, 1, kMillisecondsBetweenLooks) > 0;
      CFLOBDD_RETURN_IF_ERROR(CheckLimits());
      if (!is_ready) continue;
      const ssize_t got = read(channel_, next, bytes);
      if (got <= 0) return Died();
      next += got;
      bytes -= got;
    }
    return absl::OkStatus();
  }

  absl::Status CheckLimits() {
    if (absl::Now() < next_look_) return absl::OkStatus();
    next_look_ = absl::Now() + absl::Milliseconds(kMillisecondsBetweenLooks);
    internal::CheckStopNow();
    growth_ = std::max(internal::PrivateBytesOf(process_), bytes_at_start_) -
              bytes_at_start_;
    return ProcessLimit::Admit(growth_);
  }

  absl::Status Died() {
    CFLOBDD_ASSIGN_OR_RETURN(const int64_t status,
                             all_.Ask(std::exchange(process_, 0)));
    return internal::Crash("the function's process " +
                           HowItEnded(static_cast<int>(status)));
  }

  Workers& all_;
  int process_;
  const int channel_;
  const size_t bytes_at_start_;
  size_t growth_ = 0;
  absl::Time next_look_;
};

Workers::Workers(int control, size_t jobs)
    : control_(control),
      has_spare_cores_(2 * jobs <= internal::AllowedCores()) {}

Workers::~Workers() = default;

absl::StatusOr<DiagramFile> Workers::Build(const std::string& line) {
  CFLOBDD_ASSIGN_OR_RETURN(std::unique_ptr<Worker> worker, Take());
  CFLOBDD_ASSIGN_OR_RETURN(const auto reply, worker->Call(line));
  if (!worker->IsBloated()) {
    const std::lock_guard lock(idle_mutex_);
    idle_.push_back(std::move(worker));
  }
  worker.reset();
  const auto& [kind, content] = reply;
  switch (kind) {
    case Reply::kDiagram:
      return Deserialize(content, "the function's diagram");
    case Reply::kMemoryLimit:
      return absl::ResourceExhaustedError(content);
    case Reply::kTimeLimit:
      return absl::DeadlineExceededError(content);
    default:
      return absl::AbortedError(content);
  }
}

absl::StatusOr<std::unique_ptr<Workers::Worker>> Workers::Take() {
  if (const std::lock_guard lock(idle_mutex_); !idle_.empty()) {
    std::unique_ptr<Worker> worker = std::move(idle_.back());
    idle_.pop_back();
    return worker;
  }
  int channel = -1;
  CFLOBDD_ASSIGN_OR_RETURN(const int64_t process,
                           Ask(has_spare_cores_ ? -1 : 0, &channel));
  if (process > 0 && channel >= 0)
    return std::make_unique<Worker>(*this, process, channel);
  close(channel);
  errno = process > 0 ? EMFILE : static_cast<int>(-process);
  return internal::FileError("a process for the function", "start");
}

absl::StatusOr<int64_t> Workers::Ask(int64_t question, int* channel) {
  const std::lock_guard lock(control_mutex_);
  int64_t answer = 0;
  iovec place = {&answer, sizeof answer};
  alignas(cmsghdr) char attached[CMSG_SPACE(sizeof(int))];
  msghdr message = {.msg_iov = &place,
                    .msg_iovlen = 1,
                    .msg_control = attached,
                    .msg_controllen = sizeof attached};
  if (write(control_, &question, sizeof question) != sizeof question ||
      recvmsg(control_, &message, MSG_WAITALL) != sizeof answer)
    return absl::CancelledError("Python has stopped the sweep");
  if (const cmsghdr* socket = CMSG_FIRSTHDR(&message); socket && channel)
    std::memcpy(channel, CMSG_DATA(socket), sizeof(int));
  return answer;
}

}  // namespace cflobdd::python
