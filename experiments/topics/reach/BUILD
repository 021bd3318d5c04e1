load("//tools:rules.bzl", "project_library")

package(default_visibility = ["//:__subpackages__"])

# It has none, since it adds its parts to the sweep of the topic circuits.
filegroup(name = "sweeps")

project_library(
    name = "measure",
    srcs = [
        "built_in.cc",
        "built_in.h",
        "measure.cc",
        "measurer.cc",
        "measurer.h",
        "paragraph.cc",
        "paragraph.h",
        "set_log.cc",
        "set_log.h",
    ],
    deps = [
        "//base",
        "//base:engine",
        "//base:limits",
        "//base:support",
        "//bdd",
        "//cflobdd",
        "//circuit:netlist",
        "//circuit:reach",
        "//convert",
        "//experiments:record_proto",
        "//experiments/internal/cli",
        "//experiments/internal/measure",
        "//experiments/internal/records",
        "//experiments/internal/run",
        "//experiments/internal/run:flags",
        "//formats:read",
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
