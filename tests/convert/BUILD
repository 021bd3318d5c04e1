load("//tools:rules.bzl", "project_test")

project_test(
    name = "convert_test",
    srcs = ["convert_test.cc"],
    deps = [
        "//convert",
        "//tests/oracle",
    ],
)
