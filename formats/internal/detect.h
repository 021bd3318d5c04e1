// Telling the formats apart.

#ifndef CFLOBDD_FORMATS_INTERNAL_DETECT_H_
#define CFLOBDD_FORMATS_INTERNAL_DETECT_H_

#include <optional>

#include "absl/strings/string_view.h"
#include "formats/internal/source.h"

namespace cflobdd::internal::formats {

enum class Format { kAiger, kCnf, kBlif, kBench, kPla, kDddmp, kSaved, kBuddy };

// In the order of the enum.
inline constexpr absl::string_view kFormatNames[] = {
    "aiger", "cnf", "blif", "bench", "pla", "dddmp", "dd", "buddy"};

// A format's name is one of its extensions, and an extension serves as a name.
std::optional<Format> FormatNamed(absl::string_view name);
std::optional<Format> FormatOfExtension(absl::string_view path);

// Looks at the first two lines that are not comments, and rewinds the source.
std::optional<Format> FormatOfContent(Source& source);

// Whether the word is a keyword of a DDDMP header.
bool IsDddmpKeyword(absl::string_view word);

// How a .dd file starts: its signature field, with the tag and the length.
inline constexpr absl::string_view kSavedSignature =
    "\x0a\x10"
    "cflobdd diagrams";

}  // namespace cflobdd::internal::formats

#endif  // CFLOBDD_FORMATS_INTERNAL_DETECT_H_
