load("//tools:rules.bzl", "project_test")

project_test(
    name = "report_test",
    srcs = [
        "escape_test.cc",
        "report_test.cc",
        "statistics_test.cc",
    ],
    deps = [
        "//experiments/internal/records",
        "//experiments/internal/report",
        "//tests/oracle:programs",
        "//third_party:absl",
    ],
)
