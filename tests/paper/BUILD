load("//tools:rules.bzl", "project_library", "project_test")

project_library(
    name = "examples",
    testonly = True,
    hdrs = ["examples.h"],
    deps = [
        "//base:support",
        "//bdd",
        "//cflobdd:mock",
        "//convert",
        "//convert:relation",
    ],
)

project_test(
    name = "mock_test",
    srcs = ["mock_test.cc"],
    deps = [
        ":examples",
        "//cflobdd:mock",
    ],
)

project_test(
    name = "relation_test",
    srcs = ["relation_test.cc"],
    deps = [
        ":examples",
        "//convert:bounds",
        "//convert:relation",
    ],
)

project_test(
    name = "checks_test",
    srcs = ["checks_test.cc"],
    deps = [
        ":examples",
        "//convert:bounds",
        "//convert:checks",
        "//families",
    ],
)

# Needs Graphviz.
project_test(
    name = "picture_test",
    srcs = ["picture_test.cc"],
    deps = [
        ":examples",
        "//formats:picture",
        "//third_party:absl",
    ],
)
