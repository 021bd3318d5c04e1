load("//tools:rules.bzl", "project_library")

# Reading and writing records, and what both a run and a report know about them.
project_library(
    name = "records",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//:__subpackages__"],
    deps = [
        "//base:limits",
        "//base:support",
        "//compat:released_families",
        "//experiments:record_proto",
        "//families:grid",
        "//formats:messages",
        "//third_party:absl",
        "//third_party:protobuf",
    ],
)
