load("//tools:rules.bzl", "project_test")

project_test(
    name = "command_line_test",
    size = "small",
    srcs = ["command_line_test.cc"],
    deps = [
        "//experiments/internal/cli",
        "//third_party:absl",
    ],
)

project_test(
    name = "records_test",
    size = "small",
    srcs = ["records_test.cc"],
    deps = [
        "//experiments/internal/records",
        "//third_party:absl",
    ],
)

# Needs gnuplot.
project_test(
    name = "report_test",
    size = "small",
    srcs = [
        "escape_test.cc",
        "report_test.cc",
        "statistics_test.cc",
    ],
    deps = [
        "//experiments/internal/records",
        "//experiments/internal/report",
        "//third_party:absl",
    ],
)
