# The operations on BDDs are tested in tests/base, beside those on CFLOBDDs.

load("//tools:rules.bzl", "project_test")

project_test(
    name = "layer_builder_test",
    srcs = ["layer_builder_test.cc"],
    deps = [
        "//bdd",
    ],
)
