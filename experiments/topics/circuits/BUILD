load("//experiments/topics:rules.bzl", "sweeps")
load("//tools:rules.bzl", "project_library")

package(default_visibility = ["//:__subpackages__"])

sweeps(
    name = "sweeps",
    studies = ["circuits"],
)

project_library(
    name = "measure",
    srcs = [
        "built_in.cc",
        "measure.cc",
        "sweeps.inc",
    ],
    hdrs = ["built_in.h"],
    deps = [
        "//base:limits",
        "//base:support",
        "//bdd",
        "//circuit:netlist",
        "//experiments/internal/measure",
        "//third_party:absl",
    ],
)

project_library(
    name = "report",
    srcs = [
        "comparison.cc",
        "comparison.h",
        "methods.cc",
        "methods.h",
        "section.cc",
    ],
    copts = ["-O1"],
    deps = [
        "//base:support",
        "//experiments:section",
        "//experiments/internal/records",
        "//experiments/internal/report:data",
        "//experiments/internal/report:render",
        "//experiments/internal/report:sections",
        "//third_party:absl",
    ],
)
