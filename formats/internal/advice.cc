#include "formats/internal/advice.h"

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "base/internal/text.h"
#include "formats/internal/compression.h"

namespace cflobdd::internal::formats {
namespace {

constexpr absl::string_view kSynthesize =
    "-p 'synth -auto-top; write_blif converted.blif'";

struct Language {
  const char* name;
  absl::string_view extension;
  const char* frontend;  // Yosys's name for it. Null if ABC reads it instead.
};

constexpr Language kLanguages[] = {
    {"Verilog", ".v", "verilog"},
    {"SystemVerilog", ".sv", "'verilog -sv'"},
    {"RTLIL", ".il", "rtlil"},
    {"RTLIL", ".rtlil", "rtlil"},
    {"a list of equations", ".eqn", nullptr},
};

// The path as an argument. `otherwise` stands for what is no plain file.
std::string Argument(absl::string_view path, absl::string_view otherwise) {
  if (path == "standard input" || WithoutPacking(path) != path)
    return std::string(otherwise);
  return ShellQuote(
      absl::StrCat(absl::StartsWith(path, "-") ? "./" : "", path));
}

// ABC takes the path inside a script, where only a plain one is safe.
std::string AbcCommand(absl::string_view before, absl::string_view path,
                       absl::string_view otherwise, absl::string_view after) {
  const bool is_plain = Argument(path, otherwise) == path;
  return absl::StrCat("berkeley-abc -c '", before, is_plain ? path : otherwise,
                      after, "; write_blif converted.blif'");
}

// The first word that is not in a comment or an attribute.
absl::string_view FirstWord(Source& source) {
  absl::string_view closing;
  for (Words words; source.NextWords(words);) {
    for (absl::string_view word : words) {
      if (absl::StartsWith(word, "/*") && closing.empty()) closing = "*/";
      if (absl::StartsWith(word, "(*") && closing.empty()) closing = "*)";
      if (!closing.empty()) {
        if (absl::StrContains(word, closing)) closing = "";
      } else if (absl::StartsWith(word, "//") || word[0] == '#') {
        break;
      } else {
        return word;
      }
    }
  }
  return "";
}

std::string AdviceToConvert(const Language& language, absl::string_view path) {
  const std::string design = absl::StrCat("DESIGN", language.extension);
  return absl::StrCat(
      "this is ", language.name, ", which is not read; convert it with: ",
      language.frontend != nullptr
          ? absl::StrCat("yosys -f ", language.frontend, " ", kSynthesize, " ",
                         Argument(path, design))
          : AbcCommand("read_eqn ", path, design, "; strash"));
}

}  // namespace

std::optional<std::string> AdviceForLanguage(Source& source) {
  const auto has_extension = [&](absl::string_view extension) {
    return absl::EndsWithIgnoreCase(WithoutPacking(source.name()), extension);
  };
  for (const Language& language : kLanguages) {
    if (has_extension(language.extension))
      return AdviceToConvert(language, source.name());
  }
  source.Rewind();
  const absl::string_view word = FirstWord(source);
  source.Rewind();
  if (has_extension(".qasm") || IsAnyOf(word, {"openqasm", "qreg"}))
    return "this is a quantum circuit in OpenQASM; run it with `simulate`";
  if (has_extension(".real") || IsAnyOf(word, {".version", ".numvars"})) {
    return "this is a reversible circuit in RevLib's format, which is not "
           "read; take the function's .pla file from RevLib, if it has one";
  }
  if (IsAnyOf(word, {"module", "`timescale", "`define", "`include",
                     "`default_nettype"}))
    return AdviceToConvert(kLanguages[0], source.name());
  return std::nullopt;
}

std::string AdviceForPlaceholder() {
  return absl::StrCat(
      "is an empty placeholder; have Yosys fill it in with: yosys ",
      kSynthesize, " DESIGN.v");
}

std::string AdviceForCell(absl::string_view cell) {
  if (cell == "$_TBUF_" || cell == "$tribuf") {
    return "can leave its output floating, which no Boolean function does; "
           "Yosys removes those inside a design with `tribuf -logic`";
  }
  return absl::StrCat(
      "is none of Yosys's single-bit cells; have Yosys break the design down "
      "to those with: yosys ",
      kSynthesize, " DESIGN.v");
}

std::string AdviceForLibraryGates(absl::string_view path) {
  return absl::StrCat("needs a cell library; have ABC put the logic in with: ",
                      AbcCommand("read_library LIBRARY.genlib; read_blif ",
                                 path, "DESIGN.blif", "; unmap"));
}

}  // namespace cflobdd::internal::formats
