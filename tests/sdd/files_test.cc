#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <sstream>

#include "formats/sdd_files.h"

namespace cflobdd {
namespace {

std::string PathOf(const char* name) { return testing::TempDir() + name; }

std::string ContentOf(const char* name) {
  std::stringstream text;
  text << std::ifstream(PathOf(name)).rdbuf();
  return text.str();
}

absl::Status SaveAs(const Bdd& f, const Order& order,
                    SddForm form = SddForm::kCompressed) {
  return SaveSdd(*ToSdd(f, form), PathOf("f.sdd"), PathOf("f.vtree"), order);
}

// UCLA's library loads these files as the right functions.
TEST(SaveSddTest, NumbersTheVariablesByTheOrderAndDropsPadding) {
  const BddManager manager(4);
  const Bdd f = manager.FromCube({{0, true}, {2, false}, {3, true}});
  for (SddForm form : {SddForm::kCompressed, SddForm::kVariableShift}) {
    ASSERT_TRUE(SaveAs(f, {2, kPadding, 0, 1}, form).ok());
    EXPECT_EQ(ContentOf("f.vtree"),
              "vtree 5\nL 0 3\nL 2 1\nL 4 2\nI 3 2 4\nI 1 0 3\n");
    EXPECT_EQ(ContentOf("f.sdd"),
              "sdd 8\nL 0 0 -3\nF 1\nL 2 0 3\nL 3 2 1\nL 4 2 -1\nL 5 4 2\n"
              "D 6 3 2 3 1 4 5\nD 7 1 2 0 1 2 6\n");
  }
  const std::string expected = ContentOf("f.sdd") + ContentOf("f.vtree");
  const BddManager ordered(3, {.order = {2, kPadding, 0, 1}});
  ASSERT_TRUE(
      SaveAs(ordered.FromCube({{2, true}, {0, false}, {1, true}}), {}).ok());
  EXPECT_EQ(ContentOf("f.sdd") + ContentOf("f.vtree"), expected);
  ASSERT_TRUE(SaveAs(BddManager(0).True(), {}).ok());
  EXPECT_EQ(ContentOf("f.sdd") + ContentOf("f.vtree"),
            "sdd 1\nT 0\nvtree 1\nL 0 1\n");
}

TEST(SaveSddTest, WritesNothingAfterAMistake) {
  std::filesystem::remove(PathOf("f.sdd"));
  const Bdd f = BddManager(4).Projection(3);
  for (const Order& order :
       {Order{0, 1, 2}, {0, 1, 2, kPadding}, {0, 1, 1, 2}, {0, 1, 2, 3, 4}})
    EXPECT_TRUE(absl::IsInvalidArgument(SaveAs(f, order)));
  EXPECT_FALSE(SaveSdd(*ToSdd(f), PathOf("f.sdd"), PathOf("no/f.vtree")).ok());
  EXPECT_FALSE(std::filesystem::exists(PathOf("f.sdd")));
}

}  // namespace
}  // namespace cflobdd
