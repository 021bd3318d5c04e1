load("//tools:rules.bzl", "project_library")

# From one family member, expression or file to its records.
project_library(
    name = "measure",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//:__subpackages__"],
    deps = [
        "//base",
        "//base:support",
        "//bdd",
        "//cflobdd",
        "//convert",
        "//convert:bounds",
        "//convert:checks",
        "//convert:reorder",
        "//experiments:record_proto",
        "//experiments:sweep_proto",
        "//experiments/internal/records",
        "//families",
        "//formats",
        "//formats:build",
        "//formats:depth_first",
        "//third_party:absl",
    ],
)
