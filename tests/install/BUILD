# .ci/run runs `archive` and `dependent`, which start builds of their own.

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
