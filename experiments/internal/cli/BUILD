load("//tools:rules.bzl", "project_library")

# Flags, --help, --version and errors, for every binary.
project_library(
    name = "cli",
    srcs = [
        "build_info.cc",
        "command_line.cc",
        "terminal.cc",
        ":stamp",
    ],
    hdrs = [
        "build_info.h",
        "command_line.h",
        "terminal.h",
    ],
    visibility = ["//:__subpackages__"],
    deps = [
        "//base:support",
        "//third_party:absl",
    ],
)

# What tools/workspace_status printed. Another workspace does not run it, and gets no commit.
genrule(
    name = "stamp",
    outs = ["stamp.cc"],
    cmd = """
        value() { sed -n "s/^STABLE_CFLOBDD_$$1 //p" bazel-out/stable-status.txt; }
        dirty=$$(value DIRTY)
        cat >$@ <<END
namespace cflobdd::internal {
extern const char kStampedCommit[] = "$$(value COMMIT)";
extern const bool kStampedDirty = $${dirty:-false};
extern const char kStampedCompilationMode[] = "$(COMPILATION_MODE)";
}
END
    """,
    stamp = True,
)
