load("//experiments/topics:rules.bzl", "sweeps")
load("//tools:rules.bzl", "project_library")

package(default_visibility = ["//:__subpackages__"])

sweeps(
    name = "sweeps",
    studies = ["theorems"],
)

project_library(
    name = "measure",
    srcs = [
        "measure.cc",
        "padding.cc",
        "padding.h",
        "sweeps.inc",
    ],
    deps = [
        "//base",
        "//base:limits",
        "//base:support",
        "//convert:bounds",
        "//experiments/internal/measure",
        "//reorder:rank_bound",
        "//third_party:absl",
    ],
)

project_library(
    name = "report",
    srcs = [
        "codes_section.cc",
        "section.cc",
        "sections.h",
        "worst_cases_section.cc",
    ],
    copts = ["-O1"],
    deps = [
        "//experiments/internal/report:sections",
        "//third_party:absl",
    ],
)
