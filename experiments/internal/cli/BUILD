load("@cflobdd_system//:version.bzl", "VERSION_MACRO")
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
    local_defines = [VERSION_MACRO],
    visibility = ["//:__subpackages__"],
    deps = [
        "//base",
        "//base:limits",
        "//base:support",
        "//third_party:absl",
    ],
)

# The commit that tools/workspace_status printed, or that another workspace has left in a file.
genrule(
    name = "stamp",
    srcs = ["//:commit"],
    outs = ["stamp.cc"],
    cmd = """
        value() { sed -n "s/^STABLE_CFLOBDD_$$1 //p" bazel-out/stable-status.txt; }
        commit=$$(value COMMIT) dirty=$$(value DIRTY)
        [ -n "$$commit" ] || commit=$$(cat $(SRCS) /dev/null | tr -cd 0-9a-f)
        cat >$@ <<END
namespace cflobdd::internal::experiments {
extern const char kStampedCommit[] = "$$commit";
extern const bool kStampedDirty = $${dirty:-false};
extern const char kStampedCompilationMode[] = "$(COMPILATION_MODE)";
}
END
    """,
    stamp = True,
)
