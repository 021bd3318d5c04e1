load("//tools:rules.bzl", "project_binary", "project_proto")

project_proto(
    name = "record_proto",
    src = "record.proto",
    visibility = ["//visibility:public"],
)

project_binary(
    name = "aggregate",
    srcs = ["aggregate.cc"],
    visibility = ["//visibility:public"],
    deps = [
        "//base:support",
        "//experiments/internal/cli",
        "//experiments/internal/report",
        "//third_party:absl",
    ],
)
