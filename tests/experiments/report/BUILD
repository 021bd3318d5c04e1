load("//tools:rules.bzl", "project_test")

project_test(
    name = "report_test",
    srcs = [
        "data_test.cc",
        "escape_test.cc",
        "fixture.h",
        "render_test.cc",
        "sections_test.cc",
        "statistics_test.cc",
    ],
    deps = [
        "//experiments/internal/records",
        "//experiments/internal/report",
        "//experiments/internal/report:data",
        "//experiments/internal/report:render",
        "//experiments/topics:reports",
        "//tests/oracle:programs",
        "//third_party:absl",
    ],
)
