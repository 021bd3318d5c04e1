#include "experiments/internal/cli/terminal.h"

#include <algorithm>
#include <iostream>

#include "absl/strings/ascii.h"
#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "base/internal/text.h"

namespace cflobdd::internal::experiments {
namespace {

// Removes up to `columns` characters from the front of `word`.
absl::string_view Consume(absl::string_view& word, size_t columns) {
  size_t bytes = 0;
  while (bytes < word.size() &&
         (!StartsCharacter(word[bytes]) || columns-- > 0))
    ++bytes;
  const absl::string_view front = word.substr(0, bytes);
  word.remove_prefix(bytes);
  return front;
}

}  // namespace

size_t Columns(absl::string_view text) {
  return std::count_if(text.begin(), text.end(), StartsCharacter);
}

std::string Wrap(absl::string_view text, size_t indent) {
  std::string wrapped;
  for (absl::string_view paragraph : absl::StrSplit(text, '\n')) {
    std::string line;
    for (absl::string_view word :
         absl::StrSplit(paragraph, ' ', absl::SkipEmpty())) {
      while (!word.empty()) {
        const absl::string_view piece = Consume(word, kColumns - indent);
        if (!line.empty() && Columns(line) + 1 + Columns(piece) > kColumns) {
          absl::StrAppend(&wrapped, line, "\n");
          line.clear();
        }
        absl::StrAppend(&line, std::string(line.empty() ? indent : 1, ' '),
                        piece);
      }
    }
    absl::StrAppend(&wrapped, line, "\n");
  }
  return wrapped;
}

std::string OneLine(absl::string_view text) {
  std::string line;
  for (const char& c : absl::StripTrailingAsciiWhitespace(text)) {
    line +=
        absl::ascii_iscntrl(c) ? absl::CHexEscape({&c, 1}) : std::string(1, c);
  }
  return line;
}

void PrintMessage(absl::string_view program, absl::string_view message) {
  std::cerr << absl::StrCat(program, ": ", OneLine(message), "\n");
}

}  // namespace cflobdd::internal::experiments
