load("//tools:rules.bzl", "project_test")

project_test(
    name = "build_test",
    srcs = ["build_test.cc"],
    deps = [
        "//formats:build",
        "//tests/oracle",
    ],
)
