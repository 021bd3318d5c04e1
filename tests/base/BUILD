load("//tools:rules.bzl", "project_test")

project_test(
    name = "base_test",
    srcs = ["base_test.cc"],
    deps = [
        "//base",
        "//base:engine",
        "//base:support",
    ],
)
