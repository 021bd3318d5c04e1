// Parses and writes protobuf messages so that the thread's limits can stop the
// work in the middle of a large one. The errors are those limits.

#ifndef CFLOBDD_FORMATS_INTERNAL_MESSAGES_H_
#define CFLOBDD_FORMATS_INTERNAL_MESSAGES_H_

#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "google/protobuf/message_lite.h"

namespace cflobdd::internal::formats {

// Says whether the bytes are such a message.
absl::StatusOr<bool> ParseMessage(absl::string_view bytes,
                                  google::protobuf::MessageLite& message);

absl::Status AppendMessage(const google::protobuf::MessageLite& message,
                           std::string& bytes);

}  // namespace cflobdd::internal::formats

#endif  // CFLOBDD_FORMATS_INTERNAL_MESSAGES_H_
