#include "formats/internal/messages.h"

#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "google/protobuf/io/zero_copy_stream_impl_lite.h"

namespace cflobdd::internal::formats {
namespace {

// These two fail at a limit, and keep the reason.
class TickingInput : public google::protobuf::io::CopyingInputStream {
 public:
  TickingInput(absl::string_view bytes, absl::Status& stopped)
      : rest_(bytes), stopped_(stopped) {}

  int Read(void* buffer, int size) override {
    const size_t count = rest_.copy(static_cast<char*>(buffer), size);
    rest_.remove_prefix(count);
    stopped_.Update(CatchStop(CheckStopNow));
    return stopped_.ok() ? static_cast<int>(count) : -1;
  }

 private:
  absl::string_view rest_;
  absl::Status& stopped_;
};

class TickingOutput : public google::protobuf::io::CopyingOutputStream {
 public:
  TickingOutput(std::string& bytes, absl::Status& stopped)
      : bytes_(bytes), stopped_(stopped) {}

  bool Write(const void* buffer, int size) override {
    stopped_.Update(CatchStop([&] {
      bytes_.append(static_cast<const char*>(buffer), size);
      CheckStopNow();
    }));
    return stopped_.ok();
  }

 private:
  std::string& bytes_;
  absl::Status& stopped_;
};

}  // namespace

absl::StatusOr<bool> ParseMessage(absl::string_view bytes,
                                  google::protobuf::MessageLite& message) {
  constexpr size_t kShort = 4096;
  if (bytes.size() <= kShort)
    return message.ParseFromArray(bytes.data(), static_cast<int>(bytes.size()));
  absl::Status stopped;
  TickingInput input(bytes, stopped);
  google::protobuf::io::CopyingInputStreamAdaptor stream(&input);
  const bool parsed = message.ParseFromZeroCopyStream(&stream);
  CFLOBDD_RETURN_IF_ERROR(stopped);
  return parsed;
}

absl::Status AppendMessage(const google::protobuf::MessageLite& message,
                           std::string& bytes) {
  absl::Status stopped;
  TickingOutput output(bytes, stopped);
  google::protobuf::io::CopyingOutputStreamAdaptor stream(&output);
  const bool written =
      message.SerializeToZeroCopyStream(&stream) && stream.Flush();
  CFLOBDD_CHECK(written || !stopped.ok());
  return stopped;
}

}  // namespace cflobdd::internal::formats
