#include "experiments/internal/run/console.h"

#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <iostream>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/time/clock.h"
#include "base/internal/macros.h"
#include "experiments/internal/cli/command_line.h"
#include "experiments/internal/cli/terminal.h"
#include "experiments/internal/measure/activity.h"
#include "experiments/internal/records/record_file.h"
#include "experiments/internal/run/remarks.h"

namespace cflobdd::internal::experiments {

std::string ProgressBar(double done, size_t resumed, size_t total,
                        absl::Duration elapsed) {
  constexpr size_t kWidth = 24;
  const auto filled =
      static_cast<size_t>(kWidth * done / static_cast<double>(total));
  std::string bar = absl::StrCat("[", std::string(filled, '#'),
                                 std::string(kWidth - filled, '.'), "]  ",
                                 static_cast<size_t>(done), "/", total);
  if (const double measured = done - static_cast<double>(resumed);
      measured > 0) {
    const absl::Duration left =
        elapsed * ((static_cast<double>(total) - done) / measured);
    absl::StrAppend(&bar, "  about ",
                    absl::FormatDuration(absl::Ceil(left, absl::Seconds(1))),
                    " left");
  }
  return bar;
}

Console::Console(std::string program, Format format, size_t turns,
                 size_t max_memory)
    : program_(std::move(program)),
      format_(format),
      turns_(turns),
      most_waiting_bytes_((size_t{4} << 20) + max_memory / 64),
      start_(absl::Now()) {}

Console::~Console() { EraseProgress(); }

absl::Status Console::Show(size_t turn, Record record) {
  // Encoding is the slow part, so it comes before the lock.
  const double share = (record.place().part() + 1.0) / record.place().parts();
  Item item;
  size_t bytes = sizeof(Waiting);
  if (format_ == Format::kJsonLines) {
    item = JsonLine{EncodeRepaired(record, Encoding::kJsonLines)};
    bytes += sizeof(Item) + std::get<JsonLine>(item).text.capacity();
  } else if (format_ == Format::kTable) {
    item = Table::Excerpt(std::move(record));
    // An estimate, since asking protobuf takes as long as a small function.
    bytes += 2 * sizeof(Item) + 12 * std::get<Record>(item).ByteSizeLong();
  }
  const std::lock_guard lock(mutex_);
  Waiting& waiting = waiting_[turn];
  if (format_ != Format::kNone) waiting.items.push_back(std::move(item));
  waiting.bytes += bytes;
  waiting_bytes_ += bytes;
  waiting.share = share;
  return Flush();
}

absl::Status Console::Say(size_t turn, const std::string& message) {
  const std::lock_guard lock(mutex_);
  waiting_[turn].items.emplace_back(message);
  return Flush();
}

absl::Status Console::EndTurn(size_t turn, bool was_resumed) {
  const std::lock_guard lock(mutex_);
  waiting_[turn].ended = true;
  resumed_ += was_resumed;
  return Flush();
}

absl::Status Console::Flush() {
  for (auto first = waiting_.begin();
       first != waiting_.end() && first->first == turn_; ++turn_) {
    for (const Item& item : std::exchange(first->second.items, {})) {
      EraseProgress();
      if (const auto* message = std::get_if<std::string>(&item)) {
        PrintMessage(program_, *message);
      } else {
        const auto* line = std::get_if<JsonLine>(&item);
        CFLOBDD_RETURN_IF_ERROR(WriteStandardOutput(
            line ? line->text : table_.Add(std::get<Record>(item))));
      }
    }
    waiting_bytes_ -= std::exchange(first->second.bytes, 0);
    flushed_.notify_all();
    if (!first->second.ended) break;
    first = waiting_.erase(first);
  }
  return absl::OkStatus();
}

bool Console::AwaitRoom(size_t turn) {
  std::unique_lock lock(mutex_);
  return flushed_.wait_for(lock, std::chrono::milliseconds(100), [&] {
    return turn == turn_ || waiting_bytes_ <= most_waiting_bytes_;
  });
}

void Console::DrawProgress() {
  const std::string activity = Plain(Activity::OfAll());
  const std::lock_guard lock(mutex_);
  const absl::Duration elapsed = absl::Now() - start_;
  if (isatty(STDERR_FILENO) == 0) {
    if (activity.empty() || elapsed < next_line_) return;
    PrintMessage(program_, activity);
    next_line_ = elapsed + std::min(elapsed, absl::Minutes(5));
    return;
  }
  // A line that wraps could not be erased, so the terminal is told to cut it.
  const std::string line = ProgressLine(activity);
  std::cerr << absl::StrCat(
      "\r", activity.empty() ? line : "\x1b[?7l" + line + "\x1b[?7h", "\x1b[K");
  progress_shown_ = true;
}

std::string Console::Progress() {
  const std::string activity = Plain(Activity::OfAll());
  const std::lock_guard lock(mutex_);
  return ProgressLine(activity);
}

std::string Console::ProgressLine(const std::string& activity) const {
  if (!activity.empty())
    return absl::StrCat(turn_, "/", turns_, "  ", activity);
  auto done = static_cast<double>(turn_);
  for (const auto& [turn, waiting] : waiting_)
    done += waiting.ended ? 1 : waiting.share;
  return ProgressBar(done, resumed_, turns_, absl::Now() - start_);
}

void Console::EraseProgress() {
  if (std::exchange(progress_shown_, false)) std::cerr << "\r\x1b[K";
}

}  // namespace cflobdd::internal::experiments
