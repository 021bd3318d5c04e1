load("//experiments/topics:rules.bzl", "sweeps")
load("//tools:rules.bzl", "project_library")

package(default_visibility = ["//:__subpackages__"])

sweeps(
    name = "sweeps",
    studies = ["quantum"],
)

project_library(
    name = "measure",
    srcs = [
        "measure.cc",
        "simulation.cc",
        "simulation.h",
        "sweeps.inc",
    ],
    deps = [
        "//base:engine",
        "//base:limits",
        "//base:support",
        "//convert:bounds",
        "//experiments/internal/cli",
        "//experiments/internal/measure",
        "//experiments/internal/records",
        "//experiments/internal/run",
        "//families",
        "//quantum",
        "//quantum:qasm",
        "//quantum:schedule",
        "//third_party:absl",
    ],
)

project_library(
    name = "report",
    srcs = ["section.cc"],
    copts = ["-O1"],
    deps = [
        "//experiments/internal/report:sections",
        "//third_party:absl",
    ],
)

project_library(
    name = "simulate",
    srcs = ["simulate.cc"],
    deps = [
        "//experiments/internal/cli",
        "//experiments/internal/run:flags",
        "//experiments/internal/run:inputs_command",
        "//experiments/topics",
        "//quantum:qasm",
        "//third_party:absl",
    ],
)
