load("//tools:rules.bzl", "project_test")

project_test(
    name = "command_line_test",
    srcs = ["command_line_test.cc"],
    deps = [
        "//base:support",
        "//experiments/internal/cli",
        "//third_party:absl",
    ],
)
