load("//experiments/topics:rules.bzl", "sweeps")
load("//tools:rules.bzl", "project_library")

package(default_visibility = ["//:__subpackages__"])

sweeps(
    name = "sweeps",
    studies = ["decompositions"],
)

project_library(
    name = "measure",
    srcs = [
        "measure.cc",
        "sweeps.inc",
    ],
    deps = [
        "//experiments/internal/measure",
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
