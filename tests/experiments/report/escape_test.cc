#include "experiments/internal/report/render/escape.h"

#include "gtest/gtest.h"

namespace cflobdd::report::internal {
namespace {

TEST(EscapeTest, EachFormatKeepsTextAsText) {
  EXPECT_EQ(CsvField("=1+1"), "'=1+1");
  EXPECT_EQ(CsvField(" @a"), "' @a");
  EXPECT_EQ(CsvField("-a,\"b\"\n"), "\"'-a,\"\"b\"\"\n\"");
  EXPECT_EQ(CsvField("a-b"), "a-b");
  EXPECT_EQ(EscapeHtml("<a b='\"'>&\n"),
            "&lt;a b=&#39;&quot;&#39;&gt;&amp;\\x0a");
  EXPECT_EQ(EscapeMarkdown("[a](b) |*_c_d* <i>`"),
            R"(\[a\](b) \|\*\_c_d\* &lt;i&gt;\`)");
  EXPECT_EQ(EscapeLatex("\\input{a_b}%^^é中"),
            R"(\textbackslash{}input\{a\_b\}\%\textasciicircum{})"
            R"(\textasciicircum{}é\textless{}U+4E2D\textgreater{})");
  EXPECT_EQ(Printable("\x1b\xff\xe2\x80\xae"), R"(\x1b\xff\u202e)");
}

}  // namespace
}  // namespace cflobdd::report::internal
