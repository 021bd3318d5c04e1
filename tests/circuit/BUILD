load("//tools:rules.bzl", "project_test")

project_test(
    name = "build_test",
    srcs = ["build_test.cc"],
    deps = [
        "//circuit",
        "//tests/oracle",
    ],
)

project_test(
    name = "depth_first_test",
    srcs = ["depth_first_test.cc"],
    deps = [
        "//bdd",
        "//circuit",
        "//circuit:depth_first",
    ],
)

project_test(
    name = "reach_test",
    srcs = ["reach_test.cc"],
    deps = [
        "//base",
        "//circuit:reach",
    ],
)
