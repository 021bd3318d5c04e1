# The Python module. Its targets are manual, so that `//...` needs no Python.

load("@cflobdd_python//:python.bzl", "PYTHON", "TAG")
load("@cflobdd_system//:version.bzl", "VERSION", "VERSION_MACRO")
load("//tools:rules.bzl", "project_binary", "project_library")

# Where the wheel keeps its libraries. packaging/libraries.py explains.
_OWN_LIBRARIES = ["-Wl,-rpath,$$ORIGIN/_libs"]

project_library(
    name = "exceptions",
    hdrs = ["internal/exceptions.h"],
    deps = [
        "//base:support",
        "//third_party:absl",
    ],
)

project_library(
    name = "bindings",
    srcs = glob(
        ["internal/*"],
        exclude = ["internal/exceptions.h"],
    ),
    # Its time goes into the libraries, so it is compiled for a quick build.
    copts = [
        "-O1",
        "-fvisibility=hidden",
    ],
    local_defines = [VERSION_MACRO],
    tags = ["manual"],
    deps = [
        ":exceptions",
        "//base",
        "//base:allocator",
        "//base:engine",
        "//base:limits",
        "//base:machine",
        "//base:support",
        "//bdd",
        "//bdd:engine",
        "//cflobdd",
        "//cflobdd:engine",
        "//cflobdd:mock",
        "//circuit",
        "//circuit:depth_first",
        "//circuit:force",
        "//circuit:reach",
        "//circuit:sifted",
        "//convert",
        "//convert:bounds",
        "//convert:checks",
        "//convert:relation",
        "//draw",
        "//experiments:records",
        "//families",
        "//formats:read",
        "//formats:sdd_files",
        "//quantum",
        "//quantum:qasm",
        "//reorder",
        "//reorder:dynamic",
        "//reorder:rank_bound",
        "//reorder:trees",
        "//sdd",
        "//third_party:absl",
        "//third_party:gmp",
        "//third_party:protobuf",
        "//weighted:diagrams",
        "@cflobdd_python//:pybind11",
    ],
    alwayslink = True,
)

project_binary(
    name = "_core.so",
    # Other modules in the process must neither see our symbols nor replace them.
    linkopts = ["-Wl,--version-script=$(location packaging/exports.lds)"] + _OWN_LIBRARIES,
    linkshared = True,
    tags = ["manual"],
    deps = [
        "packaging/exports.lds",
        ":bindings",
    ],
)

project_library(
    name = "study",
    srcs = glob(["study/*"]),
    copts = ["-O1"],
    tags = ["manual"],
    deps = [
        ":exceptions",
        "//base:limits",
        "//base:machine",
        "//base:support",
        "//experiments/internal/cli",
        "//experiments/internal/measure",
        "//experiments/internal/report",
        "//experiments/internal/report:render",
        "//experiments/internal/report:report_command",
        "//experiments/internal/report:sections",
        "//experiments/internal/run:flags",
        "//experiments/internal/run:measure_command",
        "//experiments/topics",
        "//formats:read",
        "//third_party:absl",
    ],
)

# The program in the wheel, which runs sweeps and writes reports.
project_binary(
    name = "_study",
    linkopts = _OWN_LIBRARIES,
    tags = ["manual"],
    deps = [
        ":study",
        "//third_party:quick_start",
    ],
)

genrule(
    name = "wheel",
    srcs = glob(["cflobdd/*"]) + [
        ":_core.so",
        ":_study",
    ],
    outs = ["cflobdd-{}-{}.whl".format(VERSION, TAG)],
    cmd = "'{}' -BEs $(location packaging/pack.py) $@ $(SRCS)".format(PYTHON),
    # A sandbox might hide that Python.
    tags = [
        "manual",
        "no-sandbox",
    ],
    tools = [
        "packaging/about.py",
        "packaging/libraries.py",
        "packaging/pack.py",
    ],
    visibility = ["//visibility:public"],
)
