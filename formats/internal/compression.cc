#include "formats/internal/compression.h"

#define ZLIB_CONST
#include <zlib.h>

#ifdef CFLOBDD_HAS_BZIP2
#include <bzlib.h>
#endif
#ifdef CFLOBDD_HAS_LZMA
#include <lzma.h>
#endif

#include <algorithm>
#include <memory>
#include <new>

#include "absl/functional/function_ref.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/types/span.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "formats/internal/limits.h"

namespace cflobdd::internal::formats {
namespace {

constexpr size_t kChunkBytes = size_t{1} << 16;

// Unpacks one stream. A file may hold several, end to end.
class Decoder {
 public:
  virtual ~Decoder() = default;

  // Takes bytes from the start of `in`, and fills `out` from its start, which
  // it also moves. Returns whether the stream has ended.
  virtual absl::StatusOr<bool> Step(absl::string_view& in,
                                    absl::Span<char>& out) = 0;

 protected:
  // The three libraries describe their buffers by the same four names.
  template <typename Stream, typename Run>
  static auto Feed(Stream& stream, absl::string_view& in, absl::Span<char>& out,
                   Run run) {
    stream.next_in = reinterpret_cast<decltype(stream.next_in)>(
        const_cast<char*>(in.data()));
    stream.avail_in = in.size();
    stream.next_out = reinterpret_cast<decltype(stream.next_out)>(out.data());
    stream.avail_out = out.size();
    const auto result = run();
    in.remove_prefix(in.size() - stream.avail_in);
    out.remove_prefix(out.size() - stream.avail_out);
    return result;
  }

  static absl::Status Damaged(absl::string_view how = "") {
    return absl::InvalidArgumentError(
        absl::StrCat("is damaged", how.empty() ? "" : ": ", how));
  }
};

class GzipDecoder : public Decoder {
 public:
  GzipDecoder() {
    constexpr int kGzipOnly = 16;
    if (inflateInit2(&stream_, kGzipOnly + MAX_WBITS) != Z_OK)
      throw std::bad_alloc();
  }
  ~GzipDecoder() override { inflateEnd(&stream_); }

  absl::StatusOr<bool> Step(absl::string_view& in,
                            absl::Span<char>& out) override {
    const int result =
        Feed(stream_, in, out, [&] { return inflate(&stream_, Z_NO_FLUSH); });
    if (result == Z_STREAM_END) return true;
    if (result == Z_OK || result == Z_BUF_ERROR) return false;
    return Damaged(stream_.msg != nullptr ? stream_.msg : zError(result));
  }

 private:
  z_stream stream_ = {};
};

#ifdef CFLOBDD_HAS_LZMA
class XzDecoder : public Decoder {
 public:
  XzDecoder() {
    if (lzma_stream_decoder(&stream_, kFileLimit.most, 0) != LZMA_OK)
      throw std::bad_alloc();
  }
  ~XzDecoder() override { lzma_end(&stream_); }

  absl::StatusOr<bool> Step(absl::string_view& in,
                            absl::Span<char>& out) override {
    const lzma_ret result =
        Feed(stream_, in, out, [&] { return lzma_code(&stream_, LZMA_RUN); });
    if (result == LZMA_MEMLIMIT_ERROR) {
      return absl::InvalidArgumentError(absl::StrCat(
          "needs a dictionary of more than the limit of ", kFileLimit.text));
    }
    if (result == LZMA_MEM_ERROR) throw std::bad_alloc();
    if (result == LZMA_STREAM_END) return true;
    if (result == LZMA_OK || result == LZMA_BUF_ERROR) return false;
    return Damaged();
  }

 private:
  lzma_stream stream_ = LZMA_STREAM_INIT;
};
#endif

#ifdef CFLOBDD_HAS_BZIP2
class Bzip2Decoder : public Decoder {
 public:
  Bzip2Decoder() {
    if (BZ2_bzDecompressInit(&stream_, /*verbosity=*/0, /*small=*/0) != BZ_OK)
      throw std::bad_alloc();
  }
  ~Bzip2Decoder() override { BZ2_bzDecompressEnd(&stream_); }

  absl::StatusOr<bool> Step(absl::string_view& in,
                            absl::Span<char>& out) override {
    const int result =
        Feed(stream_, in, out, [&] { return BZ2_bzDecompress(&stream_); });
    if (result == BZ_MEM_ERROR) throw std::bad_alloc();
    if (result != BZ_OK && result != BZ_STREAM_END) return Damaged();
    return result == BZ_STREAM_END;
  }

 private:
  bz_stream stream_ = {};
};
#endif

template <typename Kind>
std::unique_ptr<Decoder> Make() {
  return std::make_unique<Kind>();
}

struct Packing {
  const char* name;
  absl::string_view signature;
  const char* command;  // It unpacks a file.
  // Null if the packing is not read, or its library was missing at the build.
  std::unique_ptr<Decoder> (*make)() = nullptr;
};

constexpr Packing kPackings[] = {
    {"gzip", "\x1f\x8b", "gunzip", Make<GzipDecoder>},
    {"xz", "\xfd\x37zXZ", "unxz",
#ifdef CFLOBDD_HAS_LZMA
     Make<XzDecoder>
#endif
    },
    {"bzip2", "BZh", "bunzip2",
#ifdef CFLOBDD_HAS_BZIP2
     Make<Bzip2Decoder>
#endif
    },
    {"zstd", "\x28\xb5\x2f\xfd", "unzstd"},
    {"zip", "PK\x03\x04", "unzip"},
    {"lzma", {"\x5d\0\0", 3}, "unlzma"},
    {"lz4", "\x04\x22\x4d\x18", "unlz4"},
    {"lzip", "LZIP\x01", "lzip -d"},
    {"compress", "\x1f\x9d", "uncompress"},
    {"7z", "7z\xbc\xaf", "7z x"},
};

const Packing* PackingOf(absl::string_view bytes) {
  // Text may start with "BZh" too. bzip2 goes on with a level, and then the
  // mark of a block or of the end.
  if (absl::StartsWith(bytes, "BZh") &&
      (bytes.size() < 7 ||
       (bytes.substr(4, 3) != "1AY" && bytes.substr(4, 3) != "\x17rE")))
    return nullptr;
  for (const Packing& packing : kPackings) {
    if (absl::StartsWith(bytes, packing.signature)) return &packing;
  }
  return nullptr;
}

// Passes the content to `take` in pieces, until that returns false.
absl::Status Unpack(const Packing& packing, absl::string_view in,
                    absl::FunctionRef<bool(absl::string_view)> take) {
  const auto error = [&](absl::string_view fault) {
    return absl::InvalidArgumentError(
        absl::StrCat("the ", packing.name, " data ", fault));
  };
  std::string chunk(kChunkBytes, '\0');
  while (!in.empty()) {
    const std::unique_ptr<Decoder> decoder = packing.make();
    for (bool has_ended = false; !has_ended;) {
      const size_t left = in.size();
      absl::Span<char> out = absl::MakeSpan(chunk);
      const absl::StatusOr<bool> step = decoder->Step(in, out);
      if (!step.ok()) return error(step.status().message());
      has_ended = *step;
      const size_t produced = chunk.size() - out.size();
      CheckStop(1 + produced / 64);
      if (!has_ended && produced == 0 && in.size() == left)
        return error("is cut short");
      if (!take({chunk.data(), produced})) return absl::OkStatus();
    }
    // Zeros may pad a stream.
    in.remove_prefix(std::min(in.size(), in.find_first_not_of('\0')));
    if (!in.empty() && PackingOf(in) != &packing)
      return error("is damaged: something else follows it");
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<std::optional<std::string>> Decompress(absl::string_view bytes) {
  const Packing* packing = PackingOf(bytes);
  if (packing == nullptr) return std::nullopt;
  if (packing->make == nullptr) {
    return absl::InvalidArgumentError(
        absl::StrCat("this build does not read ", packing->name,
                     " files; unpack it first, with `", packing->command, "`"));
  }
  // A first pass only counts, so that content past the limit takes no memory.
  size_t size = 0;
  CFLOBDD_RETURN_IF_ERROR(Unpack(*packing, bytes, [&](absl::string_view piece) {
    return (size += piece.size()) <= kFileLimit.most;
  }));
  if (size > kFileLimit.most) {
    return absl::InvalidArgumentError(absl::StrCat(
        "the content is more than the limit of ", kFileLimit.text));
  }
  std::string content;
  content.reserve(size);
  CFLOBDD_RETURN_IF_ERROR(Unpack(*packing, bytes, [&](absl::string_view piece) {
    content.append(piece.data(), piece.size());
    return true;
  }));
  return content;
}

std::string StartOfContent(absl::string_view bytes, size_t wanted) {
  const Packing* packing = PackingOf(bytes);
  if (packing == nullptr) return std::string(bytes.substr(0, wanted));
  std::string start;
  if (packing->make == nullptr) return start;
  Unpack(*packing, bytes, [&](absl::string_view piece) {
    return start.append(piece.data(), piece.size()).size() < wanted;
  }).IgnoreError();
  return start;
}

absl::string_view WithoutPacking(absl::string_view path) {
  for (absl::string_view extension : {".gz", ".xz", ".bz2"}) {
    if (absl::EndsWithIgnoreCase(path, extension))
      return path.substr(0, path.size() - extension.size());
  }
  return path;
}

}  // namespace cflobdd::internal::formats
