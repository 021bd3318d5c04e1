load("//tools:rules.bzl", "project_test")

project_test(
    name = "families_test",
    srcs = [
        "families_test.cc",
        "tracer_test.cc",
    ],
    deps = [
        "//convert",
        "//families",
        "//tests/oracle",
        "//third_party:absl",
    ],
)
