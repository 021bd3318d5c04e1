// From DOT to SVG and to files.

#include <string>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "base/internal/files.h"
#include "base/internal/macros.h"
#include "base/internal/subprocess.h"
#include "draw/picture.h"

namespace cflobdd {

absl::StatusOr<std::string> RenderSvg(absl::string_view dot) {
  const absl::StatusOr<internal::ProgramResult> result =
      internal::RunProgram({"dot", "-Tsvg"}, dot);
  if (absl::IsNotFound(result.status())) {
    return absl::NotFoundError(
        "SVG needs Graphviz, but `dot` is not on the PATH: install the package "
        "graphviz, or write a .dot file");
  }
  CFLOBDD_RETURN_IF_ERROR(result.status());
  if (result->succeeded && absl::StrContains(result->output, "</svg>"))
    return result->output;
  const std::string cause = result->errors.substr(0, result->errors.find('\n'));
  return absl::FailedPreconditionError(absl::StrCat(
      "Graphviz's `dot` failed: ", cause.empty() ? "it wrote no SVG" : cause));
}

absl::Status WritePicture(const std::string& path, absl::string_view dot) {
  if (absl::EndsWith(path, ".dot") || absl::EndsWith(path, ".gv")) {
    return internal::WriteFileAtomically(path, dot);
  }
  if (!absl::EndsWith(path, ".svg")) {
    return absl::InvalidArgumentError(
        absl::StrCat(path, ": a picture's name must end in .dot, .gv or .svg"));
  }
  CFLOBDD_ASSIGN_OR_RETURN(const std::string svg, RenderSvg(dot));
  return internal::WriteFileAtomically(path, svg);
}

}  // namespace cflobdd
