load("//tools:rules.bzl", "project_test")

project_test(
    name = "records_test",
    srcs = ["records_test.cc"],
    deps = [
        "//base:support",
        "//experiments/internal/records",
        "//third_party:absl",
    ],
)
