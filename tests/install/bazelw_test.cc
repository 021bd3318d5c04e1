// Which tools ./bazelw chooses, on a PATH that holds only stand-ins.

#include <string>
#include <tuple>

#include "gmock/gmock.h"
#include "tests/experiments/shell.h"

namespace cflobdd {
namespace {

using testing::AllOf;
using testing::EndsWith;
using testing::HasSubstr;
using testing::Not;

class BazelwTest : public ShellTest {
 protected:
  // A user who is not root, and has a shell's usual programs and nothing else.
  void SetUp() override {
    ShellTest::SetUp();
    ASSERT_EQ(Shell("mkdir bin && for p in basename cat chmod cksum cp cut "
                    "dirname find grep mkdir rm sed sort tail tr uname; do "
                    "ln -s \"$(command -v $p)\" bin/; done")
                  .status,
              0);
    Program("bin/id", "echo 1000");
  }

  void Program(const std::string& path, const std::string& script) {
    Write(path, "#!/bin/sh\n" + script + "\n");
    Shell("chmod +x " + path);
  }

  // This Bazel prints each argument in brackets. It can fetch modules only if
  // the file `online` exists, or if it is given a registry.
  void Tools(const std::string& directory, const std::string& version,
             const std::string& absent = "none") {
    Program(directory + "/bazel", "case \"$*\" in --version) echo bazel " +
                                      version + " ;; *' query '*) cat " +
                                      directory_ + "/online || " +
                                      "grep -q registry \"${3#*=}\" ;; " +
                                      "*) printf '[%s]' \"$@\" ;; esac");
    Program(directory + "/pkg-config", "[ \"$2\" != " + absent + " ]");
    Program(directory + "/gcc", "! grep -q bdd.h");
    Program(directory + "/protoc", "");
  }

  void Installer(const std::string& name) {
    Tools("packaged", "7.7.1");
    Program("bin/" + name,
            "echo noise; echo >>installed; mkdir -p \"$4\"; cp -R packaged "
            "\"$4/bin\"");
  }

  // Root, whose apt-get notes what it is asked for, and offers this protoc.
  void Debian(const std::string& protoc) {
    Program("bin/id", "echo 0");
    Program("bin/dpkg-query", "exit 1");
    Program("bin/apt-cache", "echo '  Candidate: " + protoc + "-1ubuntu7'");
    Program("bin/apt-get", "echo \"$@\" >>apt; cp new/* bin");
    Shell(
        "mkdir -p new; cp bin/gcc new; for p in env mktemp; do ln -s $(command "
        "-v $p) bin; done");
  }

  Result Bazelw(const std::string& arguments) {
    return Shell(
        "unset CC CFLOBDD_PYBIND11 CFLOBDD_PYTHON CFLOBDD_TOOLS "
        "CONDA_EXE MAMBA_EXE; XDG_CACHE_HOME=\"$PWD/my "
        "cache\" PATH=$PWD/bin $ROOT/bazelw " +
        arguments);
  }
};

TEST_F(BazelwTest, TakesTheUsersOwnToolsAndKeepsBlanks) {
  Tools("bin", "4.2.3");
  Installer("micromamba");
  const Result result = Bazelw("test //... -- --expr='a & b' ''");
  EXPECT_EQ(result.out, "[test][//...][--][--expr=a & b][]");
  EXPECT_THAT(result.err, AllOf(HasSubstr("installed, with Bazel 4.2.3"),
                                HasSubstr("BuDDy"), HasSubstr("gnuplot")));
  EXPECT_FALSE(Exists("installed"));
}

TEST_F(BazelwTest, AsksForALibraryOnlyWhereItIsNeeded) {
  Tools("bin", "7.7.1", "gmock_main");
  EXPECT_THAT(Bazelw("run //experiments:measure -- test").out,
              EndsWith("[--][test]"));
  EXPECT_THAT(Bazelw("test //...").err, HasSubstr("lack gmock_main."));
}

TEST_F(BazelwTest, FetchesPybind11OnlyForThePythonModule) {
  Tools("bin", "4.2.3", "pybind11");
  Installer("micromamba");
  Program("bin/python3",
          "case $2 in *executable*) echo $0 ;; *) exit 1 ;; esac");
  Program("bin/bazel", "echo bazel 4.2.3 $CFLOBDD_PYTHON $CFLOBDD_PYBIND11");
  EXPECT_EQ(Bazelw("test //...").out, "bazel 4.2.3\n");
  EXPECT_FALSE(Exists("installed"));
  EXPECT_THAT(
      Bazelw("build //python:wheel").out,
      AllOf(HasSubstr("/bin/python3 "), EndsWith("/pybind11/include\n")));
}

TEST_F(BazelwTest, TellsARunningBazelOfNewPackages) {
  Tools("bin", "4.2.3");
  Program("bin/pkg-config", "[ $1 != --list-all ] || cat packages");
  Program("bin/python3", "echo $0");
  Program("bin/bazel",
          "echo bazel 4.2.3 $CFLOBDD_INSTALLED $CFLOBDD_PYTHON_SEARCH");
  const std::string before = Bazelw("build //bdd").out;
  EXPECT_EQ(Bazelw("build //bdd").out, before);
  Write("packages", "gmock_main");
  EXPECT_NE(Bazelw("build //bdd").out, before);
  EXPECT_NE(Bazelw("build //python:wheel").out,
            Bazelw("build //python:wheel").out);
}

TEST_F(BazelwTest, ABazelThatNeedsModulesMustGetThem) {
  Tools("bin", "9.0.0");
  EXPECT_THAT(Bazelw("build //bdd").err, HasSubstr("lack the module rules_cc"));
  EXPECT_EQ(Bazelw("build --override_module=rules_cc=/x //bdd").status, 0);
}

TEST_F(BazelwTest, StandInsServeOnlyWithoutTheRealModules) {
  Tools("bin", "7.7.1");
  EXPECT_THAT(Bazelw("build //bdd").out, HasSubstr("/modules-"));
  EXPECT_EQ(Bazelw("build --registry file:///mirror //bdd").out,
            "[build][--registry][file:///mirror][//bdd]");
  Write("online", "");
  Shell("touch -d '2 hours ago' 'my cache'/cflobdd/gets-*");
  EXPECT_EQ(Bazelw("build //bdd").out, "[build][//bdd]");
}

TEST_F(BazelwTest, GoesOnToTheNextRouteIfAToolIsTooOld) {
  for (const auto& [program, script, lack] :
       {std::tuple("protoc", "echo libprotoc 3.12.4", "protoc 3.15 or later"),
        {"protoc", "echo libprotoc 3.6.1", "protoc 3.15 or later (not 3.6.1)"},
        {"pkg-config",
         "[ \"$*\" != '--modversion absl_statusor' ] || echo 20200923",
         "Abseil"},
        {"bazel", "echo bazel 3.5.1", "Bazel 4.2 or later"},
        {"bazel", "exit 1", "a Bazel that starts"}}) {
    Shell("rm -rf 'my cache' bin/micromamba");
    Tools("bin", "4.2.3");
    Program(std::string("bin/") + program, script);
    EXPECT_THAT(Bazelw("version").err, HasSubstr(std::string("lack ") + lack));
    Installer("micromamba");
    EXPECT_THAT(Bazelw("version").err, HasSubstr("Using the environment"));
  }
  Tools("bin", "4.2.3");
  for (const std::string version : {"3.15.0", "3.21.12", "33.5"}) {
    Program("bin/protoc", "echo libprotoc " + version);
    EXPECT_THAT(Bazelw("version").err, HasSubstr("tools that are installed"));
  }
}

TEST_F(BazelwTest, InstallsNoPackagesThatAreTooOld) {
  Tools("bin", "4.2.3", "protobuf");
  Debian("3.12.4");
  EXPECT_THAT(Bazelw("version").err, HasSubstr("packages lack protoc 3.15"));
  EXPECT_FALSE(Exists("apt"));
}

TEST_F(BazelwTest, RootGetsNothingThatItCanDoWithout) {
  Tools("bin", "4.2.3", "liblzma");
  Program("bin/gcc", "! grep -q lzma.h");
  Debian("3.21.12");
  EXPECT_THAT(Bazelw("version").err, HasSubstr("no liblzma"));
  EXPECT_FALSE(Exists("apt"));
}

TEST_F(BazelwTest, AddsDebiansLibrariesToTheUsersOwnBazel) {
  Tools("bin", "5.4.1", "gmpxx");
  Debian("3.21.12");
  Program("new/pkg-config", "");
  const Result result = Bazelw("version");
  EXPECT_EQ(result.out, "[version]");
  EXPECT_THAT(result.err, HasSubstr("Debian's packages, with Bazel 5.4.1"));
  EXPECT_THAT(Read("apt"),
              AllOf(HasSubstr("libgmp-dev"), Not(HasSubstr("bazel"))));

  Shell("rm apt");
  Tools("bin", "3.5.1");
  EXPECT_EQ(Bazelw("version").status, 1);
  EXPECT_FALSE(Exists("apt"));
}

TEST_F(BazelwTest, TakesBazeliskByItsOwnName) {
  Tools("bin", "5.4.1");
  Shell("mv bin/bazel bin/bazelisk");
  EXPECT_EQ(Bazelw("version").out, "[version]");
}

TEST_F(BazelwTest, MakesItsEnvironmentOnceWithAnyInstaller) {
  for (const std::string installer : {"conda", "mamba", "micromamba"}) {
    Shell("rm -rf 'my cache' installed");
    Installer(installer);
    EXPECT_THAT(
        Bazelw("version").err,
        AllOf(HasSubstr("with " + installer + ":"), Not(HasSubstr("noise"))));
    const Result again = Bazelw("build 'a b'");
    EXPECT_THAT(again.err, HasSubstr("Using the environment"));
    EXPECT_THAT(again.out, EndsWith("/bazelrc][build][a b]"));
    EXPECT_EQ(Read("installed"), "\n");
  }
}

TEST_F(BazelwTest, AFailedInstallationIsShownAndTriedAgain) {
  Program("bin/micromamba",
          "mkdir -p \"$4/bin\"; echo the disk is full; exit 1");
  const Result result = Bazelw("version");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.err,
              AllOf(HasSubstr("the disk is full"), HasSubstr(".log")));
  Installer("micromamba");
  EXPECT_EQ(Bazelw("version").status, 0);
}

TEST_F(BazelwTest, WithoutAnyWayItSaysWhatToInstall) {
  Program("bin/apt-get", "echo >>installed");
  Program("bin/sudo", "exit 1");
  const Result result = Bazelw("version");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.err, AllOf(HasSubstr("lack a C++20 compiler, bazel"),
                                HasSubstr("apt-get install bazel-bootstrap"),
                                HasSubstr("no micromamba")));
  EXPECT_FALSE(Exists("installed"));
}

}  // namespace
}  // namespace cflobdd
