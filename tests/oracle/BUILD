load("//tools:rules.bzl", "project_library")

project_library(
    name = "oracle",
    testonly = True,
    srcs = ["truth_table.cc"],
    hdrs = ["truth_table.h"],
    visibility = ["//tests:__subpackages__"],
    deps = [
        "//base",
    ],
)

# The paper's figures, and small functions to try its lemmas on.
project_library(
    name = "paper_examples",
    testonly = True,
    hdrs = ["paper_examples.h"],
    visibility = ["//tests:__subpackages__"],
    deps = [
        "//base",
        "//bdd",
        "//cflobdd:mock",
        "//convert",
        "//convert:relation",
    ],
)

# Skips a test that needs a missing program.
project_library(
    name = "programs",
    testonly = True,
    hdrs = ["programs.h"],
    visibility = ["//tests:__subpackages__"],
    deps = [
        "//third_party:gtest_main",
    ],
)

project_library(
    name = "message",
    testonly = True,
    hdrs = ["message.h"],
    visibility = ["//tests:__subpackages__"],
    deps = [
        "//third_party:absl",
    ],
)
