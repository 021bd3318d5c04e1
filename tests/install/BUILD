# .ci/run runs the scripts here, which start builds of their own.

load("//tools:rules.bzl", "project_binary", "project_test")

project_test(
    name = "bazelw_test",
    srcs = ["bazelw_test.cc"],
    data = [
        "//:bazelw",
        "//:environment.yml",
        "//tools:setup",
    ],
    deps = ["//tests/experiments:shell"],
)

project_binary(
    name = "extension.so",
    srcs = ["extension.cc"],
    copts = ["-fPIC"],
    linkshared = True,
    tags = ["manual"],
    deps = [
        "//experiments:record_proto",
        "//formats:read",
    ],
)

# Not part of //..., since it installs Slurm and starts its daemons.
genrule(
    name = "slurm_test",
    srcs = [
        "slurm",
        "//:cflobdd.tar.gz",
    ],
    outs = ["slurm_test.sh"],
    cmd = """
        echo '#!/bin/sh' >$@
        echo 'cd "$$BUILD_WORKSPACE_DIRECTORY" && exec tests/install/slurm bazel-bin/cflobdd.tar.gz' >>$@
    """,
    executable = True,
    tags = ["manual"],
)
