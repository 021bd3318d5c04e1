#include "experiments/internal/records/record_file.h"

#include <algorithm>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/strip.h"
#include "base/internal/files.h"
#include "base/internal/macros.h"
#include "base/internal/process_memory.h"
#include "base/internal/text.h"
#include "formats/internal/messages.h"
#include "google/protobuf/io/coded_stream.h"
#include "google/protobuf/stubs/common.h"
#include "google/protobuf/util/json_util.h"

#if GOOGLE_PROTOBUF_VERSION >= 4022000
#include "absl/log/globals.h"
#endif

namespace cflobdd::internal::experiments {
namespace {

namespace protobuf = ::google::protobuf;
using ::google::protobuf::FieldDescriptor;
using ::google::protobuf::io::CodedInputStream;
using ::google::protobuf::io::CodedOutputStream;

#if GOOGLE_PROTOBUF_VERSION >= 4022000
// Since version 22 protobuf logs through Abseil, which the programs never do.
struct LogSilencer {
  LogSilencer() { absl::SetMinLogLevel(absl::LogSeverityAtLeast::kFatal); }
};
#else
using protobuf::LogSilencer;
#endif

// The longest varint of a message's length.
constexpr int kMostLengthBytes = 5;

// The reader gives back a larger buffer after each record.
constexpr size_t kMostBytesKept = size_t{1} << 20;

void RepairText(protobuf::Message& message) {
  const protobuf::Reflection& access = *message.GetReflection();
  std::vector<const FieldDescriptor*> fields;
  access.ListFields(message, &fields);
  for (const FieldDescriptor* field : fields) {
    const bool is_text = field->type() == FieldDescriptor::TYPE_STRING;
    if (!is_text && field->type() != FieldDescriptor::TYPE_MESSAGE) continue;
    if (field->is_repeated()) {
      for (int i = 0; i < access.FieldSize(message, field); ++i) {
        if (!is_text) {
          RepairText(*access.MutableRepeatedMessage(&message, field, i));
        } else if (const std::string text =
                       access.GetRepeatedString(message, field, i);
                   !IsUtf8(text)) {
          access.SetRepeatedString(&message, field, i, RepairUtf8(text));
        }
      }
    } else if (is_text) {
      std::string scratch;
      const std::string& text =
          access.GetStringReference(message, field, &scratch);
      if (!IsUtf8(text)) access.SetString(&message, field, RepairUtf8(text));
    } else {
      RepairText(*access.MutableMessage(&message, field));
    }
  }
}

// Removes the zeros that a file system can leave after a power cut.
absl::string_view WithoutTrailingZeros(absl::string_view bytes) {
  return bytes.substr(0, bytes.find_last_not_of('\0') + 1);
}

// Whether `bytes` can be the start of one record, which has its version first
// and its fields in the order of their numbers. A damaged length also points
// past the end of the file, but then `bytes` holds the records after it too.
bool StartsOneMessage(absl::string_view bytes) {
  constexpr int kVarint = 0, kFixed64 = 1, kDelimited = 2;
  constexpr int kMostFields = 64;  // Of this release and later ones.
  CodedInputStream input(reinterpret_cast<const uint8_t*>(bytes.data()),
                         static_cast<int>(bytes.size()));
  uint32_t previous = 0;
  for (uint32_t tag; input.ReadVarint32(&tag); previous = tag) {
    const int field = static_cast<int>(tag >> 3), type = tag & 7;
    if (previous == 0 ? tag != (Record::kSchemaVersionFieldNumber << 3)
                      : tag < previous) {
      return false;
    }
    if (field > kMostFields || type > kDelimited) return false;
    uint32_t length = 8;
    if (type != kFixed64 && !input.ReadVarint32(&length)) break;
    if (type != kVarint && !input.Skip(static_cast<int>(length))) break;
  }
  return true;
}

}  // namespace

using formats::ParseMessage;

absl::StatusOr<Encoding> EncodingOfPath(absl::string_view path) {
  if (absl::EndsWith(path, ".binpb")) return Encoding::kBinary;
  if (absl::EndsWith(path, ".jsonl")) return Encoding::kJsonLines;
  return absl::InvalidArgumentError(absl::StrCat(
      path, ": the name of a file of records must end in .binpb or .jsonl"));
}

void RepairNames(Record& record) { RepairText(record); }

std::string Encode(Record record, Encoding encoding) {
  RepairNames(record);
  return EncodeRepaired(record, encoding);
}

std::string EncodeRepaired(const Record& repaired, Encoding encoding) {
  std::string bytes;
  if (encoding == Encoding::kJsonLines) {
    protobuf::util::JsonPrintOptions options;
    options.preserve_proto_field_names = true;
    CFLOBDD_CHECK(
        protobuf::util::MessageToJsonString(repaired, &bytes, options).ok());
    bytes += '\n';
    return bytes;
  }
  uint8_t length[kMostLengthBytes];
  bytes.assign(length,
               CodedOutputStream::WriteVarint32ToArray(
                   static_cast<uint32_t>(repaired.ByteSizeLong()), length));
  CFLOBDD_CHECK(repaired.AppendToString(&bytes));
  return bytes;
}

RecordReader::RecordReader(const std::string& path, Encoding encoding,
                           UnendedLine unended_line)
    : path_(path),
      encoding_(encoding),
      unended_line_(unended_line),
      file_(path, std::ios::binary) {}

absl::StatusOr<RecordReader> RecordReader::Open(const std::string& path,
                                                UnendedLine unended_line) {
  CFLOBDD_ASSIGN_OR_RETURN(const Encoding encoding, EncodingOfPath(path));
  RecordReader reader(path, encoding, unended_line);
  if (!reader.file_.is_open()) return FileError(path, "read");
  return reader;
}

absl::StatusOr<bool> RecordReader::Next(Record& record) {
  const absl::StatusOr<bool> found =
      encoding_ == Encoding::kBinary ? NextMessage(record) : NextLine(record);
  if (file_.bad()) return FileError(path_, "read");
  if (!found.ok() || !*found) return found;
  if (record.schema_version() == 0) {
    return Error("not a record, since it has no schema_version");
  }
  if (record.schema_version() > kSchemaVersion) {
    return Error(absl::StrCat("schema_version ", record.schema_version(),
                              " is newer than this release, which reads ",
                              kSchemaVersion));
  }
  offset_ = position_;
  if (buffer_.capacity() > kMostBytesKept) std::string().swap(buffer_);
  return true;
}

void RecordReader::Seek(uint64_t offset) {
  if (file_.good() && offset == position_) return;
  file_.clear();
  file_.seekg(static_cast<std::streamoff>(offset));
  position_ = offset_ = offset;
  if (offset == 0) line_ = 0;
}

absl::StatusOr<bool> RecordReader::NextMessage(Record& record) {
  buffer_.clear();
  uint64_t length = 0;
  for (int i = 0; i == 0 || (buffer_.back() & 0x80) != 0; ++i) {
    if (i == kMostLengthBytes) return Error("damaged length of a record");
    if (!Read(1)) {
      torn_ |= i > 0;
      return false;
    }
    length |= static_cast<uint64_t>(buffer_.back() & 0x7f) << (7 * i);
  }
  if (length >> 31 != 0) return Error("damaged length of a record");
  buffer_.clear();
  const bool whole = Read(length);
  // Protobuf would print its own complaint about text that is not UTF-8.
  const LogSilencer silence;
  if (whole && length > 0) {
    CFLOBDD_ASSIGN_OR_RETURN(const bool parsed, ParseMessage(buffer_, record));
    if (parsed) return true;
  }
  const absl::string_view written = WithoutTrailingZeros(buffer_);
  const bool cut_short = written.size() < length || length == 0;
  torn_ = cut_short && OnlyZerosRemain() && StartsOneMessage(written);
  if (torn_) return false;
  return Error("damaged record");
}

absl::StatusOr<bool> RecordReader::NextLine(Record& record) {
  absl::string_view text;
  while (text.empty()) {
    if (!ReadLine()) return false;
    ++line_;
    position_ += buffer_.size() + (file_.eof() ? 0 : 1);
    text = buffer_;
    if (line_ == 1) absl::ConsumePrefix(&text, "\xef\xbb\xbf");
    text = absl::StripAsciiWhitespace(text);
  }
  // This parser cannot be stopped, so its memory is foreseen. An element of a
  // list, or a field, takes up to so many bytes beside its text.
  constexpr size_t kBytesPerItem = 56;
  CFLOBDD_RETURN_IF_ERROR(ProcessLimit::Admit(
      2 * text.size() + kBytesPerItem * std::ranges::count(text, ',')));
  const ProcessLimit lifted;
  record.Clear();
  protobuf::util::JsonParseOptions options;
  options.ignore_unknown_fields = true;  // A later release may add some.
  const LogSilencer silence;
  const bool parsed = protobuf::util::JsonStringToMessage(
                          {text.data(), text.size()}, &record, options)
                          .ok();
  // The parser drops the name of an outcome that a later release has added.
  if (record.outcome() == Record::OUTCOME_UNSPECIFIED &&
      absl::StrContains(text, "\"outcome\"") &&
      !absl::StrContains(text, "OUTCOME_UNSPECIFIED"))
    record.set_outcome(static_cast<Record::Outcome>(Record::Outcome_MAX + 1));
  if (parsed && (!file_.eof() || unended_line_ == UnendedLine::kWhole ||
                 record.schema_version() != kSchemaVersion)) {
    return true;
  }
  text = WithoutTrailingZeros(text);
  torn_ = file_.eof() && (text.empty() || text.front() == '{');
  if (torn_) return false;
  return Error("not a record in JSON");
}

bool RecordReader::Read(uint64_t bytes) {
  // In pieces, so that a damaged length cannot ask for gigabytes.
  constexpr uint64_t kPiece = 1 << 16;
  while (bytes > 0 && file_) {
    const size_t start = buffer_.size(), piece = std::min(bytes, kPiece);
    buffer_.resize(start + piece);
    file_.read(&buffer_[start], static_cast<std::streamsize>(piece));
    const size_t got = file_.gcount();
    buffer_.resize(start + got);
    position_ += got;
    bytes -= got;
  }
  return bytes == 0;
}

// As std::getline, which would take a refused allocation for a failed read.
bool RecordReader::ReadLine() {
  buffer_.clear();
  for (char piece[4096];; file_.clear()) {
    file_.getline(piece, sizeof piece);
    const bool found_newline = file_.good();
    buffer_.append(piece, file_.gcount() - (found_newline ? 1 : 0));
    if (found_newline || file_.bad()) return found_newline;
    if (file_.eof()) return !buffer_.empty();
  }
}

bool RecordReader::OnlyZerosRemain() {
  for (char byte; file_.get(byte);) {
    if (byte != '\0') return false;
  }
  return true;
}

absl::Status RecordReader::Error(absl::string_view problem) const {
  return absl::InvalidArgumentError(
      encoding_ == Encoding::kBinary
          ? absl::StrCat(path_, ": byte ", offset_, ": ", problem)
          : absl::StrCat(path_, ":", line_, ": ", problem));
}

}  // namespace cflobdd::internal::experiments
