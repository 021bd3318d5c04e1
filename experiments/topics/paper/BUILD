load("//experiments/topics:rules.bzl", "sweeps")
load("//tools:rules.bzl", "project_library")

package(default_visibility = ["//:__subpackages__"])

sweeps(
    name = "sweeps",
    studies = [
        "tight_instances",
        "separation",
        "random_functions",
    ],
)

project_library(
    name = "measure",
    srcs = [
        "measure.cc",
        "sweeps.inc",
    ],
    deps = [
        "//convert:checks",
        "//experiments/internal/measure",
    ],
)

project_library(
    name = "report",
    srcs = [
        "extremes_section.cc",
        "random_section.cc",
    ],
    copts = ["-O1"],
    deps = [
        "//experiments/internal/report:sections",
        "//third_party:absl",
    ],
)

project_library(
    name = "random_functions",
    srcs = ["random_functions.cc"],
    deps = [
        "//base:support",
        "//experiments/internal/cli",
        "//experiments/internal/run:flags",
        "//experiments/internal/run:sweep_command",
        "//experiments/topics",
        "//families",
        "//third_party:absl",
    ],
)

project_library(
    name = "tight_instances",
    srcs = ["tight_instances.cc"],
    deps = [
        "//base:support",
        "//experiments/internal/cli",
        "//experiments/internal/run:flags",
        "//experiments/internal/run:sweep_command",
        "//experiments/topics",
        "//third_party:absl",
    ],
)
