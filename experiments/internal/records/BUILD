load("//tools:rules.bzl", "project_library")

# Reading, writing and showing records.
project_library(
    name = "records",
    srcs = [
        "abbreviate.cc",
        "record_file.cc",
        "utf8.cc",
    ],
    hdrs = [
        "abbreviate.h",
        "record_file.h",
        "utf8.h",
    ],
    visibility = ["//:__subpackages__"],
    deps = [
        "//base:support",
        "//experiments:record_proto",
        "//third_party:absl",
        "//third_party:protobuf",
    ],
)
