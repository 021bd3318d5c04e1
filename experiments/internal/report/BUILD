load("//tools:rules.bzl", "project_library")

# Turns records into tables, plots and reports. report.h is the way in.
project_library(
    name = "report",
    srcs = [
        "analysis.cc",
        "coverage.cc",
        "data_files.cc",
        "dataset.cc",
        "document.cc",
        "escape.cc",
        "figure.cc",
        "output_directory.cc",
        "render_figure.cc",
        "render_text.cc",
        "report.cc",
        "section_decompositions.cc",
        "section_extremes.cc",
        "section_general.cc",
        "section_groups.cc",
        "section_orders.cc",
        "section_random.cc",
        "statistics.cc",
    ],
    hdrs = [
        "analysis.h",
        "coverage.h",
        "data_files.h",
        "dataset.h",
        "document.h",
        "escape.h",
        "figure.h",
        "output_directory.h",
        "render.h",
        "report.h",
        "sections.h",
        "statistics.h",
    ],
    # A report's time goes into protobuf and gnuplot, so this code is compiled for a quick build.
    copts = ["-O1"],
    visibility = ["//:__subpackages__"],
    deps = [
        "//base:support",
        "//experiments/internal/records",
        "//third_party:absl",
        "//third_party:gmp",
    ],
)
