// Tables of files that a reader must accept, or refuse.

#ifndef CFLOBDD_TESTS_FORMATS_CASES_H_
#define CFLOBDD_TESTS_FORMATS_CASES_H_

#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "formats/read.h"
#include "gmock/gmock.h"
#include "tests/formats/truth_tables.h"

namespace cflobdd {

struct Accepted {
  std::string text;
  Strings tables;
  std::string warning;  // Part of the only one, if any is expected.
};

inline void ExpectAccepted(const std::string& format,
                           const std::vector<Accepted>& cases) {
  for (const auto& [text, tables, warning] : cases) {
    SCOPED_TRACE(text);
    const absl::StatusOr<Input> input =
        ReadBytes(text, "f", {.format = format});
    ASSERT_TRUE(input.ok()) << input.status();
    EXPECT_EQ(TruthTables(*input), tables);
    ASSERT_EQ(input->warnings.size(), warning.empty() ? 0 : 1)
        << testing::PrintToString(input->warnings);
    if (!warning.empty()) {
      EXPECT_THAT(input->warnings[0], testing::HasSubstr(warning));
    }
  }
}

struct Refused {
  std::string text;
  int line;
  std::string cause;
};

inline void ExpectRefused(const std::string& format,
                          const std::vector<Refused>& cases) {
  for (const auto& [text, line, cause] : cases) {
    SCOPED_TRACE(text);
    const absl::StatusOr<Input> input =
        ReadBytes(text, "f", {.format = format});
    EXPECT_TRUE(absl::IsInvalidArgument(input.status()));
    EXPECT_THAT(ErrorOf(input),
                testing::StartsWith(absl::StrCat("f:", line, ": ")));
    EXPECT_THAT(ErrorOf(input), testing::HasSubstr(cause));
  }
}

}  // namespace cflobdd

#endif  // CFLOBDD_TESTS_FORMATS_CASES_H_
