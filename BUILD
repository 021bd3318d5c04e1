load("//experiments/topics:topics.bzl", "PROGRAMS", "TOPICS")
load("//tools:rules.bzl", "project_library")
load("//tools/dist:archive.bzl", "installable_archive")

exports_files([
    "README.md",
    "bazelw",
    "environment.yml",
])

# docs/install.md shows how another workspace writes this file.
filegroup(
    name = "commit",
    # buildifier: disable=constant-glob
    srcs = glob(
        ["commit.txt"],
        allow_empty = True,
    ),
    visibility = ["//experiments/internal/cli:__pkg__"],
)

# Every public library, for a program that would rather not list them.
project_library(
    name = "cflobdd",
    visibility = ["//visibility:public"],
    deps = [
        "//base",
        "//bdd",
        "//cflobdd",
        "//cflobdd:mock",
        "//circuit",
        "//circuit:depth_first",
        "//circuit:force",
        "//circuit:netlist",
        "//circuit:reach",
        "//circuit:sifted",
        "//compat:build",
        "//compat:depth_first",
        "//compat:netlist",
        "//compat:picture",
        "//compat:reorder",
        "//convert",
        "//convert:bounds",
        "//convert:checks",
        "//convert:relation",
        "//draw",
        "//experiments:record_proto",
        "//experiments:records",
        "//experiments:sweep_proto",
        "//families",
        "//formats",
        "//formats:sdd_files",
        "//quantum",
        "//reorder",
        "//reorder:dynamic",
        "//reorder:rank_bound",
        "//reorder:trees",
        "//sdd",
        "//weighted",
    ],
)

# docs/install.md describes its content.
installable_archive(
    name = "dist",
    out = "cflobdd.tar.gz",
    cmake = [
        "//tools/dist:cflobddConfig.cmake",
        "//tools/dist:cflobddConfigVersion.cmake",
    ],
    experiment = "//experiments:experiment",
    libraries = [":cflobdd"],
    pkg_config = [
        "//tools/dist:cflobdd.pc",
        "//tools/dist:cflobdd-experiment.pc",
    ],
    programs = ["//experiments:" + name for name in PROGRAMS],
    shared = [
        "CITATION.cff",
        "CONTRIBUTING.md",
        "README.md",
        "//docs",
        "//examples:circuits",
        "//examples:study.ipynb",
        "//examples/programs:sources",
        "//experiments:record.proto",
        "//experiments:submit_slurm",
        "//experiments:sweep.proto",
        "//formats:saved.proto",
    ],
    sweeps = ["//experiments/topics/%s:sweeps" % topic for topic in TOPICS],
    visibility = ["//visibility:public"],
)
