load("//tools:rules.bzl", "project_library")

# From one family member, expression or file to its records. policy.h is the way in.
project_library(
    name = "measure",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//:__subpackages__"],
    deps = [
        "//base",
        "//base:allocator",
        "//base:limits",
        "//base:support",
        "//bdd",
        "//cflobdd",
        "//circuit",
        "//circuit:depth_first",
        "//circuit:netlist",
        "//convert",
        "//convert:bounds",
        "//convert:check_result",
        "//convert:internals",
        "//experiments:record_proto",
        "//experiments:sweep_proto",
        "//experiments:topic",
        "//experiments/internal/records",
        "//families",
        "//formats:read",
        "//third_party:absl",
        "//third_party:protobuf",
    ],
)
