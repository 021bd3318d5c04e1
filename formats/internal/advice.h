// For what we do not read: the command that makes a readable file of it.

#ifndef CFLOBDD_FORMATS_INTERNAL_ADVICE_H_
#define CFLOBDD_FORMATS_INTERNAL_ADVICE_H_

#include <optional>
#include <string>

#include "absl/strings/string_view.h"
#include "formats/internal/source.h"

namespace cflobdd::internal::formats {

// A whole message, if the content or the extension shows Verilog or another
// language that Yosys or ABC reads. It rewinds the source.
std::optional<std::string> AdviceForLanguage(Source& source);

// These end a sentence that starts with the model, the cell or the directive.
std::string AdviceForPlaceholder();
std::string AdviceForCell(absl::string_view cell);
std::string AdviceForLibraryGates(absl::string_view path);

}  // namespace cflobdd::internal::formats

#endif  // CFLOBDD_FORMATS_INTERNAL_ADVICE_H_
