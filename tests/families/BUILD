load("//tools:rules.bzl", "project_test")

project_test(
    name = "families_test",
    srcs = [
        "families_test.cc",
        "theorems_test.cc",
        "tracer_test.cc",
    ],
    deps = [
        "//convert",
        "//convert:bounds",
        "//families",
        "//tests/oracle",
        "//third_party:absl",
    ],
)
