#include "formats/internal/encoding.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <cerrno>
#include <utility>

#include "absl/cleanup/cleanup.h"
#include "absl/functional/function_ref.h"
#include "absl/strings/str_cat.h"
#include "base/internal/causes.h"
#include "base/internal/files.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "base/internal/text.h"
#include "formats/internal/limits.h"

namespace cflobdd::internal::formats {
namespace {

constexpr size_t kPieceBytes = size_t{1} << 16;

bool IsSurrogate(char32_t code) { return code >= 0xd800 && code <= 0xdfff; }
bool IsCharacter(char32_t code) {
  return code <= 0x10ffff && !IsSurrogate(code);
}

void AppendUtf8(char32_t code, std::string& text) {
  constexpr unsigned char kLeadBits[] = {0x00, 0xc0, 0xe0, 0xf0};
  const int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  text += static_cast<char>(kLeadBits[more] | code >> 6 * more);
  for (int i = more - 1; i >= 0; --i) {
    text += static_cast<char>(0x80 | (code >> 6 * i & 0x3f));
  }
}

char32_t FromWindows1252(unsigned char byte) {
  constexpr char16_t kFrom0x80[] =
      u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
  static_assert(std::size(kFrom0x80) == 32 + 1);
  return byte >= 0x80 && byte < 0xa0 ? kFrom0x80[byte - 0x80] : byte;
}

struct WideEncoding {
  size_t width;
  bool big_endian;

  char32_t UnitAt(absl::string_view bytes, size_t offset) const {
    char32_t unit = 0;
    for (size_t i = 0; i < width; ++i) {
      const size_t index = offset + (big_endian ? i : width - 1 - i);
      unit = unit << 8 | static_cast<unsigned char>(bytes[index]);
    }
    return unit;
  }

  // Whether the bytes start with a byte-order mark or an ASCII character.
  bool Starts(absl::string_view bytes) const {
    if (bytes.size() < width) return false;
    const char32_t first = UnitAt(bytes, 0);
    return first == 0xfeff || (first > 0 && first < 0x80);
  }
};

absl::StatusOr<std::string> Transcode(absl::string_view bytes,
                                      WideEncoding encoding) {
  const auto error = [&](absl::string_view fault) {
    return absl::InvalidArgumentError(
        absl::StrCat("the UTF-", 8 * encoding.width, " text ", fault));
  };
  if (bytes.size() % encoding.width != 0)
    return error("ends inside a character");
  std::string text;
  text.reserve(bytes.size() / encoding.width);
  for (size_t at = 0; at < bytes.size(); at += encoding.width) {
    CheckStop();
    char32_t code = encoding.UnitAt(bytes, at);
    if (encoding.width == 2 && code >> 10 == 0xd800 >> 10 &&
        at + 2 < bytes.size() &&
        encoding.UnitAt(bytes, at + 2) >> 10 == 0xdc00 >> 10) {
      at += 2;
      code = 0x10000 +
             ((code & 0x3ff) << 10 | (encoding.UnitAt(bytes, at) & 0x3ff));
    }
    if (!IsCharacter(code))
      return error(absl::StrCat("is invalid at byte ", at));
    AppendUtf8(code, text);
  }
  return text;
}

}  // namespace

std::string DisplayName(const std::string& path) {
  return path == "-" ? "standard input" : path;
}

static absl::Status ReadInPieces(
    const std::string& path, absl::FunctionRef<void(size_t)> expect,
    absl::FunctionRef<void(absl::string_view)> take) {
  const std::string name = DisplayName(path);
  // Opening a named pipe would otherwise wait for a writer, past any deadline.
  const int descriptor =
      path == "-" ? dup(STDIN_FILENO)
                  : open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (descriptor < 0) {
    const bool missing = errno == ENOENT;
    const absl::Status error = FileError(name, "read");
    return missing ? WithErrno(absl::NotFoundError(error.message()), ENOENT)
                   : error;
  }
  const absl::Cleanup closer = [descriptor] { close(descriptor); };
  const auto too_large = [&] {
    return absl::InvalidArgumentError(absl::StrCat(
        name, ": the file is more than the limit of ", kFileLimit.text));
  };

  if (struct stat info;
      fstat(descriptor, &info) == 0 && S_ISREG(info.st_mode)) {
    if (std::cmp_greater(info.st_size, kFileLimit.most)) return too_large();
    expect(info.st_size);
  }
  std::string chunk(kPieceBytes, '\0');
  for (uint64_t total = 0;; CheckStopNow()) {
    constexpr int kMillisecondsBetweenTicks = 50;
    pollfd readable = {.fd = descriptor, .events = POLLIN};
    if (poll(&readable, 1, kMillisecondsBetweenTicks) <= 0) continue;
    const ssize_t count = read(descriptor, chunk.data(), chunk.size());
    if (count == 0) return absl::OkStatus();
    if (count < 0 && (errno == EINTR || errno == EAGAIN)) continue;
    if (count < 0) return FileError(name, "read");
    if ((total += count) > kFileLimit.most) return too_large();
    take({chunk.data(), static_cast<size_t>(count)});
  }
}

absl::StatusOr<std::string> ReadRawFile(const std::string& path) {
  std::string bytes;
  CFLOBDD_RETURN_IF_ERROR(ReadInPieces(
      path, [&](size_t size) { bytes.reserve(size); },
      [&](absl::string_view piece) {
        bytes.append(piece.data(), piece.size());
      }));
  return bytes;
}

absl::StatusOr<uint32_t> Crc32OfFile(const std::string& path) {
  uint32_t crc = 0;
  CFLOBDD_RETURN_IF_ERROR(ReadInPieces(
      path, [](size_t) {},
      [&](absl::string_view piece) { crc = Crc32(piece, crc); }));
  return crc;
}

uint32_t Crc32(absl::string_view bytes, uint32_t so_far) {
  for (size_t at = 0; at < bytes.size(); at += kPieceBytes) {
    const absl::string_view piece = bytes.substr(at, kPieceBytes);
    CheckStop(piece.size() / 64);
    so_far = crc32_z(so_far, reinterpret_cast<const Bytef*>(piece.data()),
                     piece.size());
  }
  return so_far;
}

absl::StatusOr<std::optional<std::string>> WideTextToUtf8(
    absl::string_view bytes) {
  constexpr WideEncoding kEncodings[] = {
      {4, false}, {4, true}, {2, false}, {2, true}};
  for (const WideEncoding encoding : kEncodings) {
    if (encoding.Starts(bytes)) return Transcode(bytes, encoding);
  }
  return std::nullopt;
}

std::string ToUtf8(absl::string_view bytes) {
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    CheckStop();
    const char* start = bytes.data();
    if (ConsumeCharacter(bytes)) {
      text.append(start, bytes.data() - start);
    } else {
      AppendUtf8(FromWindows1252(*start), text);
    }
  }
  return text;
}

absl::string_view Utf8Prefix(absl::string_view text, size_t most) {
  if (text.size() <= most) return text;
  while (most > 0 && !StartsCharacter(text[most])) --most;
  return text.substr(0, most);
}

}  // namespace cflobdd::internal::formats
