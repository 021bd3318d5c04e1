// Text for people at a terminal.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_CLI_TERMINAL_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_CLI_TERMINAL_H_

#include <cstddef>
#include <string>

#include "absl/strings/string_view.h"

namespace cflobdd::internal::experiments {

inline constexpr size_t kColumns = 80;

// The characters of UTF-8 text, each of which is taken to fill one column.
size_t Columns(absl::string_view text);

// Fills each line of `text` into indented lines that fit the terminal.
std::string Wrap(absl::string_view text, size_t indent = 0);

// Keeps a user's text on one line, and away from the terminal's control codes.
std::string OneLine(absl::string_view text);

// Writes "PROGRAM: MESSAGE" to standard error, as one line.
void PrintMessage(absl::string_view program, absl::string_view message);

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_CLI_TERMINAL_H_
