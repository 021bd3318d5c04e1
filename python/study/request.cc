#include "python/study/request.h"

#include <unistd.h>

#include <cmath>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "base/internal/files.h"
#include "base/internal/text.h"

namespace cflobdd::python {

StudyRequest::StudyRequest(std::istream& input) {
  for (std::string field; std::getline(input, field, '\0');)
    fields_.push_back(SplitField(field));
}

std::vector<std::string> StudyRequest::All(absl::string_view key) const {
  std::vector<std::string> values;
  for (const Field& field : fields_) {
    if (field.first == key) values.push_back(field.second);
  }
  return values;
}

std::string StudyRequest::First(absl::string_view key) const {
  const std::vector<std::string> values = All(key);
  return values.empty() ? "" : values[0];
}

StudyRequest::Field SplitField(absl::string_view field) {
  return absl::StrSplit(field, absl::MaxSplits('=', 1));
}

std::string JsonText(absl::string_view text) {
  std::string quoted = "\"";
  for (const unsigned char byte : text) {
    if (byte < ' ' || byte == '"' || byte == '\\') {
      absl::StrAppend(&quoted, "\\u", absl::Hex(byte, absl::kZeroPad4));
    } else {
      quoted += static_cast<char>(byte);
    }
  }
  return quoted + '"';
}

std::string JsonNumber(double number) {
  return std::isfinite(number) ? internal::FormatExactly(number) : "null";
}

std::string JsonList(const std::vector<std::string>& items) {
  return absl::StrCat("[", absl::StrJoin(items, ","), "]");
}

bool SendEvent(absl::string_view kind, std::vector<std::string> details) {
  details.insert(details.begin(), JsonText(kind));
  return internal::WriteAll(STDOUT_FILENO, JsonList(details) + "\n");
}

}  // namespace cflobdd::python
