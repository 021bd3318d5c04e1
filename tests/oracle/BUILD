load("//tools:rules.bzl", "project_library")

project_library(
    name = "oracle",
    testonly = True,
    srcs = ["truth_table.cc"],
    hdrs = ["truth_table.h"],
    visibility = ["//tests:__subpackages__"],
    deps = [
        "//base",
        "//base:support",
    ],
)
