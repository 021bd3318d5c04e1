load("//tools:rules.bzl", "project_test")

project_test(
    name = "records_test",
    srcs = ["records_test.cc"],
    deps = [
        "//experiments/internal/records",
        "//third_party:absl",
    ],
)
