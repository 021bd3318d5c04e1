load("//tools:rules.bzl", "project_proto")

project_proto(
    name = "record_proto",
    src = "record.proto",
    visibility = ["//visibility:public"],
)
