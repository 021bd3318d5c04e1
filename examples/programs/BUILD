# The longer examples of the docs. //tests/docs:docs_test runs them, and compares
# the output of each program with the lines after "It prints:" in its source.

load("//experiments:defs.bzl", "cflobdd_experiment")
load("//tools:rules.bzl", "project_binary")

package(default_visibility = ["//:__subpackages__"])

# An example's time goes into the libraries, so its own code is compiled for a quick build.
QUICK = [
    "-O0",
    "-U_FORTIFY_SOURCE",
]

PROGRAMS = [
    "generic",
    "multiplier",
    "preimage",
    "queens",
    "save",
    "sift",
    "states",
]

[
    project_binary(
        name = name,
        srcs = [name + ".cc"],
        copts = QUICK,
        deps = ["//:cflobdd"],
    )
    for name in PROGRAMS
]

cflobdd_experiment(
    name = "my_study",
    srcs = ["my_study.cc"],
    copts = QUICK,
)

filegroup(
    name = "programs",
    srcs = PROGRAMS + ["my_study"],
)

filegroup(
    name = "sources",
    srcs = glob([
        "*.cc",
        "*.py",
    ]),
)
